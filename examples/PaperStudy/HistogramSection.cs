using ScottPlot;
using SpecializedQmc;

namespace PaperStudy;

/// <summary>Where each deterministic choice falls among the MSEs of random scrambles, and the check against the paper's captions.</summary>
static class HistogramSection
{
    /// <summary>An MSE from this many replicates is good to about 10 %, so a mark is not just one more noisy draw.</summary>
    private const int MarkReplicates = 400;

    public static void Write(Report report, bool quick, Action<double> progress)
    {
        int draws = quick ? 40 : 400;
        List<object[]> data = [];
        List<Cell[]> captions = [];
        report.Heading("Scrambled against deterministic, at fixed sizes");
        report.Paragraph($"Bars count {draws} MSEs of random scrambling, each from {Printed.Replicates} replicates. Lines mark the other variants, each from {MarkReplicates}. "
            + "The axis is logarithmic, so that none has to be left out. Lines can coincide: the variants share their shifts, and at n = b^k the factors of Faure barely change these integrals. h0 is on the left and h1 on the right.");
        foreach ((int seed, Caption caption) in Printed.Captions.Index())
        {
            progress((double)seed / Printed.Captions.Length);
            var problem = Problem.Sums(caption.Dimensions);
            Variant scrambled = Variant.Scrambled(caption.Family);
            Variant[] others = [.. Variant.Shifted(caption.Family), Variant.MonteCarlo];
            IReadOnlyList<Estimate> sample = Run(scrambled, caption, draws * Printed.Replicates, seed);
            IReadOnlyList<Estimate>[] marks = [.. others.Select(variant => Run(variant, caption, MarkReplicates, seed))];
            foreach ((int i, Output output) in problem.Outputs.Index())
            {
                double[] errors = [.. sample[i].ReplicateMeans.Chunk(Printed.Replicates).Select(means => means.Average(mean => Math.Pow(mean - output.Exact!.Value, 2)))];
                (Variant Variant, double Error)[] lines = [.. others.Zip(marks.Select(estimates => output.Error(estimates[i])))];
                report.Figure(Draw(scrambled, errors, lines), $"{caption.Family}: {output.Name}, n = {caption.Count}", height: 380);
                data.AddRange(errors.Select(error => (Variant: scrambled, Error: error)).Concat(lines).Select(entry => (object[])[output.Name, caption.Family, caption.Count, entry.Variant.Name, entry.Error]));

                double printed = Printed.Replicates * (i == 0 ? caption.H0 : caption.H1);
                double ratio = lines[0].Error / printed;
                captions.Add([$"{caption.Family}: {output.Name}", $"{caption.Count}", $"{lines[0].Error:0.00e0}", $"{printed:0.00e0}", new($"{ratio:F2}", ratio is < 1 / 3.0 or > 3)]);
            }
        }

        report.Heading("The paper's captions", 3);
        report.Paragraph("The captions give the MSE of the mean of all 25 replicates, so they are multiplied by 25 here. Each is itself an estimate from 25 draws. A ratio beyond a factor 3 is marked.");
        report.Table(["Regular, Shifted", "n", "Our MSE", "25 × caption", "Ratio"], captions);
        report.Csv("histograms.csv", "integrand,family,points,variant,mse", data);
    }

    public static IReadOnlyList<Estimate> Run(Variant variant, Caption caption, int replicates, long seed) =>
        Integrator.IntegrateOutputs(variant.Create(caption.Dimensions, seed), Problem.Sums(caption.Dimensions).Integrand, caption.Count, replicates);

    private static Plot Draw(Variant scrambled, double[] errors, (Variant Variant, double Error)[] lines)
    {
        Plot plot = Charts.WithLegendBelow();
        double[] logs = [.. errors.Concat(lines.Select(line => line.Error)).Select(Math.Log10)];
        (double low, double high) = (logs.Min() - 0.2, logs.Max() + 0.2);
        double width = (high - low) / 70;
        Bar[] bars = [.. errors.CountBy(error => Math.Floor(Math.Log10(error) / width))
            .Select(bin => new Bar { Position = (bin.Key + 0.5) * width, Value = bin.Value, Size = width, FillColor = Color.FromHex("#B8C4CE"), LineWidth = 0 })];
        plot.Add.Bars(bars).LegendText = scrambled.Name;
        foreach ((Variant variant, double error) in lines)
        {
            plot.Add.VerticalLine(Math.Log10(error), 2, Color.FromHex(variant.Color)).LegendText = variant.Name;
        }

        plot.Axes.SetLimits(low, high, 0, 1.1 * bars.Max(bar => bar.Value));
        Charts.UseLogTicks(plot.Axes.Bottom, low, high, Charts.Scientific);
        plot.XLabel("MSE", size: 13);
        plot.YLabel("count", size: 13);
        return plot;
    }
}
