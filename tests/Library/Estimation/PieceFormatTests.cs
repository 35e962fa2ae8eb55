using System.Buffers.Binary;
using CsCheck;
using SpecializedQmc.Tests.Annotated;

namespace SpecializedQmc.Tests.Estimation;

public class PieceFormatTests
{
    private static readonly Integrand First = Integrand.FromPoint(x => x[0]);
    private static readonly IntegrationPlan Plan = new(10, 3);
    private static readonly Setup Halton = new("Halton", 3, Randomization.LinearScramble);
    private static readonly Setup Permuted = Halton with { Permutation = HaltonPermutation.Faure1992 };

    [Fact]
    public void Pieces_of_different_configurations_or_seeds_do_not_merge()
    {
        Setup faure = new("Faure", 2, Randomization.DigitalShift) { Base = 5 };
        Setup large = new("Halton", 1, Randomization.DigitalShift) { Bases = [1009] };
        Setup[] setups =
        [
            Halton, Permuted, Halton with { Multipliers = [1, 1, 2] }, Halton with { Permutations = [0, 1, 1, 0, 2, 0, 1, 2, 3, 4] },
            large, large with { Permutation = HaltonPermutation.Faure1992 }, large with { Multipliers = [2] },
            faure, faure with { Order = PointOrder.GrayCode }, faure with { Multipliers = [1, 2] },
            new("Sobol", 2, Randomization.DigitalShift), new("Sobol", 2, Randomization.DigitalShift) { Order = PointOrder.GrayCode },
            new("MonteCarlo", 2),
        ];
        QmcSequence[] sequences = [.. setups.Select(setup => setup.Generic(1)), Halton.Generic(2), Halton.Generic(1).Replicate(0)];
        Assert.Equal(sequences.Length, sequences.Select(sequence => Definition(Piece(sequence, 0))).Distinct().Count());
        Assert.Contains("another sequence", Refusal(Piece(Halton.Generic(1), 0), Piece(Permuted.Generic(1), 1), Piece(Halton.Generic(1), 2)));
    }

    [Theory]
    [MemberData(nameof(Sequences.AgreementTests.AnnotatedTypes), MemberType = typeof(Sequences.AgreementTests))]
    public void The_generated_and_the_generic_path_have_one_fingerprint(Type type)
    {
        var setup = Setup.Of(type);
        if (setup.Randomization == Randomization.None)
        {
            Assert.Throws<ArgumentException>(() => Piece(setup.Generated(type, 1), 0));
            return;
        }

        Assert.Equal(Piece(setup.Generic(1), 0).ToBytes(), Piece(setup.Generated(type, 1), 0).ToBytes());
    }

    [Fact]
    public void The_fingerprints_are_as_documented()
    {
        long key = (long)SeededJudge.Key(1);
        Assert.Equal(Hash([key, 2, 0]), Definition(Piece(new MonteCarloSequence(2, 1), 0)));
        Assert.Equal(Hash([key, 8, 3, 4, 1]), Definition(Piece(new Rays(1), 0)));
        Assert.Equal(
            Hash([key, 2, 1, 1, 5, 1, 0, 3, 2, 1, 4, 1009, 0, 1, 1, 0]),
            Definition(Piece(new HaltonSequence(2, HaltonPermutation.Faure1992, Randomization.DigitalShift, 1, [5, 1009]), 0)));
        Assert.Equal(
            Hash([key, 2, 2, 3, 1_048_573, 1, 0, 0, 1, 1, 1, 0, 1]),
            Definition(Piece(new FaureSequence(2, randomization: Randomization.LinearScramble, seed: 1, digitBase: 1_048_573), 0)));
    }

    [Fact]
    public void A_piece_of_format_1_round_trips_and_does_not_hide_a_clash_between_later_ones()
    {
        byte[] fresh = Piece(Halton.Generic(1), 0).ToBytes();
        byte[] old = Sealed([.. fresh[..4], 1, .. fresh[5..13], .. fresh[21..^8]]);
        Assert.Equal(old, PieceResult.FromBytes(old).ToBytes());
        Assert.Contains("another sequence", Refusal(PieceResult.FromBytes(old), Piece(Halton.Generic(1), 1), Piece(Permuted.Generic(1), 2)));
        Assert.Contains("another sequence", Refusal(PieceResult.FromBytes(old), Piece(Halton.Generic(2), 1)));
    }

    [Fact]
    public void Only_an_intact_result_of_a_later_version_asks_for_an_update()
    {
        byte[] bytes = Piece(Halton.Generic(1), 0).ToBytes();
        bytes[4] = 3;
        Assert.Contains("damaged", Assert.Throws<FormatException>(() => PieceResult.FromBytes(bytes)).Message);
        Assert.Contains("Update", Assert.Throws<FormatException>(() => PieceResult.FromBytes(Sealed(bytes[..^8]))).Message);
    }

    [Fact]
    public void Random_bytes_are_refused_or_give_a_result_that_round_trips()
    {
        byte[] valid = Piece(Halton.Generic(1), 0).ToBytes()[..^8];
        Gen<byte[]> edited = Gen.Select(Gen.Int[4, valid.Length - 1], Gen.Int[0, 4], Gen.Byte.Array[0, 10], (at, cut, inserted) =>
            Sealed([.. valid[..at], .. inserted, .. valid[Math.Min(valid.Length, at + (cut == 0 ? 1 : inserted.Length))..]]));
        Gen<byte[]> sealedNoise = Gen.Select(Gen.Byte[0, 3], Gen.Byte.Array[0, 80], (version, body) => Sealed([.. "SQMC"u8, version, .. body]));
        int accepted = 0;
        Gen.OneOf(Gen.Byte.Array[0, 100], sealedNoise, edited).Seeded(5000, bytes =>
        {
            PieceResult result = null;
            if (Record.Exception(() => result = PieceResult.FromBytes(bytes)) is { } refusal)
            {
                Assert.IsType<FormatException>(refusal);
                return;
            }

            accepted++;
            Assert.True(result is { Replicate: >= 0, Start: >= 0, Count: > 0 });
            Assert.Equal(result.ToBytes(), PieceResult.FromBytes(result.ToBytes()).ToBytes());
            Assert.Throws<ArgumentException>(() => Plan.Merge([result]));
        });
        Assert.InRange(accepted, 100, 4000);
    }

    [Fact]
    public void Any_split_into_pieces_merges_in_any_order_into_the_bits_of_any_local_run() =>
        Gen.Select(Setup.Any.Where(setup => setup.Randomization != Randomization.None), Gen.Int[1, 20_000], Gen.Int[1, 13_000], Gen.Int[2, 4], Gen.Int)
            .Seeded(25, drawn =>
            {
                (Setup setup, int points, int pieceSize, int replicates, int seed) = drawn;
                QmcSequence sequence = setup.Generic(seed);
                var integrand = Integrand.FromPoint((x, values) => (values[0], values[1]) = (1 / (x[0] - 0.4321), x[^1]), outputs: 2);
                var plan = new IntegrationPlan(points, replicates, pieceSize);
                PieceResult[] results = [.. Enumerable.Range(0, plan.PieceCount)
                    .Select(piece => PieceResult.FromBytes(plan.Evaluate(sequence, integrand, piece).ToBytes()))];
                new Random(seed).Shuffle(results);
                Assert.Equal(
                    Integrator.IntegrateOutputs(sequence, integrand, points, replicates, new() { Threads = replicates - 1 }).Select(e => e.ReplicateMeans),
                    plan.Merge(results).Select(e => e.ReplicateMeans));
            });

    private static PieceResult Piece(QmcSequence sequence, int piece) => Plan.Evaluate(sequence, First, piece);

    private static string Refusal(params PieceResult[] results) => Assert.Throws<ArgumentException>(() => Plan.Merge(results)).Message;

    private static ulong Definition(PieceResult result) => BinaryPrimitives.ReadUInt64LittleEndian(result.ToBytes().AsSpan(13));

    private static byte[] Sealed(byte[] body) => [.. body, .. BitConverter.GetBytes(Hash(body.Select(value => (long)value)))];

    private static ulong Hash(IEnumerable<long> values) => values.Aggregate(0UL, (hash, value) => SeededJudge.Key((long)hash + value));
}
