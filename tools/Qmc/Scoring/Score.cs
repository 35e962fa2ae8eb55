using SpecializedQmc.Tool.Reading;

namespace SpecializedQmc.Tool.Scoring;

/// <summary>All that was found about one file.</summary>
/// <param name="File">Its points.</param>
/// <param name="Cells">What the criteria count in.</param>
/// <param name="Findings">One for each measure that was asked for.</param>
/// <param name="Criterion">The scores behind c and c̄, unless those were skipped.</param>
/// <param name="Verdict">The reason for the c.q.e. verdict, unless that was skipped.</param>
sealed record Score(PointFile File, CellChoice Cells, IReadOnlyList<Finding> Findings, CbCriterion? Criterion, CqeVerdict? Verdict)
{
    private const int ListedProjections = 5;

    public IEnumerable<ProjectionScore> WorstProjections => Worst(Criterion?.Projections ?? [], ListedProjections);

    public static IEnumerable<ProjectionScore> Worst(IEnumerable<ProjectionScore> projections, int count) =>
        projections.OrderByDescending(projection => projection.Score).Take(count);

    public string NameOf(int coordinate) => File.Table.Columns[coordinate].Name;
}
