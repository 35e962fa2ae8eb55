using MathNet.Numerics;

namespace SpecializedQmc.Tests.Families;

/// <summary>What the theory of each family promises.</summary>
public class PropertyTests
{
    [Theory]
    [InlineData(2, 3, 7)]
    [InlineData(2, 2, 9)]
    [InlineData(3, 3, 4)]
    [InlineData(5, 2, 3)]
    public void The_t_value_of_a_loaded_net_agrees_with_the_ranks_of_its_matrices(int radix, int dimensions, int size)
    {
        HashSet<int> seen = [];
        for (int seed = 0; seed < 12; seed++)
        {
            var random = new Random(seed);
            int[] digits = [.. Enumerable.Range(0, dimensions * size * size).Select(_ => random.Next(radix))];
            int[][][] matrices = [.. digits.Chunk(size).Chunk(size)];
            int strength = Enumerable.Range(0, size + 1).Last(total => Splits(total, dimensions).All(
                rows => Rank([.. matrices.SelectMany((matrix, j) => matrix.Take(rows[j]))], radix) == total));

            using var file = new TemporaryFile();
            LDData.Save(new DigitalNetSequence(dimensions, digits, radix), file.Path);
            var net = DigitalNetSequence.Load(file.Path, randomization: Setup.Randomizations[seed % 5], seed: seed);
            Assert.Equal(size - strength, Dependence.TValue(PointSet.From(net, 0, (int)net.Capacity), radix));
            seen.Add(strength);
        }

        Assert.True(seen.Count > 1);
    }

    [Fact]
    public void Nested_interlacing_of_order_two_converges_faster_than_one_over_n_squared()
    {
        Assert.InRange(Slope(new SobolSequence(2, randomization: Randomization.NestedScramble, seed: 1, interlacing: 2)), -2.7, -2);
        Assert.InRange(Slope(new SobolSequence(2, randomization: Randomization.NestedScramble, seed: 1)), -1.6, -1.3);
    }

    [Fact]
    public void The_tent_makes_a_lattice_converge_faster()
    {
        Assert.InRange(Slope(new LatticeSequence(2, Randomization.Shift, 1, tent: true)), -2.3, -1.4);
        Assert.InRange(Slope(new LatticeSequence(2, Randomization.Shift, 1)), -1.2, -0.8);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(255)]
    [InlineData(1000)]
    [InlineData(70_001)]
    public void A_hypercube_has_one_point_in_each_stratum(int points)
    {
        double[] columns = new double[3 * points];
        new LatinHypercube(3, points, seed: 1).FillByDimension(0, columns);
        Assert.All(columns.Chunk(points), column => Assert.Equal(Enumerable.Range(0, points), column.Select(x => (int)(x * points)).Order()));
    }

    [Fact]
    public void A_small_hypercube_takes_every_order_equally_often()
    {
        const int Replicates = 12_000;
        var hypercube = new LatinHypercube(1, points: 4, seed: 1);
        int[] counts = [.. Enumerable.Range(0, Replicates)
            .CountBy(r => string.Concat(hypercube.Replicate(r).Take(0, 4).Select(x => (int)(4 * x))))
            .Select(pair => pair.Value)];
        Assert.Equal(24, counts.Length);

        // The 0.1 % and 99.9 % points of χ² with 23 degrees of freedom.
        Assert.InRange(counts.Sum(count => Math.Pow(count - Replicates / 24.0, 2) / (Replicates / 24.0)), 7.5, 49.7);
    }

    [Fact]
    public void A_hypercube_leaves_only_the_variance_of_interactions()
    {
        // Of xy's variance of 7/144, the part (x − ½)(y − ½) has 1/144 (Stein 1987).
        VarianceSplit split = Integrator.SplitVariance(new LatinHypercube(2, 1000, seed: 1), u => u[0] * u[1], 1000, 800);
        Assert.Equal(7, split.Gain.Mean, 1.2);
    }

    [Fact]
    public void Measures_see_the_exact_strata_of_a_fixed_lattice_and_a_hypercube()
    {
        // 1 / 49 · 49 is below 1 in doubles.
        QmcSequence[] sets = [new LatticeSequence(1, generatingVector: [3], points: 49), new LatinHypercube(1, 49, seed: 1)];
        Assert.All(sets, set => Assert.Equal(0, Dependence.TValue(PointSet.From(set, 0, 49), 7)));
    }

    [Fact]
    public void The_adaptive_integrator_stops_at_the_capacity_and_takes_a_single_set_whole()
    {
        var integrand = Integrand.FromPoint(u => Math.Sqrt(u[0]));
        var hypercube = new LatinHypercube(1, 1000, seed: 1);
        QmcSequence[] sequences =
        [
            new DigitalNetSequence(1, [1, 0, 0, 0, 1, 0, 0, 0, 1], 11, randomization: Randomization.DigitalShift, seed: 1),
            new DigitalNetSequence(1, [1, 0, 0, 1], randomization: Randomization.NestedScramble, seed: 1),
            new LatticeSequence(1, Randomization.Shift, 1, points: 2048),
            new LatticeSequence(1, Randomization.Shift, 1, generatingVector: [1], points: 1021),
            hypercube,
        ];
        Assert.All(sequences, sequence =>
        {
            AdaptiveResult result = Integrator.IntegrateToTolerance(sequence, integrand, absolute: 1e-12);
            Assert.Equal((StopReason.BudgetExhausted, sequence.Capacity), (result.StopReason, result.Estimates[0].Points));
            Assert.Throws<ArgumentOutOfRangeException>("points", () => Integrator.Integrate(sequence, integrand, sequence.Capacity + 1, 2));
        });
        Assert.Equal(1000, Integrator.IntegrateToTolerance(hypercube, integrand, absolute: 1).Estimates[0].Points);
        Assert.Throws<ArgumentOutOfRangeException>("maxPoints", () => Integrator.IntegrateToTolerance(hypercube, integrand, 1, maxPoints: 999));
    }

    [Fact]
    public void Pieces_merge_into_the_integral_and_tell_each_configuration_from_the_others()
    {
        QmcSequence[] sequences =
        [
            new LatticeSequence(2, Randomization.Shift, 1),
            new LatticeSequence(2, Randomization.Shift, 1, tent: true),
            new LatticeSequence(2, Randomization.Shift, 1, extensible: false),
            new LatinHypercube(2, 5000, 1),
            new LatinHypercube(2, 5001, 1),
            new SobolSequence(2, randomization: Randomization.LinearScramble, seed: 1),
            new SobolSequence(2, randomization: Randomization.LinearScramble, seed: 1, interlacing: 2),
            new DigitalNetSequence(2, [1, 0, 0, 1, 1, 1, 0, 1], 71, randomization: Randomization.DigitalShift, seed: 1),
        ];
        var integrand = Integrand.FromPoint(u => u[0] * u[1]);
        var plan = new IntegrationPlan(points: 5000, replicates: 2, pieceSize: 4096);
        PieceResult[][] pieces = [.. sequences.Select(each => Enumerable.Range(0, 4).Select(k => plan.Evaluate(each, integrand, k)).ToArray())];
        Assert.All(sequences, (sequence, k) =>
        {
            Assert.Equal(Integrator.Integrate(sequence, integrand, 5000, 2).ReplicateMeans, plan.Merge(pieces[k])[0].ReplicateMeans);
            Assert.All(pieces.Except([pieces[k]]), other => Assert.Throws<ArgumentException>(() => plan.Merge([other[0], .. pieces[k][1..]])));
        });
    }

    /// <summary>Of the logarithm of the root-mean-square error against that of n, for y·e^(xy), whose integral is e − 2.</summary>
    private static double Slope(QmcSequence sequence)
    {
        long[] sizes = [.. Enumerable.Range(7, 8).Select(bits => 1L << bits)];
        var estimates = Integrator.IntegrateAtSizes(sequence, Integrand.FromPoint(u => u[1] * Math.Exp(u[0] * u[1])), sizes, 32);
        double[] errors = [.. estimates.Select(atSize => Math.Log(atSize[0].MeanSquaredError(Math.E - 2)) / 2)];
        return Fit.Line([.. sizes.Select(size => Math.Log(size))], errors).B;
    }

    private static IEnumerable<int[]> Splits(int total, int parts) => parts == 1
        ? [[total]]
        : Enumerable.Range(0, total + 1).SelectMany(first => Splits(total - first, parts - 1).Select(rest => (int[])[first, .. rest]));

    /// <summary>By Gaussian elimination modulo a prime.</summary>
    private static int Rank(int[][] rows, int radix)
    {
        if (rows.FirstOrDefault(row => row.Any(entry => entry != 0)) is not { } pivot)
        {
            return 0;
        }

        int column = Array.FindIndex(pivot, entry => entry != 0);
        return 1 + Rank([.. rows.Select(row => row.Select((entry, c) => (entry * pivot[column] - pivot[c] * row[column]) % radix).ToArray())], radix);
    }
}
