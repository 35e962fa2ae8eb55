namespace SpecializedQmc.Quality;

/// <summary>A visitor made of two functions.</summary>
internal sealed class PairVisitor(Func<int> maxLevel, Action<ReadOnlySpan<int>, double, long> visit) : IPairVisitor
{
    public int MaxLevel => maxLevel();

    public static int Total(ReadOnlySpan<int> k)
    {
        int total = 0;
        foreach (int level in k)
        {
            total += level;
        }

        return total;
    }

    public void Visit(ReadOnlySpan<int> k, double cells, long pairs) => visit(k, cells, pairs);
}
