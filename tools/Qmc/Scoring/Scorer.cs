using SpecializedQmc.Mathematics;
using SpecializedQmc.Tool.Reading;

namespace SpecializedQmc.Tool.Scoring;

/// <summary>Takes each measure of one file that was asked for. One that cannot be had is skipped, and the others still come out.</summary>
sealed class Scorer
{
    /// <summary>Each with ∫ K(x, x) dx and ∫∫ K(x, y) dx dy of its kernel in one coordinate.</summary>
    private static readonly (Measure Measure, Func<PointSet, RunOptions, double> Compute, double DiagonalMean, double Mean)[] L2Measures =
    [
        (Measure.Centered, Discrepancy.CenteredSquared, 5.0 / 4, 13.0 / 12),
        (Measure.WrapAround, Discrepancy.WrapAroundSquared, 3.0 / 2, 4.0 / 3),
        (Measure.Mixture, Discrepancy.MixtureSquared, 7.0 / 4, 19.0 / 12),
        (Measure.L2Star, Discrepancy.L2StarSquared, 1.0 / 2, 1.0 / 3),
    ];

    private readonly PointFile _file;
    private readonly MeasureGroup[] _groups;
    private readonly CellChoice _cells;
    private readonly Effort _effort;
    private readonly IndependentPoints _independent;
    private readonly ProgressBar _progress;
    private readonly List<Finding> _findings = [];

    /// <exception cref="UsageException">The options do not suit the file.</exception>
    public Scorer(PointFile file, ScoreOptions options, IndependentPoints independent, ProgressBar progress)
    {
        _file = file;
        _groups = options.Groups;
        _cells = options.CellsFor(file.Points);
        _effort = options.EffortWith(progress);
        _independent = independent;
        _progress = progress;
    }

    private PointSet Points => _file.Points;

    public Score Score()
    {
        CbCriterion? criterion = Compare(
            MeasureGroup.Criteria,
            [Measure.Worst, Measure.Mean],
            (points, effort) => effort.Criteria(points, _cells),
            found => [found.Worst, found.Mean]);
        CqeVerdict? verdict = Compare(
            MeasureGroup.Cqe, [Measure.Cqe], (points, effort) => effort.Cqe(points, _cells.Bases), found => [found.IsCqe ? 1 : 0]);
        Compare(MeasureGroup.TValue, [Measure.TValue], (points, effort) => effort.TValue(points, BaseOfNet()), t => [t]);
        Compare(MeasureGroup.Star, [Measure.Star], (points, effort) => effort.Star(points), star => [star]);
        if (_groups.Contains(MeasureGroup.L2))
        {
            TakeL2();
        }

        return new(_file, _cells, _findings, criterion, verdict);
    }

    /// <summary>Measures the file's points, and then independent ones in the same way. Returns the file's own result.</summary>
    private T? Compare<T>(MeasureGroup group, Measure[] measures, Func<PointSet, Effort, T> compute, Func<T, double[]> valuesOf)
    {
        T? result = default;
        if (_groups.Contains(group))
        {
            OrSkip(measures, Find);
        }

        return result;

        IEnumerable<Finding> Find()
        {
            result = compute(Points, _effort);
            double[] values = valuesOf(result);
            _progress.Begin($"{measures[0].Label} of independent points");
            double[]? independent = _independent.Simulate(group, Points, _effort, (points, effort) => valuesOf(compute(points, effort)));
            return measures.Select((measure, index) => new Finding(measure, values[index], independent?[index]));
        }
    }

    private void TakeL2()
    {
        foreach ((Measure measure, var compute, double diagonalMean, double mean) in L2Measures)
        {
            double expected = IndependentPoints.ExpectedDiscrepancy(Points, diagonalMean, mean);
            OrSkip([measure], () => [new(measure, _effort.L2(Points, compute), double.IsNormal(expected) ? expected : null)]);
        }
    }

    private void OrSkip(Measure[] measures, Func<IEnumerable<Finding>> find)
    {
        try
        {
            _progress.Begin(measures[0].Label);
            _findings.AddRange(find());
        }
        catch (SkippedException skipped)
        {
            _findings.AddRange(measures.Select(measure => new Finding(measure, null, null) { WhySkipped = skipped.Message }));
        }
    }

    /// <summary>Only b^m points in one base b have a t-value.</summary>
    private int BaseOfNet()
    {
        int radix = _cells.CommonBase ?? throw new SkippedException("It needs one base for all coordinates. Give --base a single one.");
        int count = Points.Count;
        long lowerPower = Radix.Power(radix, Radix.DigitsWithin(radix, count));
        if (lowerPower == count)
        {
            return radix;
        }

        int[] primes = [.. Primes.DistinctFactors(count)];
        string cure = primes is [var prime] && prime < count ? $"--base {prime}" : $"--count {Math.Max(lowerPower, radix)}";
        throw new SkippedException($"It needs a power of the base {radix} as the number of points. Try {cure}.");
    }
}
