using System.Buffers;
using System.Numerics;
using SpecializedQmc;

namespace AsianOption;

[Sobol(AsianCall.Fixings, Randomization = Randomization.LinearScramble)]
sealed partial class Weeks;

/// <summary>A one-year call on the average of weekly prices, under Black and Scholes.</summary>
static class AsianCall
{
    public const int Fixings = 52;

    private const double Spot = 100;
    private const double Strike = 100;
    private const double Rate = 0.05;
    private const double Volatility = 0.2;
    private const double Drift = Rate - Volatility * Volatility / 2;

    private static readonly double[] Times = [.. Enumerable.Range(1, Fixings).Select(week => (double)week / Fixings)];
    private static readonly BrownianPath Bridge = new(Times, PathConstruction.Bridge);

    public static Integrand Geometric { get; } = Integrand.FromBlock((block, payoffs) => Pay(block, payoffs, geometric: true));

    public static Integrand Arithmetic { get; } = Integrand.FromBlock((block, payoffs) => Pay(block, payoffs, geometric: false));

    /// <summary>The logarithm of the geometric average is normal, so its call has a Black–Scholes price.</summary>
    public static double GeometricClosedForm()
    {
        double mean = Math.Log(Spot) + Drift * Times.Average();
        double deviation = Volatility * Math.Sqrt(Times.Average(s => Times.Average(t => Math.Min(s, t))));
        double d = (mean - Math.Log(Strike)) / deviation;
        return Math.Exp(-Rate) * (Math.Exp(mean + deviation * deviation / 2) * NormalCdf(d + deviation) - Strike * NormalCdf(d));
    }

    private static double NormalCdf(double x)
    {
        (double low, double high) = (0, 1);
        for (int bit = 0; bit < 53; bit++)
        {
            double middle = (low + high) / 2;
            (low, high) = Normal.InverseCdf(middle) < x ? (middle, high) : (low, middle);
        }

        return low;
    }

    private static void Pay(PointBlock block, Span<double> payoffs, bool geometric)
    {
        // One spare vector lets the last lanes read past the end; their results are not used.
        double[] paths = ArrayPool<double>.Shared.Rent(block.Coordinates.Length + Vector<double>.Count);
        Normal.InverseCdf(block.Coordinates, block.Coordinates);
        Bridge.ApplyByDimension(block.Coordinates, paths.AsSpan(0, block.Coordinates.Length));
        for (int i = 0; i < block.Count; i += Vector<double>.Count)
        {
            Vector<double> sum = default;
            for (int week = 0; week < Fixings; week++)
            {
                Vector<double> logReturn = new Vector<double>(paths, week * block.Count + i) * Volatility + new Vector<double>(Drift * Times[week]);
                sum += geometric ? logReturn : Vector.Exp(logReturn);
            }

            Vector<double> average = Spot * (geometric ? Vector.Exp(sum / Fixings) : sum / Fixings);
            for (int lane = 0; lane < Math.Min(Vector<double>.Count, block.Count - i); lane++)
            {
                payoffs[i + lane] = Math.Exp(-Rate) * Math.Max(average[lane] - Strike, 0);
            }
        }

        ArrayPool<double>.Shared.Return(paths);
    }
}
