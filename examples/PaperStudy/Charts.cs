using ScottPlot;
using ScottPlot.TickGenerators;

namespace PaperStudy;

static class Charts
{
    /// <summary>Labels an axis that holds base-10 logarithms.</summary>
    public static void UseLogTicks(IAxis axis, double low, double high, Func<double, string> label)
    {
        var ticks = new NumericManual();
        for (int decade = (int)Math.Floor(low); decade <= high; decade++)
        {
            for (int digit = 1; digit < 10; digit++)
            {
                double position = decade + Math.Log10(digit);
                if (digit == 1 || (digit is 2 or 5 && high - low < 2.5))
                {
                    ticks.AddMajor(position, label(digit * Math.Pow(10, decade)));
                }
                else
                {
                    ticks.AddMinor(position);
                }
            }
        }

        axis.TickGenerator = ticks;
    }

    public static string Scientific(double value) => $"{value:0e0}";

    public static Plot WithLegendBelow()
    {
        var plot = new Plot();
        plot.ShowLegend(Edge.Bottom);
        plot.Legend.FontSize = 11;
        plot.Legend.ShadowColor = Colors.Transparent;
        return plot;
    }
}
