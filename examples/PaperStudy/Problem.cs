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
    public static Problem[] All => [Sums(4), Sums(12), Sums(52), Product(120, 0.1), Product(96, 0.25), Network];

    public static Problem Network => new(12, 2197, 60, new ActivityNetwork(), new Output("activity network, s = 12", null));

    public static Problem Sums(int s)
    {
        (int step, int steps) = s switch { 4 => (3125, 40), 12 => (2197, 60), _ => (2809, 45) };
        return new(s, step, steps, new SumFunctions(), new($"h0, s = {s}", 0), new($"h1, s = {s}", s / 3.0 + s * (s - 1) / 4.0));
    }

    private static Problem Product(int s, double c) => new(s, 2000, 50, new ProductFunction(c), new Output($"g2, s = {s}, c = {c}", 1));
}
