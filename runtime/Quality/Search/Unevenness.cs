using System.Numerics;

namespace SpecializedQmc.Quality;

/// <summary>
/// How badly a digit permutation σ integrates x under a digital shift. After k of a digit's b values and a shift e, the error is
/// proportional to S(k, e) = Σ ((σ(a) + e) mod b − (b − 1)/2) over a &lt; k. The unevenness is Σ S(k, e)² over all k and e.
/// </summary>
internal static class Unevenness
{
    /// <summary>The unevenness, or some value above <paramref name="limit"/> if it is above that.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static double Of(int[] permutation, double limit = double.PositiveInfinity)
    {
        // The list repeats, so that a slice from σ(a) holds the term of every shift.
        int radix = permutation.Length;
        double[] centredDigits = new double[2 * radix];
        for (int digit = 0; digit < radix; digit++)
        {
            centredDigits[digit] = centredDigits[digit + radix] = digit - (radix - 1) / 2.0;
        }

        double[] sumsByShift = new double[radix];
        double total = 0;
        for (int a = 0; a < radix && total <= limit; a++)
        {
            total += AddAndSquare(sumsByShift, centredDigits.AsSpan(permutation[a], radix));
        }

        return total;
    }

    /// <summary>Adds the terms to the sums, and gives Σ sum². These are small multiples of ¼, so no vector width changes a bit.</summary>
    [MethodImpl(AggressiveInlining)]
    private static double AddAndSquare(Span<double> sums, ReadOnlySpan<double> terms)
    {
        Span<Vector<double>> sumVectors = MemoryMarshal.Cast<double, Vector<double>>(sums);
        ReadOnlySpan<Vector<double>> termVectors = MemoryMarshal.Cast<double, Vector<double>>(terms);
        Vector<double> squaresByLane = Vector<double>.Zero;
        for (int i = 0; i < sumVectors.Length; i++)
        {
            Vector<double> sum = sumVectors[i] += termVectors[i];
            squaresByLane += sum * sum;
        }

        double squares = Vector.Sum(squaresByLane);
        for (int i = sumVectors.Length * Vector<double>.Count; i < sums.Length; i++)
        {
            double sum = sums[i] += terms[i];
            squares += sum * sum;
        }

        return squares;
    }
}
