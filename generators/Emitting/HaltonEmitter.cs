using SpecializedQmc.Generators.Planning;

namespace SpecializedQmc.Generators.Emitting;

/// <summary>The Halton kernel: permutation tables, and a radical inverse with constant divisors for each coordinate.</summary>
internal sealed class HaltonEmitter(SourceWriter writer, HaltonPlan plan)
{
    /// <summary>The JIT stops inlining in a method with too many locals, so a point is unrolled in groups.</summary>
    private const int CoordinatesPerMethod = 16;

    private int Dimensions => plan.Layouts.Length;

    public void Emit()
    {
        using (writer.KernelClass(
            "HaltonKernel",
            $"Halton points in {Dimensions} dimension(s); permutation {(plan.Arguments.Permutations is null ? plan.Arguments.Permutation.ToString() : "given")}, randomization {plan.Arguments.Randomization}.",
            $"A coordinate is an integer numerator, scaled once. In bases up to {HaltonLayout.TableLimit} the index is read in groups of digits,",
            $"and each group is looked up in a table that reverses and permutes it. The base class builds those tables",
            $"from the permutations below and the seed{(plan.IsScrambledLater ? ", and scrambles and scales the numerators afterwards" : "")}."))
        {
            EmitData();
            EmitNumerator();
            EmitGetPoint();
            new HaltonColumnEmitter(writer, plan).Emit();
            Array.ForEach(plan.Unrolled, EmitCoordinate);
        }
    }

    private void EmitData()
    {
        writer.List($"private static readonly int[] Bases =", plan.Layouts.Select(layout => layout.Base));
        string multipliers = writer.OptionalList("Multipliers", plan.Arguments.Multipliers?.Items);
        string[] tables = [.. plan.Layouts.Select((layout, j) => writer.OptionalList(SourceWriter.Format($"Permutation{layout.Base}"), plan.Table(j)))];
        writer.List($"private static readonly int[]?[] Permutations =", tables);
        writer.KernelConstructor($"Bases, HaltonPermutation.{plan.Arguments.Permutation}, {multipliers}, Permutations, Randomization.{plan.Arguments.Randomization}, {HaltonLayout.TableLimit}");
        writer.Line($"private ref short FirstGroup => ref MemoryMarshal.GetArrayDataReference(Groups);");
        writer.Gap();
    }

    private void EmitNumerator()
    {
        using (writer.Block($"protected override long Numerator(long index, int dimension) => dimension switch", "};"))
        {
            Array.ForEach(plan.Unrolled, j => writer.Line($"{j} => Base{plan.Layouts[j].Base}(index),"));
            writer.Line($"_ => base.Numerator(index, dimension),");
        }
    }

    private void EmitGetPoint()
    {
        int[][] groups = [.. KernelText.InGroups(plan.Unrolled.Length, CoordinatesPerMethod)];
        writer.List($"private static readonly double[] Scales =", Enumerable.Range(0, Dimensions).Select(j => SourceWriter.Literal(plan.Scale(j))));
        using (writer.Method($"protected override void GetPoint(long index, Span<double> point)"))
        {
            writer.Line($"int j = 0;");
            using (writer.Block($"if (index <= uint.MaxValue)"))
            {
                EmitCoordinates(groups[0]);
                Array.ForEach(groups.Skip(1).ToArray(), group => writer.Line($"GetCoordinatesFrom{group[0]}(index, point);"));
                writer.Line($"j = {plan.Unrolled.Length};");
            }

            using (writer.Block($"for (; j < {Dimensions}; j++)"))
            {
                writer.Line($"point[j] = {(plan.Unrolled.Length < Dimensions ? SourceWriter.Format($"(j >= {plan.Unrolled.Length} ? base.Numerator(index, j) : Numerator(index, j))") : "Numerator(index, j)")} * Scales[j];");
            }
        }

        foreach (int[] group in groups.Skip(1))
        {
            using (writer.Method($"private void GetCoordinatesFrom{group[0]}(long index, Span<double> point)"))
            {
                EmitCoordinates(group);
            }
        }
    }

    private void EmitCoordinates(int[] group)
    {
        if (group.Any(j => plan.Layouts[j].HasTables))
        {
            writer.Line($"ref short groups = ref FirstGroup;");
            writer.Line($"long[] origins = Origins;");
        }

        // From the last, so that one bounds check serves all.
        foreach (int j in Enumerable.Reverse(group))
        {
            int radix = plan.Layouts[j].Base;
            string numerator = SourceWriter.Format(plan.Layouts[j].HasTables ? (FormattableString)$"(origins[{j}] + Base{radix}Near((uint)index, ref groups))" : $"Base{radix}(index)");
            writer.Line($"point[{j}] = {numerator} * {SourceWriter.Literal(plan.Scale(j))};");
        }
    }

    private void EmitCoordinate(int j)
    {
        HaltonLayout layout = plan.Layouts[j];
        if (!layout.HasTables)
        {
            EmitDigitByDigit(j, layout);
            return;
        }

        writer.Summary($"Coordinate {j}: {layout.Digits} digits in base {layout.Base}, read {layout.GroupDigits} at a time through tables of {layout.BlockSize} entries.");
        writer.Line($"[MethodImpl(MethodImplOptions.AggressiveOptimization)]");
        writer.Line($"private long Base{layout.Base}(long index) => unchecked(Origins[{j}] + (index <= uint.MaxValue ? Base{layout.Base}Near((uint)index, ref FirstGroup) : Base{layout.Base}Far((ulong)index, ref FirstGroup)));");
        writer.Gap();
        EmitLookups(layout, "Near", "uint", plan.GroupsIn(j, 32), plan.GroupsIn(j, 20), inline: true);
        EmitLookups(layout, "Far", "ulong", layout.Groups, plan.GroupsIn(j, 36), inline: false);
    }

    private void EmitLookups(HaltonLayout layout, string name, string type, int groups, int exitAfter, bool inline)
    {
        using (writer.Method($"private static long Base{layout.Base}{name}({type} index, ref short groups)", inline))
        {
            for (int g = 0; g < groups; g++)
            {
                if (g == exitAfter)
                {
                    writer.Line($"if (q{g} == 0) return sum;");
                }

                string group = writer.NextDigit(type, "index", layout.BlockSize, g, groups);
                writer.Line($"{(g == 0 ? "long sum =" : "sum +=")} Unsafe.Add(ref groups, (nint){group} + {layout.GroupsAt + g * layout.BlockSize}) * {layout.Weight(g)}L;");
            }

            writer.Line($"return sum;");
        }
    }

    private void EmitDigitByDigit(int j, HaltonLayout layout)
    {
        writer.Summary($"Coordinate {j}: {layout.Digits} digits in base {layout.Base}, one at a time.");
        using (writer.Method($"private long Base{layout.Base}(long index)"))
        {
            for (int r = 0; r < layout.Digits; r++)
            {
                string digit = writer.NextDigit("ulong", "(ulong)index", layout.Base, r, layout.Digits);
                string image = plan.IsPlain(j) ? $"(long){digit}" : SourceWriter.Format($"Permute({j}, {r}, (int){digit})");
                writer.Line($"{(r == 0 ? "long sum =" : "sum +=")} {image} * {layout.Weight(r)}L;");
            }

            writer.Line($"return sum;");
        }
    }
}
