using SpecializedQmc.Generators.Planning;
using static SpecializedQmc.Generators.Emitting.KernelText;
using static SpecializedQmc.Generators.Emitting.SourceWriter;

namespace SpecializedQmc.Generators.Emitting;

/// <summary>
/// Random access to unscrambled Halton coordinates: the digit groups of each base with constant divisors, and a point unrolled.
/// </summary>
internal sealed class RadicalInverseEmitter(SourceWriter writer, HaltonPlan plan)
{
    /// <summary>The JIT stops inlining in a method with too many locals, so a point is unrolled in parts.</summary>
    private const int CoordinatesPerMethod = 12;

    /// <summary>A lookup stops early once the rest of a typical index of its type is 0.</summary>
    private const int TypicalShortBits = 20;
    private const int TypicalLongBits = 36;

    private IEnumerable<int> WithTables => Enumerable.Range(0, plan.Unrolled).Where(j => plan.Layouts[j].HasTables);

    public void Emit()
    {
        writer.Summary($"Random access. A coordinate that has no class below is left to the runtime's loop.");
        using (writer.Block($"file readonly struct RadicalInverses : IRadicalInverses"))
        {
            EmitNumerator();
            EmitPoint();
        }

        foreach (int j in WithTables)
        {
            EmitBase(j, plan.Layouts[j]);
        }
    }

    private void EmitNumerator()
    {
        // The JIT may inline a short switch into the kernel, so this is neither way of Compile.
        writer.Line($"[MethodImpl(MethodImplOptions.AggressiveOptimization)]");
        using (writer.Block($"public long Numerator(long index, int dimension, HaltonTables tables) => dimension switch", "};"))
        {
            foreach (int j in WithTables)
            {
                writer.Line($"{j} => Base{plan.Layouts[j].Base}.Numerator(index, tables.DigitGroups()),");
            }

            writer.Line($"_ => tables.Numerator(index, dimension),");
        }
    }

    private void EmitPoint()
    {
        int[] laterParts = [.. Enumerable.Range(1, (plan.Unrolled - 1) / CoordinatesPerMethod).Select(part => part * CoordinatesPerMethod)];
        using (writer.Method($"public int WritePoint(uint index, Span<double> point, HaltonTables tables)", Compile.Apart))
        {
            EmitCoordinates(0);
            foreach (int first in laterParts)
            {
                writer.Line($"WriteFrom{first}(index, point, tables);");
            }

            writer.Line($"return {plan.Unrolled};");
        }

        foreach (int first in laterParts)
        {
            using (writer.Method(
                $"private static void WriteFrom{first}(uint index, Span<double> point, HaltonTables tables)", Compile.Apart))
            {
                EmitCoordinates(first);
            }
        }
    }

    private void EmitCoordinates(int first)
    {
        int end = Math.Min(first + CoordinatesPerMethod, plan.Unrolled);
        writer.Line($"DigitGroups groups = tables.DigitGroups();");
        writer.Gap();
        writer.Line($"// From the last, so that one bounds check serves all.");
        for (int j = end - 1; j >= first; j--)
        {
            int radix = plan.Layouts[j].Base;
            if (plan.Layouts[j].HasTables)
            {
                writer.Line($"point[{j}] = Base{radix}.OfShort(index, groups) * Base{radix}.Scale;");
            }
            else
            {
                writer.Line($"point[{j}] = tables.Numerator(index, {j}) * (1.0 / {Number(Radix.Denominator(radix))});");
            }
        }
    }

    private void EmitBase(int coordinate, HaltonLayout layout)
    {
        writer.Summary($"Coordinate {coordinate}: {layout.Digits} digits in base {layout.Base}, looked up {layout.GroupDigits} at a time.");
        using (writer.Block($"file static class Base{layout.Base}"))
        {
            writer.Line($"public const double Scale = 1.0 / {Number(Radix.Denominator(layout.Base))};");
            writer.Line($"private const int Coordinate = {coordinate};");
            writer.Gap();
            writer.Line($"// Where the table of each group of digits starts, from the lowest group.");
            for (int group = 0; group < layout.Groups; group++)
            {
                writer.Line($"private const int Table{group} = {layout.GroupsAt + group * layout.GroupSize};");
            }

            writer.Gap();
            writer.Options(Compile.Apart);
            writer.Line($"public static long Numerator(long index, DigitGroups groups) =>");
            writer.Line($"    unchecked(index <= uint.MaxValue ? OfShort((uint)index, groups) : OfLong((ulong)index, groups));");
            writer.Gap();
            using (writer.Method($"public static long OfShort(uint index, DigitGroups groups)", Compile.Inline))
            {
                EmitLookups(layout, "uint", GroupsOfIndex(layout, 32), GroupsOfIndex(layout, TypicalShortBits));
            }

            using (writer.Method($"private static long OfLong(ulong index, DigitGroups groups)", Compile.Apart))
            {
                EmitLookups(layout, "ulong", layout.Groups, GroupsOfIndex(layout, TypicalLongBits));
            }
        }
    }

    private void EmitLookups(HaltonLayout layout, string type, int groups, int typicalGroups)
    {
        writer.Line($"long numerator = groups.Origin(Coordinate);");
        for (int group = 0; group < groups; group++)
        {
            int position = group * layout.GroupDigits;
            if (group == typicalGroups)
            {
                writer.If($"from{position} == 0", $"return numerator;");
            }

            string digits = writer.Digits(type, layout.Base, position, layout.GroupDigits, isLast: group == groups - 1);
            string signed = type == "uint" ? digits : Cast("long", digits);
            string term = Times(Format($"groups.Lookup(Table{group}, {signed})"), layout.Weight(group));
            int exponent = layout.Digits - position - layout.GroupDigits;
            string power = exponent > 1 ? Format($" // {layout.Base}^{exponent}") : "";
            writer.Line($"numerator += {term};{power}");
        }

        writer.Line($"return numerator;");
    }

    private static int GroupsOfIndex(HaltonLayout layout, int bits) =>
        Math.Min(layout.Groups, RadixPlan.DigitsOfIndex(layout.GroupSize, bits));
}
