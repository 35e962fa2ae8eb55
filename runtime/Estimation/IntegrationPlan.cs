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

    /// <summary>No sequence has more points.</summary>
    private const long LargestPiece = 1L << Radix.BinaryDigits;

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
        PieceSize = (Math.Min(pieceSize, LargestPiece) + SegmentSum.Length - 1) / SegmentSum.Length * SegmentSum.Length;
        long perReplicate = (points - 1) / PieceSize + 1;
        if (perReplicate > MaxPieces / replicates)
        {
            long smallest = (points - 1) / (MaxPieces / replicates) + 1;
            string cure = smallest <= LargestPiece ? Invariant($"Use pieces of at least {smallest} points.") : "Use fewer points.";
            throw new ArgumentOutOfRangeException(
                nameof(pieceSize), pieceSize, Invariant($"The plan passes the limit of {MaxPieces} pieces. {cure}"));
        }

        _piecesPerReplicate = (int)perReplicate;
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
        var walker = new RangeWalker(sequence, integrand);
        walker.Begin(replicate, start, []);
        walker.AdvanceTo(start + count, _ => cancellationToken.ThrowIfCancellationRequested());
        return new(SequenceIdentity.Of(sequence), replicate, start, count, integrand.Outputs, walker.Sums(withOpen: true));
    }

    /// <summary>One estimate for each output.</summary>
    /// <exception cref="ArgumentException">A piece is missing or repeated, or comes from another plan, sequence or seed.</exception>
    public IReadOnlyList<Estimate> Merge(IEnumerable<PieceResult> results)
    {
        ArgumentNullException.ThrowIfNull(results);
        bool[] seen = new bool[PieceCount];
        var sums = new PackedSums[Replicates];
        PieceResult? reference = null;
        foreach (PieceResult result in results)
        {
            ArgumentNullException.ThrowIfNull(result, nameof(results));
            if (FindFlaw(result, reference ?? result, seen) is { } flaw)
            {
                throw new ArgumentException(
                    Invariant($"The result for replicate {result.Replicate}, {result.Count} points from index {result.Start}, {flaw}."),
                    nameof(results));
            }

            // Compare with a result of format 2 as soon as there is one, since format 1 lacks the fingerprint.
            reference = reference?.Sequence.Fingerprint is null ? result : reference;
            seen[NumberOf(result)] = true;
            sums[result.Replicate] = sums[result.Replicate].Plus(result.Sums, result.Outputs);
        }

        int missing = Array.IndexOf(seen, false);
        if (missing >= 0)
        {
            (int replicate, long start, _) = Range(missing);
            string first = Invariant($"piece {missing} (replicate {replicate}, from index {start})");
            throw new ArgumentException(
                Invariant($"{seen.AsSpan().Count(false)} piece(s) are missing, the first being {first}. Evaluate them and merge again."),
                nameof(results));
        }

        double[][] means = ReplicateRun.NewMeans(reference!.Outputs, Replicates);
        for (int replicate = 0; replicate < Replicates; replicate++)
        {
            sums[replicate].WriteMeans(Points, means, replicate);
        }

        return Estimate.OfOneRun(means, Points);
    }

    private string? FindFlaw(PieceResult result, PieceResult reference, bool[] seen)
    {
        long piece = NumberOf(result);
        if (piece >= PieceCount || Range((int)piece) != (result.Replicate, result.Start, result.Count))
        {
            return "is not a piece of this plan. Use the same points, replicates and piece size everywhere";
        }

        if (!result.Sequence.Matches(reference.Sequence))
        {
            return "comes from another sequence or seed than an earlier one. Use the same configuration and seed everywhere";
        }

        if (result.Outputs != reference.Outputs)
        {
            return Invariant(
                $"has {result.Outputs} output(s), and an earlier one has {reference.Outputs}. Use the same integrand everywhere");
        }

        return seen[piece] ? Invariant($"repeats piece {piece}. Give each piece once") : null;
    }

    private long NumberOf(PieceResult result) => (long)result.Replicate * _piecesPerReplicate + result.Start / PieceSize;

    private (int Replicate, long Start, long Count) Range(int piece)
    {
        long start = piece % _piecesPerReplicate * PieceSize;
        return (piece / _piecesPerReplicate, start, Math.Min(PieceSize, Points - start));
    }
}
