namespace SpecializedQmc.Bench;

/// <summary>Something to time: one call does <see cref="Comparison.Units"/> units of work.</summary>
internal sealed record Contender(string Name, Action Run);

/// <summary>Contenders that do the same work. The first is ours, and the others are reported as multiples of its time.</summary>
/// <param name="Name">The work.</param>
/// <param name="Units">Coordinates, or whatever else the time is divided by.</param>
/// <param name="Create">Sets the contenders up.</param>
/// <param name="PeerKeys">The lines of a peers file that belong in this row.</param>
internal sealed record Comparison(string Name, double Units, Func<Contender[]> Create, params string[] PeerKeys);
