using ScottPlot;
using ScottPlot.TickGenerators;

namespace PaperStudy;

static class Charts
{
    private const int LabelSize = 13;

    /// <summary>Labels an axis that holds base-10 logarithms, from low to high.</summary>
    public static void UseLogTicks(IAxis axis, double low, double high, Func<double, string> label)
    {
        double[] labelled = LabelledMantissas(decades: high - low);
        var ticks = new NumericManual();
        for (int decade = (int)Math.Floor(low); decade <= high; decade++)
        {
            foreach (double mantissa in labelled)
            {
                ticks.AddMajor(decade + Math.Log10(mantissa), label(mantissa * double.Exp10(decade)));
            }

            for (int digit = 2; digit < 10; digit++)
            {
                ticks.AddMinor(decade + Math.Log10(digit));
            }
        }

        axis.TickGenerator = ticks;
    }

    public static string Scientific(double value) => $"{value:0.#e0}";

    public static Plot WithLegendBelow()
    {
        var plot = new Plot();
        plot.ShowLegend(Edge.Bottom);
        plot.Legend.FontSize = 11;
        plot.Legend.ShadowColor = Colors.Transparent;
        return plot;
    }

    public static void LabelAxes(Plot plot, string x, string y)
    {
        plot.XLabel(x, LabelSize);
        plot.YLabel(y, LabelSize);
    }

    /// <summary>The shorter the axis, the more labels each decade needs for the axis to have a few.</summary>
    private static double[] LabelledMantissas(double decades) => decades switch
    {
        < 0.2 => [.. Enumerable.Range(10, 20).Select(tenths => tenths / 10.0), 3, 3.5, 4, 4.5, 5, 6, 7, 8, 9],
        < 0.5 => [1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 7, 8],
        < 1.2 => [1, 1.5, 2, 3, 5, 7],
        < 2.5 => [1, 2, 5],
        _ => [1],
    };
}
