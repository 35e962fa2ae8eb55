namespace SpecializedQmc.Bench;

/// <summary>Something to time: one call does <see cref="Comparison.Units"/> units of work.</summary>
/// <param name="Name">Its name in the table.</param>
/// <param name="Run">The work.</param>
/// <param name="IsBaseline">Whether it runs none of our code, so that a release has no version of its own.</param>
internal sealed record Contender(string Name, Action Run, bool IsBaseline = false);

/// <summary>Contenders that do the same work. The first is ours, and the others are reported as multiples of its time.</summary>
/// <param name="Name">The work.</param>
/// <param name="Units">Coordinates, or whatever else the time is divided by.</param>
/// <param name="Create">Sets the contenders up.</param>
/// <param name="PeerKeys">The lines of a peers file that belong in this row.</param>
internal sealed record Comparison(string Name, double Units, Func<Contender[]> Create, params string[] PeerKeys)
{
    public static IEnumerable<Comparison> All() =>
    [
        .. SequenceComparisons.All(),
        .. ReplicateComparisons.All(),
        .. MeasureComparisons.All(),
#if !RELEASE_1_0
        .. FamilyComparisons.All(),
        .. IntegrandComparisons.All(),
        .. DistributionComparisons.All(),
        .. StatisticsComparisons.All(),
#endif
        .. GeneratorComparisons.All(),
    ];
}
