namespace SpecializedQmc.Tests.Judges;

/// <summary>Pair counts by looking at every pair of points, whose coordinates are exact fractions.</summary>
internal sealed class PairJudge
{
    private readonly int[] _bases;
    private readonly int _count;
    private readonly int[][] _gammas;

    public PairJudge(long[][] numerators, long denominator, int[] bases)
    {
        (_bases, _count) = (bases, numerators.Length);
        _gammas = [.. from p in Enumerable.Range(0, _count)
                      from q in Enumerable.Range(0, p)
                      select bases.Select((b, j) => Gamma(numerators[p][j], numerators[q][j], denominator, b)).ToArray()];
    }

    /// <summary>Every vector of levels with a sum up to the bound, in lexicographic order.</summary>
    public static IEnumerable<int[]> Vectors(int length, int bound) => length == 0
        ? [[]]
        : Enumerable.Range(0, bound + 1).SelectMany(first => Vectors(length - 1, bound - first).Select(rest => (int[])[first, .. rest]));

    public long M(int[] k) => 2L * _gammas.Count(gamma => k.Select((level, j) => gamma[j] >= level).All(met => met));

    public long N(int[] i) => 2L * _gammas.Count(gamma => gamma.SequenceEqual(i));

    public double C(int[] k) => k.Select((level, j) => Math.Pow(_bases[j], level)).Aggregate((a, b) => a * b) * M(k) / _count / (_count - 1);

    /// <summary>The vectors inside a projection at which some pair is left, found from the pairs themselves.</summary>
    public IEnumerable<int[]> Occupied(IReadOnlyList<int> coordinates, int bound) => _gammas
        .SelectMany(gamma => coordinates.Aggregate<int, IEnumerable<int[]>>([new int[_bases.Length]], (vectors, j) =>
            vectors.SelectMany(k => Enumerable.Range(0, Math.Min(gamma[j], bound - k.Sum()) + 1).Select(level => (int[])[.. k[..j], level, .. k[(j + 1)..]]))))
        .DistinctBy(k => string.Join(',', k))
        .Where(k => k.Sum() > 0);

    private static int Gamma(long x, long y, long denominator, int b) =>
        x == y ? int.MaxValue : x * b / denominator == y * b / denominator ? 1 + Gamma(x * b % denominator, y * b % denominator, denominator, b) : 0;
}
