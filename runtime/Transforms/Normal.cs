using System.Numerics;
using SpecializedQmc.Transforms;

namespace SpecializedQmc;

/// <summary>The standard normal distribution.</summary>
public static class Normal
{
    /// <summary>One bit of a mask for each value.</summary>
    private const int Stretch = 64;
    private const int Batch = 8 * Stretch;

    /// <summary>Φ⁻¹(p), with a relative error under 1e-14. So that it is finite, 0 counts as 2^-53 and 1 as 1 − 2^-53 (∓8.21).</summary>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="probability"/> is NaN or outside [0,1].</exception>
    [MethodImpl(AggressiveOptimization)]
    public static double InverseCdf(double probability)
    {
        if (probability is not (>= 0 and <= 1))
        {
            throw new ArgumentOutOfRangeException(nameof(probability), probability, "A probability must be in [0,1].");
        }

        double centered = probability - 0.5;
        Doubles quantile = Math.Abs(centered) <= NormalQuantile.CentralRadius
            ? NormalQuantile.Central(Doubles.Of(centered))
            : NormalQuantile.Tail(Doubles.Of(probability));
        return quantile.Value[0];
    }

    /// <summary>The same bits as <see cref="InverseCdf(double)"/> for each value. The two spans may be the same one.</summary>
    /// <exception cref="ArgumentException">
    /// The lengths differ, the spans overlap in part, or a value is NaN or outside [0,1]. Nothing is written.
    /// </exception>
    public static void InverseCdf(ReadOnlySpan<double> uniforms, Span<double> normals)
    {
        SpanChecks.SameLength(uniforms.Length, normals.Length, nameof(normals));
        SpanChecks.Apart(uniforms, normals, mayBeSame: true, nameof(normals));
        SpanChecks.InUnitInterval(uniforms);
        if (Lanes.Use512)
        {
            Invert<Doubles512>(uniforms, normals);
        }
        else
        {
            Invert<Doubles>(uniforms, normals);
        }
    }

    /// <summary>Only 15 % of values lie in the tails, but most vectors hold one, so those are gathered and done apart.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static void Invert<T>(ReadOnlySpan<double> uniforms, Span<double> normals)
        where T : struct, IDoubles<T>
    {
        Span<double> tails = stackalloc double[Batch + Lanes.MaxDoubles];
        Span<int> places = stackalloc int[Batch];
        Unchecked<double> source = uniforms;
        Unchecked<double> destination = normals;
        int whole = uniforms.Length & -T.Count;
        for (int at = 0; at < whole;)
        {
            int count = 0;
            for (int batchEnd = at + Math.Min(Batch, whole - at), end; at < batchEnd; at = end)
            {
                end = at + Math.Min(Stretch, batchEnd - at);
                ulong inTail = 0;
                for (int i = at; i < end; i += T.Count)
                {
                    inTail |= (ulong)T.NotAtMost(T.Abs(T.Load(source, i) - T.Of(0.5)), T.Of(NormalQuantile.CentralRadius)) << (i - at);
                }

                for (; inTail != 0; inTail &= inTail - 1, count++)
                {
                    int place = places.Unchecked()[count] = at + BitOperations.TrailingZeroCount(inTail);
                    tails.Unchecked()[count] = source[place];
                }

                for (int i = at; i < end; i += T.Count)
                {
                    NormalQuantile.Central(T.Load(source, i) - T.Of(0.5)).Store(destination, i);
                }
            }

            InvertTails<T>(tails, count);
            for (int k = 0; k < count; k++)
            {
                destination[places.Unchecked()[k]] = tails.Unchecked()[k];
            }
        }

        for (int i = whole; i < uniforms.Length; i++)
        {
            normals[i] = InverseCdf(uniforms[i]);
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void InvertTails<T>(Span<double> tails, int count)
        where T : struct, IDoubles<T>
    {
        T.Of(0.01).Store(tails, count);
        for (int k = 0; k < count; k += T.Count)
        {
            NormalQuantile.Tail(T.Load(tails, k)).Store(tails, k);
        }
    }
}
