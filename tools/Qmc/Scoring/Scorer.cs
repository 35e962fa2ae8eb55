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

    private readonly PointSet _points;
    private readonly CellChoice _cells;
    private readonly Effort _effort;
    private readonly IndependentPoints _independent;
    private readonly ProgressBar _progress;
    private readonly List<Finding> _findings = [];
    private CbCriterion? _criterion;
    private CqeVerdict? _verdict;

    private Scorer(PointSet points, ScoreOptions options, IndependentPoints independent, ProgressBar progress)
    {
        _points = points;
        _cells = options.CellsFor(points);
        _effort = options.EffortWith(progress);
        _independent = independent;
        _progress = progress;
    }

    public static Score Score(PointFile file, ScoreOptions options, IndependentPoints independent, ProgressBar progress)
    {
        var scorer = new Scorer(file.Points, options, independent, progress);
        foreach (MeasureGroup group in options.Groups.Distinct().Order())
        {
            scorer.Take(group);
        }

        return new(file, scorer._cells, scorer._findings, scorer._criterion, scorer._verdict);
    }

    private void Take(MeasureGroup group)
    {
        switch (group)
        {
            case MeasureGroup.Criteria:
                Compare(group, [Measure.Worst, Measure.Mean], Criteria);
                break;
            case MeasureGroup.Cqe:
                Compare(group, [Measure.Cqe], Cqe);
                break;
            case MeasureGroup.TValue:
                Compare(group, [Measure.TValue], (points, effort) => [effort.TValue(points, BaseOfNet())]);
                break;
            case MeasureGroup.Star:
                Compare(group, [Measure.Star], (points, effort) => [effort.Star(points)]);
                break;
            case MeasureGroup.L2:
                TakeL2();
                break;
        }
    }

    /// <summary>Measures the file's points, and then independent ones in the same way.</summary>
    private void Compare(MeasureGroup group, Measure[] measures, Func<PointSet, Effort, double[]> compute) => OrSkip(measures, () =>
    {
        double[] values = compute(_points, _effort);
        _progress.Begin($"{measures[0].Label} of independent points");
        double[]? independent = _independent.Simulate(group, _points, _effort, compute);
        return measures.Select((measure, index) => new Finding(measure, values[index], independent?[index]));
    });

    private void TakeL2()
    {
        foreach ((Measure measure, var compute, double diagonalMean, double mean) in L2Measures)
        {
            double expected = IndependentPoints.ExpectedDiscrepancy(_points, diagonalMean, mean);
            OrSkip([measure], () => [new(measure, _effort.L2(_points, compute), double.IsNormal(expected) ? expected : null)]);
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

    private double[] Criteria(PointSet points, Effort effort)
    {
        CbCriterion criterion = effort.Criteria(points, _cells);
        _criterion ??= criterion;
        return [criterion.Worst, criterion.Mean];
    }

    private double[] Cqe(PointSet points, Effort effort)
    {
        CqeVerdict verdict = effort.Cqe(points, _cells.Bases);
        _verdict ??= verdict;
        return [verdict.IsCqe ? 1 : 0];
    }

    /// <summary>Only b^m points in one base b have a t-value.</summary>
    private int BaseOfNet()
    {
        int radix = _cells.CommonBase ?? throw new SkippedException("It needs one base for all coordinates. Give --base a single one.");
        int count = _points.Count;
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
