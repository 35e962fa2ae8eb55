namespace SpecializedQmc.Generators.Emitting;

/// <summary>Pieces of text that several kernels have in common.</summary>
internal static class KernelText
{
    /// <summary>Opens the kernel class. Its constructor must follow the static data that it reads.</summary>
    public static SourceWriter.Scope KernelClass(this SourceWriter writer, string baseClass, params FormattableString[] description)
    {
        writer.Line($"/// <summary>");
        foreach (FormattableString line in description)
        {
            writer.Line($"/// {SourceWriter.Format(line)}");
        }

        writer.Line($"/// </summary>");
        writer.Line($"[global::System.CodeDom.Compiler.GeneratedCode(\"SpecializedQmc\", \"{typeof(KernelText).Assembly.GetName().Version!.ToString(3)}\")]");
        return writer.Block($"file sealed class Kernel : {baseClass}");
    }

    public static void KernelConstructor(this SourceWriter writer, FormattableString arguments)
    {
        writer.Line($"public static readonly Kernel Instance = new Kernel();");
        writer.Gap();
        writer.Line($"private Kernel() : base({SourceWriter.Format(arguments)}) {{ }}");
        writer.Gap();
    }

    /// <summary>Emits static data for a list that the user may have given, and returns the expression for it.</summary>
    public static string OptionalList(this SourceWriter writer, string name, int[]? values)
    {
        if (values is not null)
        {
            writer.List($"private static readonly int[] {name} =", values);
        }

        return values is null ? "null" : name;
    }

    /// <summary>
    /// Emits q1, q2, … = <paramref name="dividend"/> / divisor^k one at a time, and returns each remainder's expression.
    /// The last needs no division, since the dividend is known to be below divisor^count.
    /// </summary>
    public static string NextDigit(this SourceWriter writer, string type, string dividend, long divisor, int position, int count)
    {
        string current = position == 0 ? dividend : SourceWriter.Format($"q{position}");
        if (position == count - 1)
        {
            return current;
        }

        writer.Line($"{type} q{position + 1} = {current} / {divisor};");
        return SourceWriter.Format($"({current} - q{position + 1} * {divisor})");
    }

    public static IEnumerable<int[]> InGroups(int count, int size) =>
        Enumerable.Range(0, (count + size - 1) / size).Select(group => Enumerable.Range(group * size, Math.Min(size, count - group * size)).ToArray());
}
