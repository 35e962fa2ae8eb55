using SpecializedQmc.Generators.Parsing;
using static SpecializedQmc.Generators.Emitting.SourceWriter;

namespace SpecializedQmc.Generators.Emitting;

/// <summary>Pieces of text that several kernels have in common.</summary>
internal static class KernelText
{
    private static readonly string Version = typeof(KernelText).Assembly.GetName().Version!.ToString(3);

    /// <summary>Opens the class that holds the kernel. Its <c>Instance</c> must follow the static data that it reads.</summary>
    public static Scope KernelClass(this SourceWriter writer, params FormattableString[] description)
    {
        writer.Summary(description);
        writer.Line($"[global::System.CodeDom.Compiler.GeneratedCode(\"SpecializedQmc\", \"{Version}\")]");
        return writer.Block($"file static class Kernel");
    }

    /// <summary>Emits the lists that the user gave as static data, and returns them as named arguments.</summary>
    public static IEnumerable<string> Lists(this SourceWriter writer, params (string Name, EquatableArray<int>? Values)[] lists)
    {
        List<string> arguments = [];
        foreach ((string name, EquatableArray<int>? values) in lists)
        {
            if (values is { Items: int[] items })
            {
                writer.List($"private static readonly int[] {name} =", items);
                arguments.Add($"{name.ToLowerInvariant()}: {name}");
            }
        }

        return arguments;
    }

    /// <summary>Emits a struct that holds the number of coordinates.</summary>
    public static void Shape(this SourceWriter writer, int dimensions)
    {
        writer.Summary($"The number of coordinates. As a constant, it lets a loop that writes whole points test nothing.");
        using (writer.Block($"file readonly struct Shape : IPointShape"))
        {
            writer.Line($"public int Dimensions => {dimensions};");
        }
    }

    /// <summary>
    /// Emits the division that digit <paramref name="position"/> of <c>index</c> needs, and returns the digit's expression.
    /// <c>fromK</c> is the index without its first K digits. Each is divided from the index itself, so none waits for another.
    /// </summary>
    /// <param name="writer">The writer.</param>
    /// <param name="type">The type of the index.</param>
    /// <param name="radix">The base.</param>
    /// <param name="position">The first digit wanted.</param>
    /// <param name="width">The number of digits wanted, as one number.</param>
    /// <param name="isLast">Whether the index has no digits after these.</param>
    public static string Digits(this SourceWriter writer, string type, int radix, int position, int width, bool isLast)
    {
        string rest = position == 0 ? "index" : Format($"from{position}");
        if (isLast)
        {
            return rest;
        }

        if (position == 0)
        {
            writer.Line($"// fromK is the index without its K lowest digits.");
        }

        int next = position + width;
        string divisor = Number(Radix.Power(radix, next));
        writer.Line($"{type} from{next} = index / {divisor};");
        return Format($"{rest} - from{next} * {Radix.Power(radix, width)}");
    }

    /// <summary>A cast of an expression, with parentheses unless it is a single name.</summary>
    public static string Cast(string type, string expression) =>
        expression.All(char.IsLetterOrDigit) ? $"({type}){expression}" : $"({type})({expression})";

    /// <summary>"1 digit" or "3 digits".</summary>
    public static string Count(int count, string noun) => count == 1 ? $"1 {noun}" : Format($"{count} {noun}s");

    /// <summary>How the runtime gets the points of a sequence in base 2.</summary>
    public static FormattableString BinaryStrategy(Randomization randomization)
    {
        if (randomization == Randomization.NestedScramble)
        {
            return $"The digits are bits, which the runtime scrambles for many points or coordinates at once.";
        }

        return $"The digits are bits, and each point is one XOR away from the last.";
    }

    /// <summary>The end of a sentence about the randomization, if there is interlacing.</summary>
    public static string InterlacingClause(int order) =>
        order == 1 ? "" : Format($". Each coordinate then takes its digits in turn from {order} matrices");

    /// <summary>"x * factor", or x alone for a factor of 1.</summary>
    public static string Times(string term, long factor) => factor == 1 ? term : $"{term} * {Number(factor)}";
}
