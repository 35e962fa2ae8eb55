namespace PaperStudy;

/// <summary>Where a variant falls among the MSEs of random scramblings.</summary>
/// <param name="Variant">A deterministic choice with a shift, or independent points.</param>
/// <param name="Error">Its MSE from all its replicates.</param>
/// <param name="Beats">The share of the scramblings that it beats. The interval is that of the MSE, carried over.</param>
/// <param name="LowQuartileChance">How often an MSE from only 25 replicates, like the paper's, falls in the lowest quarter.</param>
sealed record Mark(Variant Variant, Measured Error, Measured Beats, double LowQuartileChance)
{
    /// <summary>The share that an error beats if it lies in the lowest quarter.</summary>
    public const double LowQuartile = 0.75;

    public static Mark Place(Variant variant, Output output, double[] means, double[] draws)
    {
        Measured error = output.ErrorWithInterval(means);
        double chance = output.BatchErrors(means).Average(batch => Ranks.ShareBeaten(batch, draws) >= LowQuartile ? 1.0 : 0.0);
        return new(variant, error, error.Map(mse => Ranks.ShareBeaten(mse, draws)), chance);
    }
}

/// <summary>The MSEs of many random scramblings at one sample size, and the marks of other variants among them.</summary>
/// <param name="Caption">The family, the dimension and the size.</param>
/// <param name="Output">h0 or h1.</param>
/// <param name="PrintedError">The MSE of one replicate of "Regular, Shifted", according to the paper's caption.</param>
/// <param name="Draws">The MSEs of random scrambling, each from 25 replicates.</param>
/// <param name="Marks">The other variants. The first is "Regular".</param>
sealed record Histogram(Caption Caption, Output Output, double PrintedError, double[] Draws, Mark[] Marks)
{
    public string Name => $"{Output.Name}, n = {Caption.Count}";

    public double RatioToCaption => Marks[0].Error.Value / PrintedError;

    public static Histogram[] MeasureAll(Effort effort, Action<double> progress) =>
        Steps.Run(Printed.Captions, progress, (caption, seed) => Measure(caption, effort, seed));

    /// <summary>The histograms of h0 and h1, from replicate means that are listed by output and then by replicate.</summary>
    public static IEnumerable<Histogram> From(Caption caption, double[][] scrambled, (Variant Variant, double[][] Means)[] others)
    {
        double[] printed = [caption.H0, caption.H1];
        foreach ((int i, Output output) in Problem.Sums(caption.Dimensions).Outputs.Index())
        {
            double[] draws = output.BatchErrors(scrambled[i]);
            Mark[] marks = [.. others.Select(other => Mark.Place(other.Variant, output, other.Means[i], draws))];
            yield return new(caption, output, Printed.Replicates * printed[i], draws, marks);
        }
    }

    public static double[][] ReplicateMeans(Variant variant, Caption caption, int replicates, long seed) =>
        Problem.Sums(caption.Dimensions).ReplicateMeans(variant.Create(caption.Dimensions, seed), caption.Count, replicates);

    /// <summary>A variant's MSE over that of random scrambling.</summary>
    public double AgainstScrambling(string variant) => Marks.Single(mark => mark.Variant.Name == variant).Error.Value / Draws.Average();

    private static IEnumerable<Histogram> Measure(Caption caption, Effort effort, long seed)
    {
        double[][] scrambled = ReplicateMeans(Variant.Scrambled(caption.Family), caption, effort.Draws * Printed.Replicates, seed);
        Variant[] others = [.. Variant.Shifted(caption.Family), Variant.MonteCarlo];
        return From(caption, scrambled, [.. others.Select(other => (other, ReplicateMeans(other, caption, effort.MarkReplicates, seed)))]);
    }
}
