using System.Numerics;

namespace SpecializedQmc.Quality;

/// <summary>A point in a list that is kept by cell and, within a cell, in the order of one coordinate.</summary>
/// <param name="Point">The point's number.</param>
/// <param name="Link">0 if the point starts a cell. Otherwise 1 + the leading bits that its key shares with the point before.</param>
internal readonly record struct Entry(uint Point, uint Link)
{
    /// <summary>The link between equal keys.</summary>
    public const uint LinkOfEquals = 1 + 64;

    [MethodImpl(AggressiveInlining)]
    public static uint LinkBetween(ulong key, ulong previousKey) => 1 + (uint)BitOperations.LeadingZeroCount(key ^ previousKey);
}
