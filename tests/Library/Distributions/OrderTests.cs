using SpecializedQmc.CompilerServices;

namespace SpecializedQmc.Tests.Distributions;

/// <summary>A quantile never decreases, even from one double to the next.</summary>
public class OrderTests
{
    public static TheoryData<string> Names => [.. Catalogue.Kinds, "Gamma(0.01,1)", "Beta(100000,100000)", "Weibull(100000,3)"];

    [Theory]
    [MemberData(nameof(Names))]
    public void Neighbouring_probabilities_keep_their_order(string name)
    {
        // The seams of the normal's formulas, and those of pieces: they end at halvings of powers of two.
        const int RunLength = 96;
        Distribution distribution = Catalogue.Create(name);
        IEnumerable<double> seams = Enumerable.Range(-40, 400).Select(k => distribution.Cdf(k / 8.0)).Append(0.075).Append(0.925);
        double[] uniforms = [.. Catalogue.Probabilities.Concat(seams).SelectMany(Around).Order()];
        double[] values = new double[uniforms.Length];
        distribution.InverseCdf(uniforms, values);
        Assert.Equal(-1, Enumerable.Range(1, values.Length - 1).FirstOrDefault(i => !(values[i - 1] <= values[i]), -1));
        Assert.True(values[0] < values[^1]);

        static IEnumerable<double> Around(double u) => Enumerable.Range(-RunLength / 2, RunLength)
            .Select(step => BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(u) + step))
            .Where(neighbour => neighbour is >= 0 and <= 1);
    }

    /// <summary>Between two entries of its table, e^x rises by construction. The log-normal and Weibull laws need the seams too.</summary>
    [Fact]
    public void The_exponential_rises_across_every_seam_of_its_table()
    {
        const int Reach = 12;
        for (int sixteenths = -1075 * 16; sixteenths < 1024 * 16; sixteenths++)
        {
            double seam = (sixteenths + 0.5) * Math.Log(2) / 16;
            double x = seam - Reach * (Math.BitIncrement(seam) - seam);
            for (int step = 0; step < 2 * Reach; step++, x = Math.BitIncrement(x))
            {
                Assert.True(Lifted.Exp(x) <= Lifted.Exp(Math.BitIncrement(x)));
            }
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Zero_and_one_count_as_the_nearest_step_of_two_to_the_minus_53(string name)
    {
        Distribution distribution = Catalogue.Create(name);
        double[] inside = [distribution.InverseCdf(Catalogue.Least), distribution.InverseCdf(1 - Catalogue.Least)];
        Assert.Equal((inside[0], inside[1]), (distribution.InverseCdf(0), distribution.InverseCdf(1)));
        Assert.Equal(inside[0], distribution.InverseCdf(1e-300));
        Assert.All(inside, value => Assert.True(double.IsFinite(value)));
        Assert.Equal([0, 1, double.NaN], ((double[])[double.NegativeInfinity, double.PositiveInfinity, double.NaN]).Select(distribution.Cdf));
    }
}
