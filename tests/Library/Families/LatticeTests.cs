using System.Numerics;
using static SpecializedQmc.Tests.Families.FamilyChecks;

namespace SpecializedQmc.Tests.Families;

[Trait("Category", Checks.Kernel)]
public partial class LatticeTests
{
    /// <summary>The first components of the vector of Cools, Kuo and Nuyens.</summary>
    private static readonly int[] Published = [1, 182667, 469891, 498753, 110745, 446247, 250185, 118627];

    [Theory]
    [InlineData(1, 1, true)]
    [InlineData(3, 8, true)]
    [InlineData(4, 1021, false)]
    [InlineData(12, 1024, false)]
    [InlineData(2, 1 << 20, true)]
    [InlineData(9, 1L << 31, true)]
    [InlineData(5, int.MaxValue, false)]
    [InlineData(259, 4096, true)]
    public void Points_are_multiples_of_the_vector_shifted_and_folded(int dimensions, long points, bool extensible)
    {
        var random = new Random(dimensions);
        int[] vector = [.. Enumerable.Range(0, dimensions).Select(_ => random.Next(1, int.MaxValue))];
        foreach (Randomization randomization in (Randomization[])[Randomization.None, Randomization.Shift])
        {
            Assert.All([false, true], tent => Follows(
                new LatticeSequence(dimensions, randomization, Seed, tent, vector, points, extensible),
                Definition(vector, points, extensible, randomization == Randomization.Shift, tent)));
        }
    }

    [Fact]
    public void The_default_and_generated_classes_follow_the_same_definition()
    {
        Follows(new LatticeSequence(8), Definition(Published, 1 << 20, extensible: true, shifted: false, tent: false));
        Follows(new Folded(Seed), Definition(Published, 1 << 20, extensible: true, shifted: true, tent: true));
        Follows(new Fixed(Seed), Definition([1, 76, 671, 5000], 1021, extensible: false, shifted: true, tent: false));
        Assert.Equal(148_009.0 / (1 << 20), new LatticeSequence(3600).GetCoordinate(1 << 19, 3599));
        Assert.Throws<ArgumentException>("dimensions", () => new LatticeSequence(3601));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(1000)]
    [InlineData(20_000_003)]
    [InlineData(int.MaxValue)]
    public void A_hypercube_follows_its_definition(int points) => Follows(new LatinHypercube(3, points, Seed), (key, index, j) =>
    {
        (long stratum, int[] place) = new SeededJudge(key, j, 2, 52).Hypercube(index, points);
        long denominator = Denominator(points);
        long width = denominator / points;
        long units = place.Take((int)long.Log2(width)).Aggregate(0L, (sum, bit) => 2 * sum + bit);
        return (stratum * width + Math.Clamp(units, 2, width - 2)) * (1.0 / denominator);
    });

    private static Func<ulong, long, int, double> Definition(int[] vector, long n, bool extensible, bool shifted, bool tent) => (key, index, j) =>
    {
        long denominator = Denominator(n);
        long position = extensible ? Enumerable.Range(0, 31).Sum(bit => (index >> bit & 1) * (n >> (bit + 1))) : index;
        long shift = shifted ? new SeededJudge(key, j, 2, 52).LatticeShift(denominator) : 0;
        long numerator = (long)(((BigInteger)position * vector[j] * denominator / n + shift) % denominator);
        return (tent ? Math.Min(denominator - Math.Abs(2 * numerator - denominator), denominator - 1) : numerator) * (1.0 / denominator);
    };

    [Lattice(8, Randomization = Randomization.Shift, Tent = true)]
    private sealed partial class Folded;

    [Lattice(4, GeneratingVector = [1, 76, 671, 5000], Points = 1021, Randomization = Randomization.Shift)]
    private sealed partial class Fixed;
}
