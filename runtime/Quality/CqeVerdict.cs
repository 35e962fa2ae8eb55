namespace SpecializedQmc;

/// <summary>Whether a point set is completely quasi-equidistributed (c.q.e.), and what follows for its scrambles.</summary>
public sealed class CqeVerdict
{
    internal CqeVerdict(int[]? witness, RepeatedValue? repeat)
    {
        Witness = witness;
        Repeat = repeat;
    }

    /// <summary>Whether C_b(k) ≤ 1 for every k.</summary>
    public bool IsCqe => Witness is null;

    /// <summary>A k with C_b(k) &gt; 1, one level per coordinate, if there is one.</summary>
    public IReadOnlyList<int>? Witness { get; }

    /// <summary>
    /// Whether the set is negatively lower orthant dependent after linear or nested scrambling in these bases.
    /// Null if a coordinate repeats a value, since the theorem that decides it then does not apply.
    /// </summary>
    public bool? IsNlod => Repeat is null ? IsCqe : null;

    /// <summary>Two points that share a value in one coordinate, if any do.</summary>
    public RepeatedValue? Repeat { get; }

    /// <summary>The verdict, with the witness and any repeated value.</summary>
    public override string ToString()
    {
        if (Witness is null)
        {
            return "c.q.e.: C_b(k) ≤ 1 for every k, so the scrambled set is NLOD";
        }

        string verdict = $"not c.q.e.: C_b(k) > 1 at k = ({string.Join(", ", Witness)})";
        return Repeat is null ? $"{verdict}, so the scrambled set is not NLOD" : $"{verdict}; {Repeat}";
    }
}
