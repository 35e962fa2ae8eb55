using SpecializedQmc;

namespace PaperStudy;

/// <summary>Integrands that share their points, and the paper's sample sizes for them: Step, 2·Step, …, Steps·Step.</summary>
sealed record Problem(int Dimensions, int Step, int Steps, Integrand Integrand, params Output[] Outputs)
{
    public static Problem[] All => [Sums(4), Sums(12), Sums(52), Product(120, 0.1), Product(96, 0.25), Network];

    public static Problem Network => new(12, Step: 2197, Steps: 60, new ActivityNetwork(), new Output("activity network, s = 12", null));

    public static Problem Sums(int s)
    {
        (int step, int steps) = s switch
        {
            4 => (3125, 40),
            12 => (2197, 60),
            _ => (2809, 45),
        };
        var h0 = new Output($"h0, s = {s}", 0);
        var h1 = new Output($"h1, s = {s}", s / 3.0 + s * (s - 1) / 4.0);
        return new(s, step, steps, new SumFunctions(), h0, h1);
    }

    /// <summary>The mean of each replicate, by output and then by replicate.</summary>
    public double[][] ReplicateMeans(QmcSequence sequence, int points, int replicates) =>
        [.. Integrator.IntegrateOutputs(sequence, Integrand, points, replicates).Select(estimate => estimate.ReplicateMeans.ToArray())];

    private static Problem Product(int s, double c) =>
        new(s, Step: 2000, Steps: 50, new ProductFunction(c), new Output($"g2, s = {s}, c = {c}", 1));
}
