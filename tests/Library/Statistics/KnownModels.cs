namespace SpecializedQmc.Tests.Statistics;

/// <summary>Models whose answers have closed forms.</summary>
internal static class KnownModels
{
    /// <summary>The normal quantile at 0.99.</summary>
    public const double Z99 = 2.3263478740408408;

    private static readonly double[] WeightsOfG = [0, 1, 4.5, 9];

    /// <summary>The mean of a standard normal beyond <see cref="Z99"/>.</summary>
    public static double Shortfall99 => Math.Exp(-Z99 * Z99 / 2) / Math.Sqrt(Math.Tau) / 0.01;

    public static (double[] First, double[] Total, double Variance) OfIshigami
    {
        get
        {
            double pi4 = Math.Pow(Math.PI, 4);
            (double v1, double v2, double v13) = (Math.Pow(1 + pi4 / 50, 2) / 2, 49 / 8.0, pi4 * pi4 * 8 / 22_500);
            double v = v1 + v2 + v13;
            return ([v1 / v, v2 / v, 0], [(v1 + v13) / v, v2 / v, v13 / v], v);
        }
    }

    public static (double[] First, double[] Total) OfG
    {
        get
        {
            double[] parts = [.. WeightsOfG.Select(a => 1 / (3 * (1 + a) * (1 + a)))];
            double meanSquare = parts.Aggregate(1.0, (product, part) => product * (1 + part));
            return ([.. parts.Select(part => part / (meanSquare - 1))],
                [.. parts.Select(part => part * meanSquare / (1 + part) / (meanSquare - 1))]);
        }
    }

    public static SobolSequence Sobol(int dimensions, long seed, Randomization randomization = Randomization.LinearScramble) =>
        new(dimensions, randomization: randomization, seed: seed);

    public static double Ishigami(ReadOnlySpan<double> u)
    {
        (double x, double y, double z) = (Math.PI * (2 * u[0] - 1), Math.PI * (2 * u[1] - 1), Math.PI * (2 * u[2] - 1));
        return Math.Sin(x) * (1 + 0.1 * z * z * z * z) + 7 * Math.Sin(y) * Math.Sin(y);
    }

    /// <summary>Sobol's g function of four inputs.</summary>
    public static double G(ReadOnlySpan<double> u)
    {
        double product = 1;
        for (int j = 0; j < WeightsOfG.Length; j++)
        {
            product *= (Math.Abs(4 * u[j] - 2) + WeightsOfG[j]) / (1 + WeightsOfG[j]);
        }

        return product;
    }

    /// <summary>A standard normal, in any number of dimensions.</summary>
    public static double SumOfNormals(ReadOnlySpan<double> u)
    {
        double sum = 0;
        foreach (double x in u)
        {
            sum += Normal.InverseCdf(x);
        }

        return sum / Math.Sqrt(u.Length);
    }

    /// <summary>Calls on the geometric mean of four prices, which start at 100 and have log-returns of deviation 0.1.</summary>
    public static Integrand GeometricCalls(params double[] strikes) => Integrand.FromPoint(
        (u, payoffs) =>
        {
            double logPrice = 0;
            double sum = 0;
            foreach (double x in u)
            {
                logPrice += 0.1 * Normal.InverseCdf(x);
                sum += logPrice;
            }

            for (int k = 0; k < strikes.Length; k++)
            {
                payoffs[k] = Math.Max(100 * Math.Exp(sum / 4) - strikes[k], 0);
            }
        },
        strikes.Length);

    /// <summary>Black and Scholes's formula, since that mean is log-normal.</summary>
    public static double GeometricCall(double strike)
    {
        double deviation = 0.1 * Math.Sqrt(16 + 9 + 4 + 1) / 4;
        double d = Math.Log(100 / strike) / deviation;
        return 100 * Math.Exp(deviation * deviation / 2) * Phi(d + deviation) - strike * Phi(d);

        static double Phi(double x) => MathNet.Numerics.Distributions.Normal.CDF(0, 1, x);
    }
}
