using SpecializedQmc.Estimation;
using static System.FormattableString;

namespace SpecializedQmc;

/// <summary>
/// An integration cut into numbered pieces, each a range of one replicate, for other processes or machines.
/// Their results merge, in any order, into the bits that <see cref="Integrator"/> gives.
/// </summary>
public sealed class IntegrationPlan
{
    private const int MaxPieces = 1 << 24;

    private readonly int _piecesPerReplicate;

    /// <summary>Plans the pieces. The same arguments give the same plan on every machine.</summary>
    /// <param name="points">The number of points in each replicate.</param>
    /// <param name="replicates">The number of independent replicates, at least two.</param>
    /// <param name="pieceSize">The points in a piece; rounded up to a multiple of 4,096.</param>
    public IntegrationPlan(long points, int replicates, long pieceSize = 1 << 20)
    {
        Integrator.CheckPoints(points);
        Integrator.CheckPoints(pieceSize);
        Estimate.CheckReplicates(replicates);
        Points = points;
        Replicates = replicates;
        PieceSize = (Math.Min(pieceSize, 1L << 52) + SegmentSum.Length - 1) / SegmentSum.Length * SegmentSum.Length;
        long perReplicate = (points - 1) / PieceSize + 1;
        _piecesPerReplicate = perReplicate <= MaxPieces / replicates
            ? (int)perReplicate
            : throw new ArgumentOutOfRangeException(nameof(pieceSize), pieceSize, Invariant($"The plan passes the limit of {MaxPieces} pieces. Use larger pieces."));
    }

    /// <summary>The number of points in each replicate.</summary>
    public long Points { get; }

    /// <summary>The number of replicates.</summary>
    public int Replicates { get; }

    /// <summary>The number of points in each piece but the last of a replicate.</summary>
    public long PieceSize { get; }

    /// <summary>Pieces are numbered from 0 to one less than this.</summary>
    public int PieceCount => _piecesPerReplicate * Replicates;

    /// <summary>Evaluates one piece on the calling thread.</summary>
    public PieceResult Evaluate(QmcSequence sequence, Integrand integrand, int piece, CancellationToken cancellationToken = default)
    {
        ReplicateRun.CheckInputs(sequence, integrand);
        sequence.CheckRange(0, Points, nameof(sequence));
        if ((uint)piece >= (uint)PieceCount)
        {
            throw new ArgumentOutOfRangeException(nameof(piece), piece, Invariant($"There is no such piece. Use 0 to {PieceCount - 1}."));
        }

        (int replicate, long start, long count) = Range(piece);
        var walker = new RangeWalker(sequence, integrand, cancellationToken);
        walker.Begin(replicate, start, []);
        walker.AdvanceTo(start + count);
        return new(PieceResult.FingerprintOf(sequence), replicate, start, count, [.. Enumerable.Range(0, integrand.Outputs).Select(output =>
        {
            var sum = new ExactSum();
            walker.AddTo(sum, output, withOpen: true);
            return sum.Parts.ToArray();
        })]);
    }

    /// <summary>One estimate for each output.</summary>
    /// <exception cref="ArgumentException">A piece is missing or repeated, or comes from another plan, sequence or seed.</exception>
    public IReadOnlyList<Estimate> Merge(IEnumerable<PieceResult> results)
    {
        ArgumentNullException.ThrowIfNull(results);
        bool[] seen = new bool[PieceCount];
        PieceResult? first = null;
        ExactSum[] sums = [];
        foreach (PieceResult result in results)
        {
            ArgumentNullException.ThrowIfNull(result, nameof(results));
            if (first is null)
            {
                first = result;
                sums = [.. Enumerable.Range(0, checked(Replicates * result.Sums.Length)).Select(_ => new ExactSum())];
            }

            long piece = (long)result.Replicate * _piecesPerReplicate + result.Start / PieceSize;
            string? flaw = piece >= PieceCount || Range((int)piece) != (result.Replicate, result.Start, result.Count) ? "is not a piece of this plan. Use the same points, replicates and piece size everywhere"
                : result.Fingerprint != first.Fingerprint || result.Sums.Length != first.Sums.Length ? "comes from another sequence, seed or integrand than the first. Use the same ones everywhere"
                : seen[piece] ? Invariant($"repeats piece {piece}. Give each piece once")
                : null;
            if (flaw is not null)
            {
                throw new ArgumentException(Invariant($"The result for replicate {result.Replicate}, {result.Count} points from index {result.Start}, {flaw}."), nameof(results));
            }

            seen[piece] = true;
            for (int output = 0; output < result.Sums.Length; output++)
            {
                sums[result.Replicate * result.Sums.Length + output].Add(result.Sums[output]);
            }
        }

        int missing = Array.IndexOf(seen, false);
        return missing < 0
            ? Estimate.FromSums(sums, first!.Sums.Length, Points)
            : throw new ArgumentException(Invariant($"{seen.AsSpan().Count(false)} piece(s) are missing, the first being piece {missing} (replicate {Range(missing).Replicate}, from index {Range(missing).Start}). Evaluate them and merge again."), nameof(results));
    }

    private (int Replicate, long Start, long Count) Range(int piece)
    {
        long start = piece % _piecesPerReplicate * PieceSize;
        return (piece / _piecesPerReplicate, start, Math.Min(PieceSize, Points - start));
    }
}
