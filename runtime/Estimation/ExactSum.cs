using SpecializedQmc.Numerics;

namespace SpecializedQmc.Estimation;

/// <summary>
/// A sum of doubles with no rounding, as a few doubles that do not overlap (Shewchuk 1997).
/// Its value cannot depend on the order of the terms, which is what lets threads and machines share a sum.
/// </summary>
internal sealed class ExactSum
{
    private double[] _parts = new double[4];
    private int _count;

    /// <summary>By rising magnitude, and none of them 0.</summary>
    public ReadOnlySpan<double> Parts => _parts.AsSpan(0, _count);

    public static OverflowException TooLarge() =>
        new("The sum of the integrand's values is too large for a double. Scale the integrand down.");

    public static double MeanOf(ReadOnlySpan<double> terms)
    {
        var sum = new ExactSum();
        sum.Add(terms);
        return sum.TakeMean(terms.Length);
    }

    public void Clear() => _count = 0;

    public void Add(double term)
    {
        int kept = 0;
        foreach (double part in Parts)
        {
            (term, double error) = DoubleDouble.Sum(term, part);
            if (error != 0)
            {
                _parts[kept++] = error;
            }
        }

        if (!double.IsFinite(term))
        {
            throw TooLarge();
        }

        if (kept == _parts.Length)
        {
            Array.Resize(ref _parts, 2 * kept);
        }

        _parts[kept] = term;
        _count = term == 0 ? kept : kept + 1;
    }

    public void Add(ReadOnlySpan<double> terms)
    {
        foreach (double term in terms)
        {
            Add(term);
        }
    }

    /// <summary>Uses up the sum S, and gives S / n to an ulp, or exactly if that is a double, as the mean of equal terms is.</summary>
    public double TakeMean(long count)
    {
        // q = round(S) / n is rounded twice, so it can miss an exact mean by an ulp.
        double quotient = Round() / count;
        double product = quotient * count;
        if (!double.IsFinite(product))
        {
            return quotient;
        }

        // What is left is r = S − q·n, with the product's own rounding error taken off too.
        Add(-product);
        Add(-Math.FusedMultiplyAdd(quotient, count, -product));

        // q + r/n is taken only if nothing at all is then left, so other means keep the bits that they always had.
        double corrected = quotient + Round() / count;
        Add(-(corrected - quotient) * count);
        return _count == 0 ? corrected : quotient;
    }

    /// <summary>The nearest double, ties to even.</summary>
    private double Round()
    {
        double sum = 0;
        double error = 0;
        int next = _count - 1;
        for (; next >= 0 && error == 0; next--)
        {
            (sum, error) = DoubleDouble.Sum(sum, _parts[next]);
        }

        // An error of exactly half an ulp is no tie if the smaller parts push the same way.
        bool pastTie = next >= 0 && Math.Sign(_parts[next]) == Math.Sign(error) && sum + 2 * error - sum == 2 * error;
        return pastTie ? sum + 2 * error : sum;
    }
}
