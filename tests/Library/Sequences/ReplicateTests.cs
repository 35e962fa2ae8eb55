using System.Numerics;
using CsCheck;
using SpecializedQmc.Tests.Annotated;

namespace SpecializedQmc.Tests.Sequences;

/// <summary>The overloads that read a replicate without building it.</summary>
[Trait("Category", Checks.Kernel)]
public class ReplicateTests
{
    private static readonly Gen<int> Replicates = Gen.OneOf(Gen.Int[0, 3], Gen.Int[0, int.MaxValue], Gen.Const(int.MaxValue));

    public static TheoryData<Type> RandomizedTypes =>
        [.. AgreementTests.AnnotatedTypes.Cast<Type>().Where(type => Setup.Of(type).Randomization != Randomization.None)];

    public static TheoryData<string, int, Randomization> WithoutTables => new()
    {
        { "Halton", 60, Randomization.NestedScramble },
        { "Halton", 130, Randomization.DigitalShift },
        { "Faure", 2, Randomization.NestedScramble },
        { "Faure", 12, Randomization.NestedScramble },
        { "Faure", 12, Randomization.DigitalShift },
        { "Sobol", 8, Randomization.NestedScramble },
        { "Sobol", 70, Randomization.DigitalShift },
        { "MonteCarlo", 5, Randomization.None },
    };

    [Fact]
    public void Generic_sequences_give_the_judges_replicate() =>
        Gen.Select(Setup.Any.Where(setup => setup.Randomization != Randomization.None), Gen.Long, Replicates, Gen.Int)
            .Seeded(Vector.IsHardwareAccelerated ? 200 : 50, drawn => Check(drawn.Item1, drawn.Item1.Generic(drawn.Item2), drawn));

    [Theory]
    [MemberData(nameof(RandomizedTypes))]
    public void Generated_sequences_give_the_judges_replicate(Type type) =>
        Gen.Select(Gen.Const(Setup.Of(type)), Gen.Long, Replicates, Gen.Int)
            .Seeded(3, drawn => Check(drawn.Item1, drawn.Item1.Generated(type, drawn.Item2), drawn));

    [Fact]
    public void Monte_carlo_points_give_the_judges_replicate() =>
        Gen.Select(Gen.Int[1, 20].Select(s => new Setup("MonteCarlo", s)), Gen.Long, Replicates, Gen.Int)
            .Seeded(10, drawn => Check(drawn.Item1, drawn.Item1.Generic(drawn.Item2), drawn));

    [Theory]
    [MemberData(nameof(WithoutTables))]
    public void Nested_scrambles_and_shifts_allocate_nothing(string family, int dimensions, Randomization randomization)
    {
        QmcSequence sequence = new Setup(family, dimensions, randomization).Generic(1);
        double[] doubles = new double[20 * dimensions];
        float[] floats = new float[doubles.Length];
        int replicate = 0;
        Assert.Equal(0, Checks.AllocatedEveryTime(() =>
        {
            sequence.Fill(0, doubles, replicate++);
            sequence.Fill(1L << 33, floats, replicate++);
            sequence.FillByDimension(250, doubles, replicate++);
            sequence.FillByDimension(0, floats, replicate++);
            sequence.GetPoint(9, doubles.AsSpan(0, dimensions), replicate++);
            sequence.GetPoint(9, floats.AsSpan(0, dimensions), replicate++);
            sequence.GetCoordinate(9, dimensions - 1, replicate++);
        }));
    }

    [Fact]
    public void Bad_arguments_are_named_before_anything_is_written()
    {
        var rays = new Rays(seed: 1);
        double[] buffer = new double[16];
        Assert.Throws<ArgumentOutOfRangeException>("replicate", () => rays.Fill(0, buffer, replicate: -1));
        Assert.Throws<ArgumentOutOfRangeException>("start", () => rays.FillByDimension(rays.Capacity - 1, buffer, replicate: 1));
        Assert.Throws<ArgumentException>("point", () => rays.GetPoint(0, buffer, replicate: 1));
        Assert.Throws<ArgumentOutOfRangeException>("dimension", () => rays.GetCoordinate(0, 8, replicate: 1));
        Assert.Contains(
            "no randomization", Assert.Throws<InvalidOperationException>(() => new Sobol1().Fill(1, buffer, replicate: 0)).Message);
        Assert.Equal(new double[16], buffer);
    }

    private static void Check(Setup setup, QmcSequence sequence, (Setup, long Seed, int Replicate, int Choices) drawn)
    {
        var random = new Random(drawn.Choices);
        int r = drawn.Replicate;
        int s = sequence.Dimensions;
        int count = random.Next(2) == 0 ? random.Next(1, 20) : random.Next(1, 300);
        long start = Checks.DrawStart(random, sequence, 2, count);
        int alignment = random.Next(8);
        QmcSequence built = sequence.Replicate(r);
        Checks.AgreesWithJudge(built, new(setup, SeededJudge.ReplicateKey(SeededJudge.Key(drawn.Seed), r)), random);

        Same<double>(count * s, span => built.Fill(start, span), span => sequence.Fill(start, span, r));
        Same<float>(count * s, span => built.Fill(start, span), span => sequence.Fill(start, span, r));
        Same<double>(count * s, span => built.FillByDimension(start, span), span => sequence.FillByDimension(start, span, r));
        Same<float>(count * s, span => built.FillByDimension(start, span), span => sequence.FillByDimension(start, span, r));
        Same<double>(s, span => built.GetPoint(start, span), span => sequence.GetPoint(start, span, r));
        Same<float>(s, span => built.GetPoint(start, span), span => sequence.GetPoint(start, span, r));
        Assert.Equal(built.Take(start, 1), Enumerable.Range(0, s).Select(j => sequence.GetCoordinate(start, j, r)));

        void Same<T>(int length, Action<Span<T>> expected, Action<Span<T>> actual)
            where T : struct, IFloatingPointIeee754<T> =>
            Assert.True(Checks.Guarded(length, alignment, expected).SequenceEqual(Checks.Guarded(length, alignment, actual)));
    }
}
