using System.Numerics;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using SpecializedQmc.Transforms;

namespace SpecializedQmc;

/// <summary>The standard normal distribution.</summary>
public static class Normal
{
    /// <summary>The values whose tail flags fit one ulong.</summary>
    private const int Stretch = 64;
    private const int Batch = 8 * Stretch;

    /// <summary>Fills the spare lanes of the last vector of tails, and keeps them out of the slow far tail.</summary>
    private const double Padding = 0.01;

    /// <summary>Φ⁻¹(p), with a relative error under 1e-14. So that it is finite, 0 counts as 2^-53 and 1 as 1 − 2^-53 (∓8.21).</summary>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="probability"/> is NaN or outside [0,1].</exception>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public static double InverseCdf(double probability)
    {
        Probability.Check(probability);
        double centered = probability - 0.5;
        OneDouble quantile = Math.Abs(centered) <= NormalQuantile.CentralRadius
            ? NormalQuantile.Central(new OneDouble(centered))
            : NormalQuantile.Tail(new OneDouble(probability));
        return quantile.Value;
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
        InvertProbabilities(uniforms, normals);
    }

    /// <summary>Φ(x), the chance of a value of at most x, with a relative error under 2e-15 down to 1e-300. NaN gives NaN.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public static double Cdf(double x) => default(NormalCdf).At(x);

    /// <summary>The same bits as <see cref="Cdf(double)"/> for each value. The two spans may be the same one.</summary>
    /// <exception cref="ArgumentException">The lengths differ, or the spans overlap in part. Nothing is written.</exception>
    public static void Cdf(ReadOnlySpan<double> normals, Span<double> probabilities)
    {
        SpanChecks.SameLength(normals.Length, probabilities.Length, nameof(probabilities));
        SpanChecks.Apart(normals, probabilities, mayBeSame: true, nameof(probabilities));
        default(NormalCdf).Apply(normals, probabilities);
    }

    /// <summary><see cref="InverseCdf(ReadOnlySpan{double}, Span{double})"/> with no checks.</summary>
    internal static void InvertProbabilities(ReadOnlySpan<double> uniforms, Span<double> normals)
    {
        if (Lanes.Use512)
        {
            InvertByCompressing(uniforms, normals);
        }
        else if (Vector.IsHardwareAccelerated)
        {
            Invert<Doubles>(uniforms, normals);
        }
        else
        {
            Invert<OneDouble>(uniforms, normals);
        }
    }

    /// <summary>Only 15 % of values lie in the tails, but most vectors hold one, so those are gathered and done apart.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void Invert<T>(ReadOnlySpan<double> uniforms, Span<double> normals)
        where T : struct, IArithmetic<T>
    {
        Span<double> tails = stackalloc double[Batch + Lanes.MaxDoubles];
        Span<int> places = stackalloc int[Batch];
        Unchecked<double> source = uniforms;
        Unchecked<double> destination = normals;
        int whole = uniforms.Length & -T.Count;
        for (int at = 0; at < whole;)
        {
            int count = 0;
            int batchEnd = at + Math.Min(Batch, whole - at);
            while (at < batchEnd)
            {
                int end = at + Math.Min(Stretch, batchEnd - at);
                ulong inTail = 0;
                for (int i = at; i < end; i += T.Count)
                {
                    inTail |= (ulong)T.NotAtMost(T.Abs(T.Load(source, i) - T.Of(0.5)), T.Of(NormalQuantile.CentralRadius)) << (i - at);
                }

                for (; inTail != 0; inTail &= inTail - 1, count++)
                {
                    int place = at + BitOperations.TrailingZeroCount(inTail);
                    places.Unchecked()[count] = place;
                    tails.Unchecked()[count] = source[place];
                }

                for (int i = at; i < end; i += T.Count)
                {
                    NormalQuantile.Central(T.Load(source, i) - T.Of(0.5)).Store(destination, i);
                }

                at = end;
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

    /// <summary>AVX-512 gathers the tails of a vector, and puts their quantiles back, with one instruction each.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void InvertByCompressing(ReadOnlySpan<double> uniforms, Span<double> normals)
    {
        Span<double> tails = stackalloc double[Batch + Lanes.MaxDoubles];
        int whole = uniforms.Length & -Doubles512.Count;
        for (int first = 0; first < whole; first += Batch)
        {
            int end = first + Math.Min(Batch, whole - first);
            int count = 0;
            for (nint i = first; i < end; i += Doubles512.Count)
            {
                Vector512<double> p = Doubles512.Load(uniforms, i).Value;
                tails.Unchecked().Write(count, Avx512F.Compress(default, IsInTail(p), p));
                count += BitOperations.PopCount(IsInTail(p).ExtractMostSignificantBits());
            }

            InvertTails<Doubles512>(tails, count);
            JoinTails(uniforms[first..end], tails, normals[first..end]);
        }

        for (int i = whole; i < uniforms.Length; i++)
        {
            normals[i] = InverseCdf(uniforms[i]);
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void JoinTails(ReadOnlySpan<double> uniforms, Unchecked<double> tails, Unchecked<double> normals)
    {
        nint used = 0;
        for (nint i = 0; i < uniforms.Length; i += Doubles512.Count)
        {
            Doubles512 p = Doubles512.Load(uniforms, i);
            Doubles512 central = NormalQuantile.Central(p - Doubles512.Of(0.5));
            normals.Write(i, Avx512F.Expand(central.Value, IsInTail(p.Value), Doubles512.Load(tails, used).Value));
            used += BitOperations.PopCount(IsInTail(p.Value).ExtractMostSignificantBits());
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static Vector512<double> IsInTail(Vector512<double> p) =>
        Vector512.GreaterThan(Vector512.Abs(p - Vector512.Create(0.5)), Vector512.Create(NormalQuantile.CentralRadius));

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void InvertTails<T>(Span<double> tails, int count)
        where T : struct, IArithmetic<T>
    {
        T.Of(Padding).Store(tails, count);
        for (int k = 0; k < count; k += T.Count)
        {
            NormalQuantile.SignedLog(T.Load(tails, k)).Store(tails, k);
        }

        // The processor overlaps the rounds of two short loops better than those of one long one.
        for (int k = 0; k < count; k += T.Count)
        {
            NormalQuantile.TailFromLog(T.Load(tails, k)).Store(tails, k);
        }
    }
}
