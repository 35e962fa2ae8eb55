using SpecializedQmc.Generators.Planning;

namespace SpecializedQmc.Generators.Emitting;

/// <summary>The vector loops that fill one Halton coordinate. Emitted once and shared: a copy for each base was slower.</summary>
internal sealed class HaltonColumnEmitter(SourceWriter writer, HaltonPlan plan)
{
    private const int Step = HaltonLayout.Overrun;
    private const string RunParameters = "ref double table, nint low, double head, ref double destination, nint count, nint size, long reciprocal, double scale";

    public void Emit()
    {
        // A linear scramble has loops of its own, which only ask for numerators.
        int[] tabulated = [.. Enumerable.Range(0, plan.Layouts.Length).Where(j => plan.Layouts[j].HasTables)];
        if (tabulated.Length == 0 || plan.Arguments.Randomization == Randomization.LinearScramble)
        {
            return;
        }

        writer.Summary($"The head, which is all but the two lowest digit groups, stays the same for size² indices.");
        using (writer.Method($"protected override void FillColumn(long start, int dimension, Span<double> column)"))
        using (writer.Block($"for (int count; !column.IsEmpty; column = column.Slice(count), start += count)"))
        {
            writer.Line($"ref short groups = ref FirstGroup;");
            writer.Line($"long upper, sum;");
            using (writer.Block($"switch (dimension)"))
            {
                Array.ForEach(tabulated, j => EmitHead(j, plan.Layouts[j], isLast: j == tabulated[^1]));
            }

            writer.Line($"(int size, int blockAt, long reciprocal) = Layouts[dimension];");
            writer.Line($"nint low = (nint)(start - upper * size * size);");
            writer.Line($"double head = upper < size * size ? Origins[dimension] + sum : Numerator(start - low, dimension);");
            writer.Line($"count = (int)Math.Min(column.Length, size * size - low);");
            const string Arguments = "ref Blocks[blockAt], low, head, ref column[0], count, size, reciprocal, Scales[dimension]";
            writer.Line($"if (count < {Step}) FillShortRun({Arguments});");
            writer.Line($"else if (Vector512.IsHardwareAccelerated) FillRun512({Arguments});");
            writer.Line($"else FillRunNative({Arguments});");
        }

        writer.List(
            $"private static readonly (int Size, int BlockAt, long Reciprocal)[] Layouts =",
            plan.Layouts.Take(tabulated[^1] + 1).Select(layout => SourceWriter.Format($"({layout.BlockSize}, {layout.BlockAt}, {(1L << 32) / layout.BlockSize + 1})")));
        Array.ForEach(VectorWidth.All, EmitRun);
        EmitShortRun();
    }

    /// <summary>Groups 2 and 3 only, which keeps the switch small enough for the instruction cache. Farther indices call the full sum.</summary>
    private void EmitHead(int j, HaltonLayout layout, bool isLast)
    {
        int size = layout.BlockSize;
        writer.Line($"{(isLast ? "default" : SourceWriter.Format($"case {j}"))}: // base {layout.Base}");
        writer.Line($"    upper = (long)((ulong)start / {size * size});");
        writer.Line($"    sum = upper >= {size * size} ? 0 : {Lookup(2, "%")} + {Lookup(3, "/")};");
        writer.Line($"    break;");

        string Lookup(int group, string operation) =>
            SourceWriter.Format($"Unsafe.Add(ref groups, (nint)((uint)upper {operation} {size}) + {layout.GroupsAt + group * size}) * {layout.Weight(group)}L");
    }

    private void EmitRun(VectorWidth width)
    {
        string v = width.Type;
        writer.Line($"/// <summary>");
        writer.Line($"/// value = (first group + second group + head) · scale, where the sums are exact. Steps of {Step} values are aligned to");
        writer.Line($"/// the destination. Entries past a block's end make the sum negative, which marks the lanes of the next block.");
        writer.Line($"/// </summary>");
        using (writer.Method($"private static void FillRun{width.Suffix}({RunParameters})"))
        {
            writer.Line($"ref double seconds = ref Unsafe.Add(ref table, size + {Step});");
            writer.Line($"{width.Doubles} heads = {v}.Create(head), raisedHeads = {v}.Create(head + (1L << 52)), scales = {v}.Create(scale);");
            writer.Line($"nint pastCacheLine = (Unsafe.ByteOffset(ref Unsafe.NullRef<double>(), ref destination) >> 3) & 7, last = count - {Step};");
            using (writer.Block($"for (nint i = 0, next = {Step} - pastCacheLine; ; i = Math.Min(next, last), next += {Step})"))
            {
                writer.Line($"nint block = (nint)((low + i) * reciprocal >> 32);");
                writer.Line($"ref double source = ref Unsafe.Add(ref table, low + i - block * size);");
                writer.Line($"{width.Doubles} ownHead = {v}.Create(Unsafe.Add(ref seconds, block)) + heads, nextHead = {v}.Create(Unsafe.Add(ref seconds, block + 1)) + raisedHeads;");
                using (writer.Block($"for (int k = 0; k < {Step}; k += 2 * {width.Doubles}.Count)"))
                {
                    foreach ((string name, string at) in (ReadOnlySpan<(string, string)>)[("lower", "k"), ("upper", $"k + {width.Doubles}.Count")])
                    {
                        writer.Line($"{width.Doubles} {name} = {v}.LoadUnsafe(ref source, (nuint)({at})), {name}Sum = {v}.MultiplyAddEstimate({name}, {width.Doubles}.One, ownHead);");
                        writer.Line($"({v}.ConditionalSelect({v}.LessThan<double>({name}Sum, default), {name} + nextHead, {name}Sum) * scales).StoreUnsafe(ref destination, (nuint)(i + {at}));");
                    }
                }

                writer.Line($"if (i == last) return;");
            }
        }
    }

    private void EmitShortRun()
    {
        using (writer.Method($"private static void FillShortRun({RunParameters})"))
        using (writer.Block($"for (nint i = 0; i < count; i++)"))
        {
            writer.Line($"nint block = (nint)((low + i) * reciprocal >> 32);");
            writer.Line($"Unsafe.Add(ref destination, i) = (Unsafe.Add(ref table, low + i - block * size) + Unsafe.Add(ref table, size + {Step} + block) + head) * scale;");
        }
    }
}
