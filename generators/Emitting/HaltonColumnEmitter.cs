using SpecializedQmc.Generators.Planning;

namespace SpecializedQmc.Generators.Emitting;

/// <summary>The vector loops that fill one Halton coordinate, block by block.</summary>
internal sealed class HaltonColumnEmitter(SourceWriter writer, HaltonPlan plan)
{
    public void Emit()
    {
        // A linear scramble has loops of its own, which only ask for numerators.
        int[] tabulated = [.. Enumerable.Range(0, plan.Layouts.Length).Where(j => plan.Layouts[j].HasTables)];
        if (tabulated.Length == 0 || plan.Arguments.Randomization == Randomization.LinearScramble)
        {
            return;
        }

        using (writer.Block($"protected override void FillColumn(long start, int dimension, Span<double> column)"))
        using (writer.Block($"switch (dimension)"))
        {
            foreach (int j in tabulated)
            {
                writer.Line($"case {j}: FillBase{plan.Layouts[j].Base}(start, column); break;");
            }
        }

        foreach (int j in tabulated)
        {
            EmitColumn(j, plan.Layouts[j]);
        }

        EmitBlocks();
        EmitAddHead();
    }

    private void EmitColumn(int j, HaltonLayout layout)
    {
        int size = layout.BlockSize;
        using (writer.Method($"private void FillBase{layout.Base}(long start, Span<double> column)"))
        using (writer.Block($"for (int done = 0; done < column.Length;)"))
        {
            writer.Line($"uint low = (uint)((ulong)(start + done) % {size * size});");
            writer.Line($"done += FillBlocks(low, Base{layout.Base}(start + done - low), column.Slice(done), size: {size}, blockAt: {layout.BlockAt}, secondAt: {layout.GroupsAt + size}, secondWeight: {layout.Weight(1)}L, scale: {SourceWriter.Literal(plan.Scale(j))});");
        }
    }

    private void EmitBlocks()
    {
        writer.Summary($"Fills values that differ only in their two lowest digit groups, and returns how many. Inlined, so its arguments are constants.");
        using (writer.Method($"private int FillBlocks(uint low, long upperHead, Span<double> column, uint size, int blockAt, int secondAt, long secondWeight, double scale)", inline: true))
        {
            writer.Line($"int total = Math.Min(column.Length, (int)(size * size - low));");
            writer.Line($"ref double table = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(Blocks), blockAt);");
            writer.Line($"ref short second = ref Unsafe.Add(ref FirstGroup, (nint)(low / size) + secondAt);");
            writer.Line($"ref double destination = ref MemoryMarshal.GetReference(column);");
            using (writer.Block($"for (nint left = total, offset = (nint)(low % size); left > 0; offset = 0)"))
            {
                writer.Line($"nint count = Math.Min((nint)size - offset, left);");
                writer.Line($"AddHead(ref Unsafe.Add(ref table, offset), upperHead + second * secondWeight, scale, ref destination, count, left);");
                writer.Line($"second = ref Unsafe.Add(ref second, 1);");
                writer.Line($"destination = ref Unsafe.Add(ref destination, count);");
                writer.Line($"left -= count;");
            }

            writer.Line($"return total;");
        }
    }

    private void EmitAddHead()
    {
        writer.Summary($"value = (table + head) · scale, where the sum is exact. The last vector runs into the next block if there is room.");
        using (writer.Method($"private static void AddHead(ref double table, double head, double scale, ref double destination, nint count, nint room)", inline: true))
        {
            writer.Line($"nint i = 0;");
            foreach (VectorWidth width in VectorWidth.All)
            {
                using (width == VectorWidth.Wide ? writer.Block($"if (Vector512.IsHardwareAccelerated)") : writer.Block($"else"))
                {
                    writer.Line($"{width.Doubles} heads = {width.Type}.Create(head), scales = {width.Type}.Create(scale);");
                    using (writer.Block($"for (nint end = Math.Min(count, room - {width.Doubles}.Count + 1); i < end; i += {width.Doubles}.Count)"))
                    {
                        EmitStore(width);
                    }

                    using (writer.Block($"if (i < count && i > 0)"))
                    {
                        writer.Line($"i = count - {width.Doubles}.Count;");
                        EmitStore(width);
                        writer.Line($"return;");
                    }
                }
            }

            using (writer.Block($"for (; i < count; i++)"))
            {
                writer.Line($"Unsafe.Add(ref destination, i) = (Unsafe.Add(ref table, i) + head) * scale;");
            }
        }
    }

    private void EmitStore(VectorWidth width) =>
        writer.Line($"(({width.Type}.LoadUnsafe(ref table, (nuint)i) + heads) * scales).StoreUnsafe(ref destination, (nuint)i);");
}
