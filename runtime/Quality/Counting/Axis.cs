namespace SpecializedQmc.Quality;

/// <summary>A coordinate of a projection, and the levels of it to visit.</summary>
internal readonly record struct Axis(KeyColumn Column, int Lowest = 0, int Highest = int.MaxValue)
{
    /// <summary>Levels past the digits of a key have the same pairs as the last one, which stands for them.</summary>
    public int FirstLevel => Math.Min(Lowest, Column.Depth);

    public int LastLevel => Math.Min(Highest, Column.Depth);
}
