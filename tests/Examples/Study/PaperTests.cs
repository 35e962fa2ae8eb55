using PaperStudy;

namespace SpecializedQmc.Tests.Examples.Study;

public class PaperTests
{
    [Fact]
    public void Regular_shifted_errors_are_within_a_factor_three_of_the_papers_captions() => Assert.All(Printed.Captions, caption =>
    {
        double[][] means = Histogram.ReplicateMeans(Variant.Shifted(caption.Family)[0], caption, replicates: 300, seed: 1);
        Output[] outputs = Problem.Sums(caption.Dimensions).Outputs;
        Assert.InRange(outputs[0].Error(means[0]) / (25 * caption.H0), 1 / 3.0, 3);
        Assert.InRange(outputs[1].Error(means[1]) / (25 * caption.H1), 1 / 3.0, 3);
    });

    [Fact]
    public void The_activity_network_has_its_known_probability()
    {
        var sobol = new SobolSequence(12, randomization: Randomization.LinearScramble, seed: 1);
        Estimate probability = Integrator.Integrate(sobol, Problem.Network.Integrand, points: 1 << 17, replicates: 8);
        Assert.Equal(0.0696, probability.Mean, 0.0005);
    }
}
