using System.Numerics;
using SpecializedQmc;

namespace PaperStudy;

/// <summary>One output of an integrand, and its integral if that is known.</summary>
sealed record Output(string Name, double? Exact)
{
    public string ErrorName => Exact is null ? "variance" : "MSE";

    public double Error(Estimate estimate) => Exact is double exact ? estimate.MeanSquaredError(exact) : estimate.Variance;
}

/// <summary>Integrands that share their points, and the paper's sample sizes for them: Step, 2·Step, …, Steps·Step.</summary>
sealed record Problem(int Dimensions, int Step, int Steps, Integrand Integrand, params Output[] Outputs)
{
    /// <summary>The network of Elmaghraby, with the parameters and threshold of the SSJ library, since the paper gives none.</summary>
    private static readonly double[] MeanDurations = [13, 5.5, 7, 5.2, 16.5, 14.7, 10.3, 6, 4, 20, 3.2, 3.2, 16.5];

    public static Problem[] All => [Sums(4), Sums(12), Sums(52), Product(120, 0.1), Product(96, 0.25), Network];

    public static Problem Network => new(12, 2197, 60, Integrand.FromPoint(x => LongestPath(x) > 90 ? 1 : 0), new Output("activity network, s = 12", null));

    /// <summary>h0 = Σ (e^x − e + 1) and h1 = (Σ x)².</summary>
    public static Problem Sums(int s)
    {
        (int step, int steps) = s switch { 4 => (3125, 40), 12 => (2197, 60), _ => (2809, 45) };
        return new(s, step, steps, Integrand.FromPoint(WriteSums, outputs: 2), new($"h0, s = {s}", 0), new($"h1, s = {s}", s / 3.0 + s * (s - 1) / 4.0));
    }

    /// <summary>g2 = Π (1 + c(x − ½)).</summary>
    private static Problem Product(int s, double c) => new(s, 2000, 50, Integrand.FromPoint(x =>
    {
        double product = 1;
        foreach (double coordinate in x)
        {
            product *= 1 + c * (coordinate - 0.5);
        }

        return product;
    }), new Output($"g2, s = {s}, c = {c}", 1));

    private static void WriteSums(ReadOnlySpan<double> x, Span<double> values)
    {
        (Vector<double> exponentials, Vector<double> sums) = (default, default);
        int j = 0;
        for (; j + Vector<double>.Count <= x.Length; j += Vector<double>.Count)
        {
            exponentials += Vector.Exp(new Vector<double>(x[j..]));
            sums += new Vector<double>(x[j..]);
        }

        (double exponential, double sum) = (Vector.Sum(exponentials), Vector.Sum(sums));
        for (; j < x.Length; j++)
        {
            (exponential, sum) = (exponential + Math.Exp(x[j]), sum + x[j]);
        }

        (values[0], values[1]) = (exponential - x.Length * (Math.E - 1), sum * sum);
    }

    /// <summary>The paper drops activity 10, and with it the one path through it.</summary>
    private static double LongestPath(ReadOnlySpan<double> x)
    {
        Span<double> t = stackalloc double[14];
        for (int j = 0; j < x.Length; j++)
        {
            int activity = j < 9 ? j + 1 : j + 2;
            t[activity] = MeanDurations[activity - 1] * (activity is 1 or 2 or 4 or 11 or 12 ? Math.Max(0, 1 + Normal.InverseCdf(x[j]) / 4) : -Math.Log(1 - x[j]));
        }

        double through11 = Math.Max(Math.Max(t[2], t[1] + t[3]) + t[6], t[1] + t[5]) + t[11];
        double through13 = t[1] + t[4] + Math.Max(t[8] + t[9], t[7] + t[12]) + t[13];
        return Math.Max(through11, through13);
    }
}
