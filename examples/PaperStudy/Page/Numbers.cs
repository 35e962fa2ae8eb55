namespace PaperStudy;

/// <summary>How the page shows each kind of number. The CSV files keep every digit.</summary>
static class Numbers
{
    public static string Scientific(double value) => $"{value:0.00e0}";

    public static string TwoDecimals(double value) => $"{value:F2}";

    public static string Percent(double share) => $"{100 * share:0.#}%";

    /// <summary>Three significant digits, with an exponent only for very small or large values.</summary>
    public static string Ratio(double value) => Math.Abs(value) switch
    {
        (> 0 and < 0.001) or >= 999.5 => Scientific(value),
        _ => $"{value:G3}",
    };

    public static string PlusMinus(Measured measured) => $"{measured.Value:F2} ± {measured.High - measured.Value:F2}";

    /// <summary>The value, with its interval on a second line, which keeps a table narrow.</summary>
    public static string Stacked(Measured measured, Func<double, string> format) =>
        $"{format(measured.Value)}\n[{format(measured.Low)}, {format(measured.High)}]";
}
