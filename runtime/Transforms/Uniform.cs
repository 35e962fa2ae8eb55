using System.Numerics;
using SpecializedQmc.Transforms;

namespace SpecializedQmc;

/// <summary>The discrete uniform distribution.</summary>
public static class Uniform
{
    /// <summary>
    /// Maps each u to <paramref name="minimum"/> + ⌊u·(<paramref name="limit"/> − <paramref name="minimum"/>)⌋, always below the
    /// limit.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// The range is empty, the lengths differ, or a value is NaN or outside [0,1]. Nothing is written.
    /// </exception>
    [MethodImpl(AggressiveOptimization)]
    public static void ToIntegers(ReadOnlySpan<double> uniforms, Span<int> integers, int minimum, int limit)
    {
        if (limit <= minimum)
        {
            throw new ArgumentOutOfRangeException(
                nameof(limit), limit, "The range is empty. Use a limit above the minimum; the limit itself is never returned.");
        }

        SpanChecks.SameLength(uniforms.Length, integers.Length, nameof(integers));
        SpanChecks.InUnitInterval(uniforms);

        // A sequence's 1/3 can lie an ulp below the edge that it stands for; two ulp more put it in the cell that it starts.
        double range = (double)limit - minimum;
        double stretched = double.IsPow2(range) ? range : range * (1 + 2 / Lanes.TwoTo52);
        int i = 0;
        for (; i <= uniforms.Length - Vector<int>.Count; i += Vector<int>.Count)
        {
            Vector<uint> offsets = Vector.Narrow(Offsets(uniforms[i..]), Offsets(uniforms[(i + Vector<double>.Count)..]));
            (Vector.AsVectorInt32(offsets) + Vector.Create(minimum)).CopyTo(integers[i..]);
        }

        for (; i < uniforms.Length; i++)
        {
            integers[i] = (int)(minimum + (long)Math.Min(uniforms[i] * stretched, range - 1));
        }

        [MethodImpl(AggressiveInlining)]
        Vector<ulong> Offsets(ReadOnlySpan<double> values) =>
            Vector.AsVectorUInt64(
                Vector.MinNative(
                    Vector.Floor(new Vector<double>(values) * stretched), Vector.Create(range - 1)) + Vector.Create(Lanes.TwoTo52));
    }
}
