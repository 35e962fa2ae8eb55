using static SpecializedQmc.Tests.Families.FamilyChecks;

namespace SpecializedQmc.Tests.Families;

/// <summary>Any matrices, and interlacing, against their definitions digit by digit.</summary>
[Trait("Category", Checks.Kernel)]
public partial class NetTests
{
    [Theory]
    [InlineData(2, 3, 30, 30, 1)]
    [InlineData(2, 9, 64, 60, 1)]
    [InlineData(2, 2, 5, 3, 1)]
    [InlineData(2, 4, 32, 20, 2)]
    [InlineData(2, 1, 52, 12, 3)]
    [InlineData(3, 9, 12, 9, 1)]
    [InlineData(5, 2, 2, 6, 1)]
    [InlineData(13, 10, 14, 13, 1)]
    [InlineData(131, 3, 4, 3, 1)]
    [InlineData(1009, 2, 3, 1, 1)]
    [InlineData(65_537, 2, 3, 2, 1)]
    public void Random_matrices_give_their_products_under_every_randomization(int radix, int dimensions, int rows, int columns, int order)
    {
        // The first matrix is dense, the second is all 0, the third has no first column, and later ones are upper triangular.
        var random = new Random(radix);
        int[] digits = [.. from j in Enumerable.Range(0, dimensions * order)
                           from r in Enumerable.Range(0, rows)
                           from c in Enumerable.Range(0, columns)
                           select j == 1 || (j == 2 && c == 0) || (j > 2 && r > c) ? 0 : random.Next(radix)];
        Assert.All(Setup.Randomizations, randomization =>
        {
            var net = new DigitalNetSequence(dimensions, digits, radix, columns, randomization, Seed, order);
            Assert.Equal(Judge.Power(radix, Math.Min(columns, Judge.Precision(radix))), net.Capacity);
            Follows(net, Definition(radix, digits, rows, columns, order, randomization));
        });
    }

    [Fact]
    public void Singular_triangular_matrices_take_the_path_of_whole_points()
    {
        int[] digits = [.. Enumerable.Range(0, 8).SelectMany(j => (int[])[j % 2, j, 3, 0, j % 3, 5, 0, 0, 0])];
        Follows(new DigitalNetSequence(8, digits, 11), Definition(11, digits, 3, 3, 1, Randomization.None));
    }

    [Theory]
    [InlineData(1, 8)]
    [InlineData(4, 2)]
    [InlineData(2, 3)]
    [InlineData(1, 5)]
    [InlineData(1, 7)]
    public void Sobol_components_are_scrambled_and_then_interlaced(int dimensions, int order) => Assert.All(Setup.Randomizations, randomization =>
    {
        var components = new Setup("Sobol", dimensions * order, randomization);
        Follows(
            new SobolSequence(dimensions, randomization: randomization, seed: Seed, interlacing: order),
            (key, index, j) => Value(Interlace([.. Enumerable.Range(j * order, order).Select(c => new Judge(components, key).Digits(index, c))]), 2));
    });

    [Fact]
    public void Generated_classes_follow_the_same_definitions()
    {
        Follows(new Ternary(), Definition(3, [0, 0, 0, 0, 0, 0, 0, 2, 1, 0, 2, 2], 3, 2, 1, Randomization.None));
        Follows(new Shifted(Seed), Definition(5, [0, 1, 4, 0, 0, 0, 2, 3, 1], 3, 3, 1, Randomization.DigitalShift));
        Follows(new Nested(Seed), Definition(7, [0, 1, 1, 1, 0, 1, 1, 1, 0], 3, 3, 1, Randomization.NestedScramble));
        Follows(new Interlaced(Seed), Definition(2, [1, 0, 0, 1, 0, 1, 1, 1], 2, 2, 2, Randomization.LinearScramble));
        Assert.Equal(
            new SobolSequence(5, PointOrder.GrayCode, Randomization.NestedScramble, Seed, interlacing: 2).Take(99, 300),
            new HigherOrder(Seed).Take(99, 300));
    }

    private static Func<ulong, long, int, double> Definition(
        int radix, int[] matrices, int rows, int columns, int order, Randomization randomization) => (key, index, j) =>
    {
        int m = Judge.Precision(radix);
        return Value(Interlace([.. Enumerable.Range(j * order, order).Select(Component)]), radix);

        int[] Component(int c) => new SeededJudge(key, c, radix, m).Apply(randomization, [.. Enumerable.Range(0, m).Select(r => Digit(c, r))]);

        int Digit(int c, int r) => r >= rows ? 0 : (int)(Enumerable.Range(0, Math.Min(columns, m))
            .Sum(k => matrices[(c * rows + r) * columns + k] * (index / Judge.Power(radix, k) % radix)) % radix);
    };

    [DigitalNet(2, Base = 3, Columns = 2, Matrices = [0, 0, 0, 0, 0, 0, 0, 2, 1, 0, 2, 2])]
    private sealed partial class Ternary;

    [DigitalNet(1, Base = 5, Matrices = [0, 1, 4, 0, 0, 0, 2, 3, 1], Randomization = Randomization.DigitalShift)]
    private sealed partial class Shifted;

    [DigitalNet(1, Base = 7, Matrices = [0, 1, 1, 1, 0, 1, 1, 1, 0], Randomization = Randomization.NestedScramble)]
    private sealed partial class Nested;

    [DigitalNet(1, Interlacing = 2, Matrices = [1, 0, 0, 1, 0, 1, 1, 1], Randomization = Randomization.LinearScramble)]
    private sealed partial class Interlaced;

    [Sobol(5, Order = PointOrder.GrayCode, Interlacing = 2, Randomization = Randomization.NestedScramble)]
    private sealed partial class HigherOrder;
}
