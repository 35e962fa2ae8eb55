using MathNet.Numerics.LinearAlgebra;

namespace SpecializedQmc.Tests.Transforms;

/// <summary>Matrices that are semi-definite in exact arithmetic, as they come out of ordinary floating-point code.</summary>
public class CovarianceTests
{
    [Theory]
    [InlineData(0.1, 4)]
    [InlineData(0.7, 10)]
    [InlineData(3e-5, 33)]
    [InlineData(1234.5, 250)]
    public void A_brownian_bridge_is_accepted_and_ends_where_it_is_pinned(double end, int steps)
    {
        double[] times = [.. Enumerable.Range(1, steps).Select(k => k == steps ? end : k * end / steps)];
        Matrix<double> factor = AssertFactored(Build(steps, (i, j) => Math.Min(times[i], times[j]) - times[i] * times[j] / end), 1e-14);
        Assert.InRange(factor.Row(steps - 1).L2Norm(), 0, 1e-7 * Math.Sqrt(end));
    }

    [Theory]
    [InlineData(0.05)]
    [InlineData(0.3)]
    [InlineData(5)]
    public void A_smooth_kernel_is_accepted(double length) => AssertFactored(Build(200, (i, j) => Math.Exp(-Math.Pow((i - j) / 200.0 / length, 2))), 2e-9);

    [Theory]
    [InlineData(0)]
    [InlineData(300)]
    [InlineData(1000)]
    public void A_one_pass_covariance_of_fewer_samples_than_variables_is_accepted(double mean)
    {
        var random = new Random(1);
        Matrix<double> samples = Matrix<double>.Build.Dense(10, 40, (_, _) => mean + 3 * random.NextDouble());
        Vector<double> means = samples.ColumnSums() / 10;
        AssertFactored(samples.TransposeThisAndMultiply(samples) / 10 - means.OuterProduct(means), 3e-8);
    }

    [Fact]
    public void A_process_conditioned_on_some_of_its_own_points_is_accepted()
    {
        Matrix<double> prior = Build(30, (i, j) => Math.Exp(-Math.Abs(i - j) / 7.0));
        Matrix<double> cross = Matrix<double>.Build.DenseOfColumnVectors(Enumerable.Range(0, 6).Select(k => prior.Column(5 * k)));
        Matrix<double> observed = Build(6, (i, j) => prior[5 * i, 5 * j]);
        AssertFactored(prior - cross * observed.Inverse() * cross.Transpose(), 1e-12);
    }

    [Fact]
    public void A_variable_in_tiny_units_survives_beside_a_row_of_noise()
    {
        double[] y = new double[3];
        new CorrelatedNormals([1, 0, 1e-17, 0, 1e-20, 1e-18, 1e-17, 1e-18, -1e-17]).Apply([1, 1, 1], y);
        Assert.Equal([1, 1e-10, 0], y);
    }

    [Fact]
    public void Variances_in_small_units_keep_their_values_beside_a_huge_one() => Assert.All<double[]>(
        [
            [1e12, 0, 0, 0, 1e-4, 1.0000000001e-4, 0, 1.0000000001e-4, 1e-4],
            [1e12, 0, 0, 0, 0, 1e-6, 0, 0, 0, 0, 1, 1 + 1e-9, 0, 0, 1 + 1e-9, 1],
        ],
        entries =>
        {
            Matrix<double> factor = TransformTests.Factor(new CorrelatedNormals(entries));
            Assert.All(factor.RowNorms(2), (deviation, r) => Assert.Equal(1, deviation * deviation / entries[r * (factor.RowCount + 1)], 1e-7));
        });

    [Fact]
    public void A_posterior_far_below_its_prior_is_accepted_given_the_error_of_its_entries()
    {
        static double Kernel(double s, double t) => Math.Exp(-(s - t) * (s - t) / (2 * 0.3 * 0.3));
        Matrix<double> cross = Matrix<double>.Build.Dense(40, 20, (i, k) => Kernel(i / 39.0, k / 19.0));
        Matrix<double> observed = Build(20, (k, l) => Kernel(k / 19.0, l / 19.0) + (k == l ? 1e-8 : 0));
        Matrix<double> posterior = Build(40, (i, j) => Kernel(i / 39.0, j / 39.0)) - cross * observed.Cholesky().Solve(cross.Transpose());
        Matrix<double> factor = TransformTests.Factor(new CorrelatedNormals(posterior.ToRowMajorArray(), [], tolerance: 1e-14));
        Assert.InRange((factor * factor.Transpose() - posterior).Enumerate().Max(Math.Abs), 0, 1e-12);
        Assert.Throws<ArgumentException>(() => new CorrelatedNormals([1, 2, 2, 1], [], tolerance: 0.1));
    }

    [Fact]
    public void A_matrix_that_rounding_cannot_explain_is_refused() => Assert.All<double[]>(
        [
            [1, 1.0000001, 1.0000001, 1],
            [1, 0, 0, -1e-11],
            [1, 1e-5, 1e-5, 0],
            [1e12, 0, 0, 0, 1e-6, 2e-6, 0, 2e-6, 1e-6],
            [1e12, 2e6, 2e6, 1],
            [-1e-30],
        ],
        matrix => Assert.Contains("not positive semi-definite", Assert.Throws<ArgumentException>(() => new CorrelatedNormals(matrix)).Message));

    [Theory]
    [InlineData(-1060)]
    [InlineData(1020)]
    public void Principal_components_scale_with_the_root_of_time_over_the_whole_range(int exponent)
    {
        double[] times = [1, 2, 3, 5, 8, 13];
        Matrix<double> plain = TransformTests.Factor(new BrownianPath(times, PathConstruction.PrincipalComponents));
        var scaled = new BrownianPath([.. times.Select(time => Math.ScaleB(time, exponent))], PathConstruction.PrincipalComponents);
        Assert.InRange((TransformTests.Factor(scaled) * Math.ScaleB(1, -exponent / 2) - plain).InfinityNorm(), 0, 1e-12);
    }

    private static Matrix<double> Build(int size, Func<int, int, double> entry) => Matrix<double>.Build.Dense(size, size, entry);

    private static Matrix<double> AssertFactored(Matrix<double> covariance, double tolerance)
    {
        Matrix<double> factor = TransformTests.Factor(new CorrelatedNormals(covariance.ToRowMajorArray()));
        Assert.InRange((factor * factor.Transpose() - covariance).Enumerate().Max(Math.Abs), 0, tolerance * covariance.Diagonal().Maximum());
        return factor;
    }
}
