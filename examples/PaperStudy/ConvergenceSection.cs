using ScottPlot;
using SpecializedQmc;

namespace PaperStudy;

/// <summary>The error against the sample size, for every integrand and variant.</summary>
static class ConvergenceSection
{
    public static void Write(Report report, bool quick, Action<double> progress)
    {
        var runs = (from problem in Problem.All from family in Enum.GetValues<Family>() from variant in Variant.All(family) select (problem, family, variant)).ToArray();
        Curve[] curves = [.. runs.SelectMany((run, i) =>
        {
            progress((double)i / runs.Length);
            return Measure(run.problem, run.family, run.variant, quick, seed: i);
        })];

        report.Heading("Which scrambling wins?");
        report.Paragraph("Each entry is a variant's error divided by that of random scrambling, as the geometric mean over all sample sizes. Below 1 is better than scrambling, and is marked. "
            + $"With {Printed.Replicates} replicates, a ratio between 0.5 and 2 may be noise.");
        foreach (IGrouping<Family, Curve> family in curves.GroupBy(curve => curve.Family))
        {
            string scrambled = Variant.Scrambled(family.Key).Name;
            report.Table([$"{family.Key}, against {scrambled}", .. Variant.All(family.Key).Select(variant => variant.Name).Where(name => name != scrambled)], family.GroupBy(curve => curve.Output).Select(output =>
            {
                double baseline = output.Single(curve => curve.Variant.Name == scrambled).Typical;
                return (Cell[])[output.Key.Name, .. output.Where(curve => curve.Variant.Name != scrambled).Select(curve => curve.Typical / baseline).Select(ratio => new Cell(ratio < 100 ? $"{ratio:G3}" : $"{ratio:N0}", ratio < 1))];
            }));
        }

        report.Heading("Convergence");
        report.Paragraph($"The MSE of one replicate, or its variance where the integral is not known, from V = {Printed.Replicates} replicates. Faure is on the left and Halton on the right.");
        foreach (IGrouping<(Output Output, Family Family), Curve> figure in curves.GroupBy(curve => curve.Output).SelectMany(output => output.GroupBy(curve => (curve.Output, curve.Family))))
        {
            report.Figure(Draw([.. figure]), $"{figure.Key.Family}: {figure.Key.Output.Name}");
        }

        report.Csv("convergence.csv", "integrand,family,variant,points,measure,error", curves.SelectMany(curve =>
            curve.Sizes.Zip(curve.Errors, (n, error) => (object[])[curve.Output.Name, curve.Family, curve.Variant.Name, n, curve.Output.ErrorName, error])));
    }

    private static IEnumerable<Curve> Measure(Problem problem, Family family, Variant variant, bool quick, long seed)
    {
        long[] sizes = [.. Enumerable.Range(1, quick ? 10 : problem.Steps).Select(m => (long)m * problem.Step)];
        IReadOnlyList<IReadOnlyList<Estimate>> estimates = Integrator.IntegrateAtSizes(variant.Create(problem.Dimensions, seed), problem.Integrand, sizes, Printed.Replicates);
        return problem.Outputs.Select((output, i) => new Curve(output, family, variant, sizes, [.. estimates.Select(atSize => output.Error(atSize[i]))]));
    }

    private static Plot Draw(Curve[] curves)
    {
        Plot plot = Charts.WithLegendBelow();
        double[] xs = [.. curves[0].Sizes.Select(n => Math.Log10(n))];
        foreach (Curve curve in curves)
        {
            ScottPlot.Plottables.Scatter line = plot.Add.Scatter(xs, [.. curve.Errors.Select(Math.Log10)], Color.FromHex(curve.Variant.Color));
            (line.LegendText, line.MarkerSize, line.LineWidth) = (curve.Variant.Name, 3, 1.5f);
        }

        Charts.UseLogTicks(plot.Axes.Bottom, xs[0], xs[^1], n => $"{n:N0}");
        Charts.UseLogTicks(plot.Axes.Left, Math.Log10(curves.Min(curve => curve.Errors.Min())), Math.Log10(curves.Max(curve => curve.Errors.Max())), Charts.Scientific);
        plot.XLabel("points n", size: 13);
        plot.YLabel(curves[0].Output.ErrorName, size: 13);
        return plot;
    }

    private sealed record Curve(Output Output, Family Family, Variant Variant, long[] Sizes, double[] Errors)
    {
        public double Typical => Math.Exp(Errors.Average(Math.Log));
    }
}
