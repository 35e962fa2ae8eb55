using MathNet.Numerics.LinearAlgebra;

namespace SpecializedQmc.Tests.Transforms;

[Trait("Category", Checks.Kernel)]
public class TransformTests
{
    private static readonly double[] Times = [0.1, 0.15, 0.5, 0.51, 1, 2, 2.25, 3, 4.5, 7, 7.125];

    [Fact]
    public void The_inverse_normal_agrees_with_mathnet_from_the_centre_to_the_farthest_tails()
    {
        double[] p =
        [
            .. new MonteCarloSequence(1, 1).Take(0, 20_003),
            .. Enumerable.Range(1, 3000).Select(i => Math.Pow(10, -i / 10.0)),
            .. Enumerable.Range(2, 52).SelectMany(e => new[] { 1 - Math.ScaleB(1, -e), 0.5 + Math.ScaleB(1, -e) }),
            0.075, 0.925, 0.5,
        ];
        double[] z = [.. p];
        Normal.InverseCdf(z, z);
        for (int i = 0; i < p.Length; i++)
        {
            double expected = MathNet.Numerics.Distributions.Normal.InvCDF(0, 1, p[i]);
            Assert.Equal(expected, z[i], 1e-14 * Math.Abs(expected));
            Assert.Equal(Normal.InverseCdf(p[i]), z[i]);
        }
    }

    [Fact]
    public void The_inverse_normal_is_finite_at_the_ends_and_refuses_the_rest_before_writing()
    {
        Assert.Equal(-6.337957754553789, Normal.InverseCdf(Math.ScaleB(1, -33)), 1e-14);
        Assert.Equal([Normal.InverseCdf(Math.ScaleB(1, -53)), -Normal.InverseCdf(0)], [Normal.InverseCdf(0), Normal.InverseCdf(1)]);
        Assert.InRange(Normal.InverseCdf(double.Epsilon), -38.5, -38.4);
        Assert.All([double.NaN, -1e-300, 1.0000001, double.PositiveInfinity], bad =>
        {
            double[] normals = new double[40];
            Assert.Contains("Element 21", Assert.Throws<ArgumentException>(() => Normal.InverseCdf([.. new double[21], bad, .. new double[18]], normals)).Message);
            Assert.Equal(new double[40], normals);
            Assert.Throws<ArgumentOutOfRangeException>(() => Normal.InverseCdf(bad));
        });
    }

    [Theory]
    [InlineData(PathConstruction.Increments)]
    [InlineData(PathConstruction.Bridge)]
    [InlineData(PathConstruction.PrincipalComponents)]
    public void Paths_have_the_covariance_of_brownian_motion(PathConstruction construction) => Assert.All([Times[..1], Times[..2], Times, [.. Enumerable.Range(1, 52).Select(k => k / 52.0)]], times =>
    {
        Matrix<double> factor = Factor(new BrownianPath(times, construction));
        Matrix<double> expected = Matrix<double>.Build.Dense(times.Length, times.Length, (i, j) => Math.Min(times[i], times[j]));
        Assert.InRange((factor * factor.Transpose() - expected).InfinityNorm(), 0, 1e-11);
        (IEnumerable<double> wanted, IEnumerable<double> got) = construction switch
        {
            PathConstruction.Increments => (times.Select(_ => Math.Sqrt(times[0])), factor.Column(0).AsEnumerable()),
            PathConstruction.Bridge => (times.Select(t => t / Math.Sqrt(times[^1])), factor.Column(0)),
            _ => (expected.Evd().EigenValues.Select(value => Math.Sqrt(value.Real)).OrderDescending(), factor.ColumnNorms(2)),
        };
        Assert.Equal(wanted, got, (a, b) => Math.Abs(a - b) < 1e-11);
    });

    [Theory]
    [InlineData(9, 9)]
    [InlineData(20, 3)]
    [InlineData(60, 41)]
    public void Correlated_normals_have_the_given_covariance_even_when_it_is_singular(int size, int rank)
    {
        var random = new Random(size);
        Matrix<double> root = Matrix<double>.Build.Dense(size, rank, (i, _) => i == 1 && rank < size ? 0 : (random.NextDouble() - 0.5) * Math.Pow(10, i % 5 - 2));
        Matrix<double> covariance = root * root.Transpose();
        Matrix<double> factor = Factor(new CorrelatedNormals(covariance.ToRowMajorArray()));
        Assert.All((factor * factor.Transpose()).EnumerateIndexed(), entry =>
            Assert.Equal(covariance[entry.Item1, entry.Item2], entry.Item3, 1e-10 * Math.Sqrt(covariance[entry.Item1, entry.Item1] * covariance[entry.Item2, entry.Item2])));
    }

    [Fact]
    public void A_definite_covariance_uses_its_cholesky_factor_and_the_mean()
    {
        double[] y = new double[2];
        new CorrelatedNormals([4, 2, 2, 10], mean: [100, 200]).Apply([1, -1], y);
        Assert.Equal([102, 198], y, (a, b) => Math.Abs(a - b) < 1e-13);
    }

    [Fact]
    public void Bad_transforms_say_what_to_do()
    {
        Assert.All<double[]>([[1, 2, 2, 1], [-1, 0, 0, 1], [0, 1, 1, 0], [1, 0.9, -0.9, 0.9, 1, 0.9, -0.9, 0.9, 1]], bad =>
            Assert.Contains("not positive semi-definite", Assert.Throws<ArgumentException>(() => new CorrelatedNormals(bad)).Message));
        Assert.Contains("not symmetric", Assert.Throws<ArgumentException>(() => new CorrelatedNormals([1, 0.5, 0.2, 1])).Message);
        Assert.Throws<ArgumentException>(() => new CorrelatedNormals([1, 0, 1]));
        Assert.Throws<ArgumentException>(() => new CorrelatedNormals([double.NaN]));
        Assert.Throws<ArgumentException>(() => new BrownianPath([0, 1], PathConstruction.Bridge));
        Assert.Throws<ArgumentException>(() => new BrownianPath([.. Enumerable.Range(1, 1025).Select(k => (double)k)], PathConstruction.PrincipalComponents));
        Assert.Throws<ArgumentException>(() => new Box([0, 1], [1, 0.5]));
        Assert.Throws<ArgumentOutOfRangeException>(() => Uniform.ToIntegers([0.5], new int[1], 3, 3));
        double[] shared = new double[2];
        Assert.Contains("overlaps", Assert.Throws<ArgumentException>(() => new BrownianPath([1, 2], PathConstruction.Bridge).Apply(shared, shared)).Message);
    }

    [Fact]
    public void Boxes_and_integers_stay_inside_their_ranges()
    {
        double below = Math.BitDecrement(1);
        double[] point = [0.25, below];
        var box = new Box([-2, 1e9], [6, 1e9 + 1]);
        box.Apply(point, point);
        Assert.Equal([0, Math.BitDecrement(1e9 + 1), 8], [.. point, box.Volume]);

        double[] uniforms = [.. Enumerable.Repeat<double[]>([0, 0.5, below], 7).SelectMany(x => x)];
        Assert.Equal(Enumerable.Repeat<int[]>([int.MinValue, -1, int.MaxValue - 1], 7).SelectMany(x => x), Checks.Guarded<int>(21, 1, span => Uniform.ToIntegers(uniforms, span, int.MinValue, int.MaxValue)));
        double[] thirds = new HaltonSequence(1, bases: [3]).Take(0, 729);
        Assert.Equal(Enumerable.Range(-5, 729), Checks.Guarded<int>(729, 0, span => Uniform.ToIntegers(thirds, span, -5, 724)).Order());
    }

    [Fact]
    public void Layouts_agree_at_every_length_stay_inside_their_spans_and_allocate_nothing()
    {
        int s = Times.Length;
        PointTransform[] transforms =
        [
            new Box([.. Times.Select(t => -t)], Times),
            new CorrelatedNormals([.. Times.SelectMany(a => Times.Select(b => Math.Exp(-Math.Abs(a - b))))], Times),
            .. Enum.GetValues<PathConstruction>().Select(construction => new BrownianPath(Times, construction)),
        ];
        for (int count = 0; count < 40; count++)
        {
            double[] points = new MonteCarloSequence(s, 1).Take(0, count);
            double[] columns = Transposed(points, count);
            Assert.Equal(points.Select(Normal.InverseCdf), Checks.Guarded<double>(points.Length, count % 8, span => Normal.InverseCdf(points, span)));
            foreach (PointTransform transform in transforms)
            {
                double[] expected = Checks.Guarded<double>(points.Length, count % 8, span => transform.Apply(points, span));
                Assert.Equal(Transposed(expected, count), Checks.Guarded<double>(points.Length, count % 8, span => transform.ApplyByDimension(columns, span)));
                Assert.Equal(0, Checks.AllocatedEveryTime(() =>
                {
                    transform.Apply(points, expected);
                    transform.ApplyByDimension(columns, expected);
                    Normal.InverseCdf(points, expected);
                }));
            }
        }

        double[] Transposed(double[] points, int count) => [.. points.Select((_, at) => points[at % count * s + at / count])];
    }

    internal static Matrix<double> Factor(PointTransform transform)
    {
        int n = transform.Dimensions;
        double[] columns = new double[n * n];
        transform.Apply(Matrix<double>.Build.DenseIdentity(n).ToColumnMajorArray(), columns);
        return Matrix<double>.Build.DenseOfColumnMajor(n, n, columns);
    }
}
