using System.Numerics;
using System.Runtime.Intrinsics;
using CsCheck;
using SpecializedQmc.Tests.Annotated;

namespace SpecializedQmc.Tests.Sequences;

[Trait("Category", Checks.Kernel)]
public class AgreementTests
{
    public static TheoryData<Type> AnnotatedTypes => [.. typeof(Market).Assembly.GetTypes().Where(type => type.Namespace == typeof(Market).Namespace)];

    [Fact]
    public void The_run_has_the_vector_width_that_was_asked_for()
    {
        int width = Vector512.IsHardwareAccelerated ? 512 : Vector.IsHardwareAccelerated ? Vector<byte>.Count * 8 : 0;
        string asked = Environment.GetEnvironmentVariable("EXPECTED_VECTOR_BITS");
        Assert.Contains(width, asked is null ? [0, 128, 256, 512] : (int[])[asked.As<int>()]);
    }

    [Fact]
    public void Generic_sequences_agree_with_the_judge() => Gen.Select(Setup.Any, Gen.Long, Gen.Int).Seeded(Vector.IsHardwareAccelerated ? 500 : 120, drawn =>
        Checks.AgreesWithJudge(drawn.Item1.Generic(drawn.Item2), new(drawn.Item1, SeededJudge.Key(drawn.Item2)), new(drawn.Item3)));

    [Theory]
    [MemberData(nameof(AnnotatedTypes))]
    public void Generated_sequences_agree_with_the_judge_and_the_generic_path(Type type) => Gen.Select(Gen.Long, Gen.Int).Seeded(8, drawn =>
    {
        var setup = Setup.Of(type);
        var random = new Random(drawn.Item2);
        QmcSequence generated = setup.Generated(type, drawn.Item1);
        Checks.AgreesWithJudge(generated, new(setup, SeededJudge.Key(drawn.Item1)), random);
        long start = Checks.DrawStart(random, generated, 2, 300);
        Assert.Equal(setup.Generic(drawn.Item1).Take(start, 300), generated.Take(start, 300));
    });

    [Theory]
    [MemberData(nameof(AnnotatedTypes))]
    public void No_length_or_alignment_touches_memory_outside_the_span(Type type)
    {
        var setup = Setup.Of(type);
        foreach (QmcSequence sequence in (QmcSequence[])[setup.Generated(type, 1), setup.Generic(1)])
        {
            int s = sequence.Dimensions;
            double[] expected = Checks.AllReadsAgree(sequence, 500, 50, 0);
            for (int i = 0; i < 36 * 8; i++)
            {
                (int count, int alignment, int skip) = (i / 8, i % 8, i % 15);
                double[] slice = expected[(skip * s)..((skip + count) * s)];
                Assert.True(slice.SequenceEqual(Checks.Guarded<double>(count * s, alignment, span => sequence.Fill(500 + skip, span))));
                Assert.True(Checks.Guarded<double>(count * s, alignment, span => sequence.FillByDimension(500 + skip, span)).Select((x, at) => x == slice[at % count * s + at / count]).All(same => same));
                Checks.Guarded<float>(count * s, alignment, span => sequence.Fill(500 + skip, span));
                Checks.Guarded<float>(count * s, alignment, span => sequence.FillByDimension(500 + skip, span));
            }
        }
    }

    [Theory]
    [MemberData(nameof(AnnotatedTypes))]
    public void Long_fills_equal_short_ones(Type type)
    {
        QmcSequence sequence = Setup.Of(type).Generated(type, 2);
        int s = sequence.Dimensions;
        double[] pieces = [.. Enumerable.Range(0, 45).SelectMany(piece => sequence.Take(77 + piece * 111, 111))];
        double[] columns = Checks.Guarded<double>(pieces.Length, 3, span => sequence.FillByDimension(77, span));
        Assert.True(pieces.SequenceEqual(sequence.Take(77, 45 * 111)));
        Assert.True(pieces.Select((x, at) => x == columns[at % s * 45 * 111 + at / s]).All(same => same));
    }

    [Theory]
    [MemberData(nameof(AnnotatedTypes))]
    public void Reading_points_allocates_nothing(Type type)
    {
        var setup = Setup.Of(type);
        foreach (QmcSequence sequence in (QmcSequence[])[setup.Generated(type, 1), setup.Generic(1)])
        {
            double[] doubles = new double[100 * sequence.Dimensions];
            float[] floats = new float[doubles.Length];
            Assert.Equal(0, Checks.AllocatedEveryTime(Read));

            void Read()
            {
                sequence.Fill(5, doubles);
                sequence.FillByDimension(1L << 33, doubles);
                sequence.Fill(5, floats);
                sequence.FillByDimension(5, floats);
                sequence.GetPoint(9, doubles.AsSpan(0, sequence.Dimensions));
                foreach (ReadOnlySpan<double> point in sequence.Points(0, 300))
                {
                    doubles[0] = point[0] + sequence.GetCoordinate(7, 0);
                }
            }
        }
    }

    [Fact]
    public void Replicates_and_the_monte_carlo_baseline_follow_the_documented_keys()
    {
        foreach (Setup setup in (Setup[])[Setup.Of(typeof(Market)), Setup.Of(typeof(Rays)), new("MonteCarlo", 11)])
        {
            ulong key = SeededJudge.ReplicateKey(SeededJudge.ReplicateKey(SeededJudge.Key(-5), 3), 0);
            Checks.AgreesWithJudge(setup.Generic(-5).Replicate(3).Replicate(0), new(setup, key), new(1));
        }

        Market third = new Market(seed: 42).Replicate(3);
        Assert.Equal(Setup.Of(typeof(Market)).Generic(42).Replicate(3).Take(0, 50), third.Take(0, 50));
    }

    [Theory]
    [InlineData(8193)]
    [InlineData(16_384)]
    [InlineData(21_845)]
    public void Every_digit_of_a_base_too_large_to_tabulate_is_permuted_alike_in_fills_and_alone(int b) =>
        Checks.AllReadsAgree(new HaltonSequence(1, HaltonPermutation.Offset, bases: [b], multipliers: [b - 1]), 3, b, 0);

    [Fact]
    public void Points_equal_the_exact_rational_ones()
    {
        string[][] rows = [.. Repository.Rows("exact-points.txt")];
        Assert.Equal(210, rows.Length);
        foreach (string[] row in rows)
        {
            QmcSequence sequence = row[0] == "Halton"
                ? new HaltonSequence(row.Length - 4, Enum.Parse<HaltonPermutation>(row[1]))
                : new FaureSequence(row.Length - 4, Enum.Parse<FaureFactors>(row[1]), Enum.Parse<PointOrder>(row[2]));

            // Only Offset gives a Halton point digits beyond the precision.
            bool endless = row is ["Halton", "Offset", ..];
            Assert.All(sequence.Take(row[3].As<long>(), 1).Zip(row[4..].Select(Repository.As<double>)), pair =>
                Assert.Equal(pair.Second, pair.First, endless ? Math.ScaleB(1, -44) : 2 * (Math.BitIncrement(pair.Second) - pair.Second)));
        }
    }

    [Fact]
    public void Gray_order_sobol_equals_scipy_in_all_dimensions()
    {
        var sobol = new SobolSequence(21201, PointOrder.GrayCode);
        Assert.All(Repository.Rows("scipy-sobol.txt"), row =>
        {
            long[] point = [.. sobol.Take(row[0].As<long>(), 1).Select(x => (long)Math.ScaleB(x, 30))];
            Assert.Equal(row[1..].Select(Repository.As<long>), [point.Select((x, j) => (j + 1) * x).Sum(), .. new[] { 0, 1, 2, 7, 51, 999, 21200 }.Select(j => point[j])]);
        });
    }
}
