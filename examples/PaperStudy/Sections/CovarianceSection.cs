namespace PaperStudy;

/// <summary>Where the dependence between two points is really negative.</summary>
static class CovarianceSection
{
    public static void Write(Report report, PairDependence[] pairs, Effort effort)
    {
        report.Section("The covariance of a pair");
        report.Paragraph($"""
            The variance of a mean of n points is σ²/n + (n − 1)/n · Cov, where σ² is the integrand's variance at one point
            and Cov is its covariance at two different points of one replicate. So points beat Monte Carlo exactly when Cov is negative.
            Each entry gives Cov from {effort.Replicates} replicates, its interval, and then the scaled covariance (n − 1)·Cov/σ².
            That is −1 for a rule with no error, and 0 for independent points.
            """);
        report.Paragraph("""
            Blue is negative and red is positive over the whole interval. Monte Carlo is the control:
            its true covariance is 0, so about one in twenty of its entries is coloured by chance.
            """);
        var variants = pairs.GroupBy(pair => $"{pair.Family}, {pair.Variant.Name}");
        report.Table(["Variant", "Negative", "Not clear", "Positive", "Where it is positive"], variants.Select(Tally), TableStyle.Prose);
        foreach (var family in pairs.GroupBy(pair => pair.Family))
        {
            string[] header = [$"{family.Key}", .. family.Select(pair => pair.Variant.Name).Distinct()];
            var rows = family.GroupBy(pair => $"{pair.Output.Name}\nn = {pair.Count}");
            report.Table(header, rows.Select(row => (Cell[])[row.Key, .. row.Select(Entry)]), TableStyle.Dense);
        }

        const string Columns = "integrand,family,variant,points,covariance,low,high,scaled,scaled_low,scaled_high";
        report.Csv("covariances.csv", Columns, pairs.Select(Data));
    }

    private static Cell[] Tally(IGrouping<string, PairDependence> variant)
    {
        int negative = variant.Count(pair => pair.IsNegative);
        string[] positive = [.. variant.Where(pair => pair.IsPositive).Select(pair => $"{pair.Output.Name}, n = {pair.Count}")];
        int unclear = variant.Count() - negative - positive.Length;
        return [variant.Key, $"{negative}", $"{unclear}", $"{positive.Length}", string.Join('\n', positive)];
    }

    private static Cell Entry(PairDependence pair) =>
        SignedCells.Of(pair.Covariance, $"{Numbers.Stacked(pair.Covariance, Numbers.Scientific)}\nscaled {pair.Scaled.Value:F3}");

    private static object[] Data(PairDependence pair) =>
    [
        pair.Output.Name, pair.Family, pair.Variant.Name, pair.Count,
        pair.Covariance.Value, pair.Covariance.Low, pair.Covariance.High,
        pair.Scaled.Value, pair.Scaled.Low, pair.Scaled.High,
    ];
}
