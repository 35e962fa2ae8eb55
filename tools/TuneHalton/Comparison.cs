using SpecializedQmc;

namespace TuneHalton;

/// <summary>Prints each measure as a ratio to Offset's, averaged over sizes that no search saw.</summary>
static class Comparison
{
    /// <summary>A variance from this many digital shifts has a standard error of about 3 %.</summary>
    private const int Replicates = 2000;

    private static readonly long[] Sizes = [1000, 1300, 1800, 2500, 3300, 4096, 6000, 7000, 10_000, 14_000, 16_384, 20_000, 25_000, 30_000];
    private static readonly HaltonPermutation[] Searched = [HaltonPermutation.Tuned, HaltonPermutation.Balanced];

    public static void Print()
    {
        Console.WriteLine($"| Against Offset | {string.Join(" | ", Searched)} |");
        Row("c, s = 52", permutation => Scores(permutation, 52).Select(score => score.Worst));
        Row("mean, s = 52", permutation => Scores(permutation, 52).Select(score => score.Mean));
        Row("c, s = 360", permutation => Scores(permutation, 360).Select(score => score.Worst));
        foreach (int s in (int[])[12, 52])
        {
            Row($"h0, s = {s}", permutation => Variances(permutation, s, new SumOfExponentials()));
            Row($"h1, s = {s}", permutation => Variances(permutation, s, new SquaredSum()));
        }

        Row("g2, s = 96", permutation => Variances(permutation, 96, new Product(0.25)));
        Row("g2, s = 120", permutation => Variances(permutation, 120, new Product(0.1)));
    }

    private static void Row(string name, Func<HaltonPermutation, IEnumerable<double>> measure)
    {
        double[] ofOffset = [.. measure(HaltonPermutation.Offset)];
        IEnumerable<double> ratios = Searched.Select(searched => measure(searched).Zip(ofOffset, (own, offset) => own / offset).Average());
        Console.WriteLine($"| {name} | {string.Join(" | ", ratios.Select(ratio => $"{ratio:F2}"))} |");
    }

    /// <summary>As in the paper's Halton tables: from index 1, with |k| ≤ ⌈log₂ n⌉.</summary>
    private static IEnumerable<CbCriterion> Scores(HaltonPermutation permutation, int s) => Sizes.Select(n =>
        new CbEvaluator(s).Evaluate(PointSet.From(new HaltonSequence(s, permutation), 1, (int)n), maxLevel: (int)long.Log2(n - 1) + 1));

    private static IEnumerable<double> Variances(HaltonPermutation permutation, int s, Integrand integrand)
    {
        var shifted = new HaltonSequence(s, permutation, Randomization.DigitalShift, seed: 1);
        return Integrator.IntegrateAtSizes(shifted, integrand, Sizes, Replicates).Select(outputs => outputs[0].Variance);
    }
}

/// <summary>The paper's h0, less a constant: Σ e^x.</summary>
[Integrand]
sealed partial class SumOfExponentials
{
    public static double Evaluate(ReadOnlySpan<double> u)
    {
        double sum = 0;
        foreach (double x in u)
        {
            sum += Math.Exp(x);
        }

        return sum;
    }
}

/// <summary>The paper's h1: (Σ x)².</summary>
[Integrand]
sealed partial class SquaredSum
{
    public static double Evaluate(ReadOnlySpan<double> u)
    {
        double sum = 0;
        foreach (double x in u)
        {
            sum += x;
        }

        return sum * sum;
    }
}

/// <summary>The paper's g2: Π (1 + strength · (x − ½)).</summary>
[Integrand]
sealed partial class Product(double strength)
{
    public double Evaluate(ReadOnlySpan<double> u)
    {
        double product = 1;
        foreach (double x in u)
        {
            product *= 1 + strength * (x - 0.5);
        }

        return product;
    }
}
