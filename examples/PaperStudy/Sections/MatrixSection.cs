namespace PaperStudy;

/// <summary>The question that the paper leaves open: how other generating matrices fare in its framework.</summary>
static class MatrixSection
{
    public static void Write(Report report, MatrixComparison[] comparisons, Effort effort, UserNet? net)
    {
        report.Section("Other matrices");
        report.Paragraph($"""
            The paper leaves other generating matrices to future work. Here each set of points is scored from index 0
            with |k| ≤ ⌈log₂ n⌉, and its error comes from {effort.Replicates} replicates. The lowest error of each column is marked.
            "Triangular" is Faure times random non-singular lower triangular matrices, drawn once; only the shift then varies.
            It is one draw of a linear scramble, so its error equals that of scrambling only on average over the draws.
            A scrambled row is nested, and its scores are those of one scrambling.
            """);
        report.Paragraph("The criteria count cells in base 2, which are the cells that Sobol' points are built to fill.");
        report.Paragraph(net is null ? "To add a net of your own, run the study with --net FILE." : Describe(net));
        foreach (MatrixComparison comparison in comparisons)
        {
            WriteTable(report, comparison);
        }

        var data =
            from comparison in comparisons
            from output in comparison.Problem.Outputs.Index()
            from set in comparison.Sets
            let error = output.Item.ErrorWithInterval(set.Means[output.Index])
            let integrand = output.Item.Name
            select new object[] { integrand, comparison.Count, set.Variant.Name, set.Worst, set.Mean, error.Value, error.Low, error.High };
        report.Csv("matrices.csv", "integrand,points,matrices,worst,mean,error,low,high", data);
    }

    private static string Describe(UserNet net) => $"""
        The net in {net.Name} has {net.Dimensions} dimensions and {net.Capacity:N0} points, and appears wherever that is enough.
        Only its first n points are used, which does it no justice if its matrices were made for the whole net alone.
        """;

    private static void WriteTable(Report report, MatrixComparison comparison)
    {
        Output[] outputs = comparison.Problem.Outputs;
        double[] lowest = [.. outputs.Select((output, i) => comparison.Sets.Min(set => output.Error(set.Means[i])))];
        string[] header = [$"n = {comparison.Count}", "c", "c̄", .. outputs.Select(output => output.Name)];
        report.Table(header, comparison.Sets.Select(Row), TableStyle.Half);

        Cell[] Row(ScoredSet set) => [set.Variant.Name, $"{set.Worst:F2}", $"{set.Mean:F3}", .. set.Means.Select(Error)];

        Cell Error(double[] means, int i)
        {
            Measured error = outputs[i].ErrorWithInterval(means);
            return Cell.MarkedIf(error.Value == lowest[i], Numbers.Stacked(error, Numbers.Scientific));
        }
    }
}
