using SpecializedQmc.Generators.Parsing;

namespace SpecializedQmc.Generators.Emitting;

/// <summary>The Sobol' kernel: its own rows of direction numbers, and a loop that keeps a point in registers.</summary>
internal sealed class SobolEmitter(SourceWriter writer, Arguments arguments)
{
    /// <summary>Leaves room for temporaries in the sixteen registers of AVX2.</summary>
    private const int VectorsPerLoop = 13;

    private static readonly int[] Widths = [512, 256, 128];

    private int Dimensions => arguments.Dimensions;

    private int Stride => (Dimensions + 7) / 8 * 8;

    public void Emit()
    {
        using (writer.KernelClass(
            "SobolKernel",
            $"Sobol' points in {Dimensions} dimension(s), 52 bits; order {arguments.Order}, randomization {arguments.Randomization}.",
            $"A coordinate is kept as the bits of 1 + x. The next point is one XOR away, with the row of Steps that the",
            $"index's trailing zeros select. The base class derives Steps from the rows below and the seed."))
        {
            writer.Summary($"A primitive polynomial, then its initial numbers. Copyright (c) 2008, Frances Y. Kuo and Stephen Joe; see THIRD-PARTY-NOTICES.md in the SpecializedQmc package.");
            writer.List($"private static readonly int[][] Rows =", DirectionNumbers.Rows(Dimensions).Select(SourceWriter.Array));
            writer.KernelConstructor($"Rows, PointOrder.{arguments.Order}, Randomization.{arguments.Randomization}");
            using (writer.Block($"protected override void FillPoints(long start, Span<double> points)"))
            {
                writer.Line($"if (Vector512.IsHardwareAccelerated) Fill512(start, points);");
                writer.Line($"else if (Vector256.IsHardwareAccelerated) Fill256(start, points);");
                writer.Line($"else Fill128(start, points);");
            }

            Array.ForEach(Widths, EmitWidth);
        }
    }

    /// <summary>Covers the coordinates with the widest vectors that fit. A last odd one overlaps its neighbour.</summary>
    private List<(int At, int Bits)> Cover(int widest)
    {
        List<(int At, int Bits)> vectors = [];
        for (int at = 0; at < Dimensions;)
        {
            int bits = Widths.FirstOrDefault(width => width <= widest && at + width / 64 <= Dimensions);
            vectors.Add(bits == 0 ? (Math.Max(0, at - 1), 128) : (at, bits));
            at += Math.Max(1, bits / 64);
        }

        return vectors;
    }

    private void EmitWidth(int widest)
    {
        List<(int At, int Bits)> cover = Cover(widest);
        (int At, int Bits)[][] loops = [.. KernelText.InGroups(cover.Count, VectorsPerLoop).Select(group => group.Select(i => cover[i]).ToArray())];
        if (loops.Length == 1)
        {
            EmitLoop(SourceWriter.Format($"Fill{widest}"), loops[0]);
            return;
        }

        writer.Summary($"Takes 64 points at a time, so that they stay in the cache between the passes.");
        using (writer.Method($"private void Fill{widest}(long start, Span<double> points)"))
        using (writer.Block($"for (; !points.IsEmpty; start += 64)"))
        {
            writer.Line($"Span<double> slab = points.Slice(0, Math.Min(points.Length, {64 * Dimensions}));");
            Array.ForEach(loops, loop => writer.Line($"Fill{widest}From{loop[0].At}(start, slab);"));
            writer.Line($"points = points.Slice(slab.Length);");
        }

        Array.ForEach(loops, loop => EmitLoop(SourceWriter.Format($"Fill{widest}From{loop[0].At}"), loop));
    }

    private void EmitLoop(string name, (int At, int Bits)[] vectors)
    {
        using (writer.Method($"private void {name}(long index, Span<double> points)"))
        {
            writer.Line($"ref double steps = ref MemoryMarshal.GetArrayDataReference(Steps);");
            Array.ForEach(vectors, v => writer.Line($"Vector{v.Bits}<double> x{v.At} = Vector{v.Bits}.LoadUnsafe(ref steps, {Radix.BinaryDigits * Stride + v.At});"));
            using (writer.Block($"for (long gray = index ^ (index >> 1); gray != 0; gray &= gray - 1)"))
            {
                EmitStep("gray", vectors);
            }

            writer.Line($"ref double point = ref MemoryMarshal.GetReference(points);");
            using (writer.Block($"for (int left = points.Length; left > 0; left -= {Dimensions}, point = ref Unsafe.Add(ref point, {Dimensions}))"))
            {
                foreach ((int at, int bits) in vectors)
                {
                    writer.Line(Dimensions == 1 ? (FormattableString)$"point = x0.ToScalar() - 1;" : $"(x{at} - Vector{bits}<double>.One).StoreUnsafe(ref point, {at});");
                }

                EmitStep("++index", vectors);
            }
        }
    }

    private void EmitStep(string bits, (int At, int Bits)[] vectors)
    {
        writer.Line($"ref double row = ref Unsafe.Add(ref steps, (nint)long.TrailingZeroCount({bits}) * {Stride});");
        Array.ForEach(vectors, v => writer.Line($"x{v.At} ^= Vector{v.Bits}.LoadUnsafe(ref row, {v.At});"));
    }
}
