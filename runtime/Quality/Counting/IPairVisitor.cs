namespace SpecializedQmc.Quality;

/// <summary>Receives M_b(k) for each k in a sweep at which it is not 0, in lexicographic order.</summary>
internal interface IPairVisitor
{
    /// <summary>The bound on |k|. Lowering it prunes the rest of the sweep; a negative one ends it.</summary>
    int MaxLevel { get; }

    /// <param name="k">One level for each axis of the projection.</param>
    /// <param name="cells">Π b_j^(k_j).</param>
    /// <param name="pairs">M_b(k).</param>
    void Visit(ReadOnlySpan<int> k, double cells, long pairs);
}
