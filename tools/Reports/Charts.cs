using ScottPlot;
using ScottPlot.TickGenerators;

namespace SpecializedQmc.Reports;

static class Charts
{
    private const int LabelSize = 13;

    /// <summary>In decades. A shorter logarithmic axis is nearly linear, and may hold no round value.</summary>
    private const double ShortAxis = 0.5;

    /// <summary>Labels an axis that holds base-10 logarithms, from low to high.</summary>
    public static void UseLogTicks(IAxis axis, double low, double high, Func<double, string> label)
    {
        var ticks = new NumericManual();
        foreach (double value in high - low < ShortAxis ? EvenValues(double.Exp10(low), double.Exp10(high)) : RoundValues(low, high))
        {
            ticks.AddMajor(Math.Log10(value), label(value));
        }

        axis.TickGenerator = ticks;
    }

    public static string Scientific(double value) => $"{value:0.##e0}";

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

    /// <summary>A few values from low to high, in equal steps of 1, 2 or 5 times a power of 10.</summary>
    private static IEnumerable<double> EvenValues(double low, double high)
    {
        const int MostSteps = 7;
        if (low == high)
        {
            return [low];
        }

        double leastStep = (high - low) / MostSteps;
        double power = double.Exp10(Math.Floor(Math.Log10(leastStep)));
        double step = power * ((double[])[1, 2, 5, 10]).First(multiple => multiple * power >= leastStep);
        double first = Math.Floor(low / step) * step;
        return Enumerable.Range(0, MostSteps + 2).Select(i => first + i * step);
    }

    /// <summary>The shorter the axis, the more labels each decade needs for the axis to have a few.</summary>
    private static IEnumerable<double> RoundValues(double lowLog, double highLog)
    {
        double[] mantissas = (highLog - lowLog) switch
        {
            < 1.2 => [1, 1.5, 2, 3, 5, 7],
            < 2.5 => [1, 2, 5],
            _ => [1],
        };
        return
            from decade in Enumerable.Sequence(Math.Floor(lowLog), Math.Ceiling(highLog), 1)
            from mantissa in mantissas
            select mantissa * double.Exp10(decade);
    }
}
