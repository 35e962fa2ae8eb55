namespace SpecializedQmc.Tool.Scoring;

/// <summary>What --measures chooses among. The measures of one group are computed together.</summary>
enum MeasureGroup
{
    Criteria,
    Cqe,
    TValue,
    Star,
    L2,
}

/// <summary>One number that is said about a point set.</summary>
/// <param name="Key">Its name in JSON.</param>
/// <param name="Label">Its name in a table.</param>
/// <param name="Meaning">A line of plain words.</param>
sealed record Measure(string Key, string Label, string Meaning)
{
    public static Measure Worst { get; } =
        new("worst", "c", "In the worst projection, two points share a cell this many times as often as chance.");

    public static Measure Mean { get; } =
        new("mean", "c̄", "The mean of that ratio over the projections. Up to 1, the points do not cluster.");

    /// <summary>1 for yes, and 0 for no.</summary>
    public static Measure Cqe { get; } =
        new("cqe", "c.q.e.", "Yes if cells of every shape, in all coordinates at once, hold no more pairs than chance.");

    public static Measure TValue { get; } =
        new("tValue", "t-value", "Every cell that should hold b^t points does, in the base b. The best is 0.");

    public static Measure Star { get; } =
        new("star", "star", "The largest gap between the volume of a box at the origin and its share of the points.");

    public static Measure Centered { get; } =
        new("centeredSquared", "centered²", "The mean squared gap between a box's volume and its share, for boxes at any corner.");

    public static Measure WrapAround { get; } =
        new("wrapAroundSquared", "wrap-around²", "That mean for boxes anywhere, which may wrap round the sides of the cube.");

    public static Measure Mixture { get; } =
        new("mixtureSquared", "mixture²", "A blend of the last two, which favours neither the middle nor the sides.");

    public static Measure L2Star { get; } =
        new("l2StarSquared", "L2-star²", "That mean for boxes at the origin only. It misleads in many dimensions.");

    public string Show(double value) => this == Cqe ? (value == 1 ? "yes" : "no") : Words.Number(value);
}

/// <summary>A measure of one point set, beside that of as many independent points.</summary>
/// <param name="Measure">Which it is.</param>
/// <param name="Value">Null if it was skipped.</param>
/// <param name="Independent">Null if it was skipped, or if it would pass the budget for independent points.</param>
sealed record Finding(Measure Measure, double? Value, double? Independent)
{
    /// <summary>The cause and the cure, if it was skipped.</summary>
    public string? WhySkipped { get; init; }

    public string ShownValue => Value is { } value ? Measure.Show(value) : "skipped";

    public string ShownIndependent => Independent is { } value ? Measure.Show(value) : "";
}
