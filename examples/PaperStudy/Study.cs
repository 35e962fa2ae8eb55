using Spectre.Console;

namespace PaperStudy;

/// <summary>Runs the experiments, and then writes the report, which opens with the verdicts that rest on all of them.</summary>
static class Study
{
    public static Report Run(Effort effort, UserNet? net) => AnsiConsole.Progress()
        .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new ElapsedTimeColumn())
        .Start(display => Write(Measure(effort, net, display), effort, net));

    private static Findings Measure(Effort effort, UserNet? net, ProgressContext display)
    {
        return new(
            Convergence.MeasureAll(effort, Bar("Convergence")),
            Histogram.MeasureAll(effort, Bar("Histograms")),
            Reading.MeasureAll(effort, Bar("The exception")),
            PairDependence.MeasureAll(effort, Bar("Covariances")),
            Criteria.MeasureAll(Bar("Tables 1 to 4")),
            Prediction.MeasureAll(effort, Bar("c against the error")),
            MatrixComparison.MeasureAll(effort, net, Bar("Other matrices")));

        Action<double> Bar(string name)
        {
            ProgressTask task = display.AddTask(name, maxValue: 1);
            return share => task.Value = share;
        }
    }

    private static Report Write(Findings findings, Effort effort, UserNet? net)
    {
        var report = new Report("Scrambling, reassessed");
        string extent = effort == Effort.Quick
            ? $"This quick run has only {effort.MostSizes} of the paper's sample sizes and few draws, so its verdicts are rough."
            : "The curves and histograms have all the paper's sample sizes.";
        report.Paragraph($"""
            A rerun with SpecializedQmc of H. Faure, G. Y. Dong and C. Lemieux, "{Printed.Title}" (arXiv 2209.02013). {extent}
            """);
        report.Paragraph("""
            Every variant that is not called scrambled or Monte Carlo is a deterministic choice with a random digital shift.
            An error is the mean squared error (MSE) of one replicate, or its variance where the integral is not known.
            Brackets and ± give intervals of about 95 %. Coordinates count from 0.
            """);
        report.Paragraph("""
            Halton's Offset adds a constant to each digit of Faure 1992, which a digital shift absorbs.
            So the two have the same law here, and any difference between their errors is noise.
            """);
        ClaimSection.Write(report, PaperClaims.Judge(findings));
        ConvergenceSection.Write(report, findings.Curves, effort);
        HistogramSection.Write(report, findings.Histograms, effort);
        ExceptionSection.Write(report, findings.Readings, effort);
        CovarianceSection.Write(report, findings.Dependences, effort);
        CriteriaSection.Write(report, findings.Criteria);
        ProjectionSection.Write(report);
        PredictionSection.Write(report, findings.Predictions, effort);
        MatrixSection.Write(report, findings.Matrices, effort, net);
        return report;
    }
}
