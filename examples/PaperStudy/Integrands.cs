using SpecializedQmc;

namespace PaperStudy;

/// <summary>h0 = Σ (e^x − e + 1) and h1 = (Σ x)².</summary>
[Integrand(Outputs = 2)]
sealed partial class SumFunctions
{
    public static void Evaluate(ReadOnlySpan<double> u, Span<double> results)
    {
        double h0 = 0;
        double sum = 0;
        foreach (double x in u)
        {
            h0 += Math.Exp(x) - Math.E + 1;
            sum += x;
        }

        results[0] = h0;
        results[1] = sum * sum;
    }
}

/// <summary>g2 = Π (1 + c(x − ½)).</summary>
[Integrand]
sealed partial class ProductFunction(double c)
{
    public double Evaluate(ReadOnlySpan<double> u)
    {
        double product = 1;
        foreach (double x in u)
        {
            product *= 1 + c * (x - 0.5);
        }

        return product;
    }
}

/// <summary>
/// Whether the network of Elmaghraby misses its deadline. The parameters and the deadline are those of the SSJ library,
/// since the paper gives none. The paper drops activity 10, and with it the one path through it.
/// </summary>
[Integrand]
sealed partial class ActivityNetwork
{
    private const double Deadline = 90;
    private const int Activities = 13;
    private const int Dropped = 10;

    private static readonly double[] MeanDurations = [13, 5.5, 7, 5.2, 16.5, 14.7, 10.3, 6, 4, 20, 3.2, 3.2, 16.5];

    public static double Evaluate(ReadOnlySpan<double> u)
    {
        // Activities count from 1.
        Span<double> t = stackalloc double[Activities + 1];
        for (int j = 0; j < u.Length; j++)
        {
            int activity = j + 1 < Dropped ? j + 1 : j + 2;
            t[activity] = Duration(activity, u[j]);
        }

        double through11 = Math.Max(Math.Max(t[2], t[1] + t[3]) + t[6], t[1] + t[5]) + t[11];
        double through13 = t[1] + t[4] + Math.Max(t[8] + t[9], t[7] + t[12]) + t[13];
        return Math.Max(through11, through13) > Deadline ? 1 : 0;
    }

    /// <summary>Normal with a deviation of a quarter of the mean and cut off at 0, or else exponential.</summary>
    private static double Duration(int activity, double x)
    {
        bool isNormal = activity is 1 or 2 or 4 or 11 or 12;
        return MeanDurations[activity - 1] * (isNormal ? Math.Max(0, 1 + Normal.InverseCdf(x) / 4) : -Math.Log(1 - x));
    }
}
