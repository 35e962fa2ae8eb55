namespace SpecializedQmc.Tests.Estimation;

public class PieceTests
{
    private static readonly QmcSequence Sequence = new SobolSequence(2, randomization: Randomization.LinearScramble, seed: 5);
    private static readonly Integrand Two = Integrand.FromPoint((x, values) => (values[0], values[1]) = (1 / (x[0] + 1e-9), x[0] * x[1]), outputs: 2);
    private static readonly IntegrationPlan Plan = new(30_001, 3, pieceSize: 5000);

    [Theory]
    [InlineData(1)]
    [InlineData(9000)]
    [InlineData(long.MaxValue)]
    public void Pieces_of_any_size_merge_in_any_order_into_the_local_bits(long pieceSize)
    {
        var plan = new IntegrationPlan(30_001, 3, pieceSize);
        PieceResult[] results = [.. Evaluate(plan, Sequence).Select(result => PieceResult.FromBytes(result.ToBytes()))];
        new Random(1).Shuffle(results);
        Assert.Equal(Integrator.IntegrateOutputs(Sequence, Two, 30_001, 3).Select(e => e.ReplicateMeans), plan.Merge(results).Select(e => e.ReplicateMeans));
        Assert.All(results, result => Assert.InRange(result.ToBytes().Length, 1, 128));
    }

    [Fact]
    public void Missing_repeated_and_foreign_pieces_are_detected()
    {
        PieceResult[] results = Evaluate(Plan, Sequence);
        Assert.Contains("missing, the first being piece 5", Refusal([.. results[..5], .. results[6..]]));
        Assert.Contains("missing", Refusal([]));
        Assert.Contains("repeats piece 4", Refusal([.. results, results[4]]));
        Assert.Contains("another sequence", Refusal([.. results[..^1], Evaluate(Plan, Sequence.Replicate(0))[^1]]));
        Assert.Contains("not a piece of this plan", Refusal(Evaluate(new(30_001, 3, 4096), Sequence)));
        Assert.Throws<ArgumentOutOfRangeException>(() => Plan.Evaluate(Sequence, Two, Plan.PieceCount));
        Assert.Throws<ArgumentOutOfRangeException>(() => new IntegrationPlan(long.MaxValue, 2));

        static string Refusal(PieceResult[] given) => Assert.Throws<ArgumentException>(() => Plan.Merge(given)).Message;
    }

    [Fact]
    public void Damaged_bytes_are_refused()
    {
        byte[] bytes = Plan.Evaluate(Sequence, Two, 0).ToBytes();
        Assert.All(Enumerable.Range(0, bytes.Length), at =>
        {
            Assert.Throws<FormatException>(() => PieceResult.FromBytes(bytes.AsSpan(0, at)));
            Assert.Throws<FormatException>(() => PieceResult.FromBytes([.. bytes[..at], (byte)(bytes[at] ^ 4), .. bytes[(at + 1)..]]));
        });
    }

    [Fact]
    [Trait("Category", Checks.Kernel)]
    public void A_stored_result_of_format_1_still_merges_with_fresh_ones()
    {
        var stored = PieceResult.FromBytes(Convert.FromHexString("53514D4301F022231EC16EC67A0100000000200000000000000020000000000000020000000000004079BDB1001AF910C7F6400200000000D83668D5BC7CFFFFFFFFFF9F400459AAC0B19D6AF0"));
        Assert.Equal((1, 8192L, 8192L), (stored.Replicate, stored.Start, stored.Count));
        PieceResult[] fresh = Evaluate(Plan, Sequence);
        Assert.Equal(Plan.Merge(fresh).Select(e => e.ReplicateMeans), Plan.Merge([.. fresh[..5], stored, .. fresh[6..]]).Select(e => e.ReplicateMeans));
    }

    private static PieceResult[] Evaluate(IntegrationPlan plan, QmcSequence sequence) => [.. Enumerable.Range(0, plan.PieceCount).Select(piece => plan.Evaluate(sequence, Two, piece))];
}
