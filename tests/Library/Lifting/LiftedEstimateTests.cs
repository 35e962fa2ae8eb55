namespace SpecializedQmc.Tests.Lifting;

/// <summary>Classes that the real compiler has lifted, through the public methods.</summary>
[Trait("Category", Checks.Kernel)]
public partial class LiftedEstimateTests
{
    private static readonly double[] Times = [0.25, 0.5, 0.75, 1, 2];

    private static SobolSequence Sobol => new(Times.Length, randomization: Randomization.LinearScramble, seed: 3);

    [Fact]
    public void Every_method_of_integration_gives_the_bits_of_the_lambda()
    {
        var model = new Walk();
        var lambda = Integrand.FromPoint(model.Evaluate, outputs: 3);
        var plan = new IntegrationPlan(points: 9001, replicates: 2, pieceSize: 4096);
        Assert.Equal(3, model.Outputs);

        // The longest run has trials of both paths.
        AssertSame(integrand => Integrator.IntegrateOutputs(Sobol, integrand, points: 200_003, replicates: 2));
        AssertSame(integrand => Integrator.IntegrateAtSizes(Sobol, integrand, [1, 7, 300], replicates: 3).SelectMany(atSize => atSize));
        AssertSame(integrand => Integrator.IntegrateToTolerance(Sobol, integrand, absolute: 0.01).Estimates);
        AssertSame(integrand => plan.Merge(Enumerable.Range(0, plan.PieceCount).Select(piece => plan.Evaluate(Sobol, integrand, piece))));

        void AssertSame(Func<Integrand, IEnumerable<Estimate>> integrate) =>
            Assert.Equal(
                integrate(lambda).SelectMany(each => each.ReplicateMeans),
                integrate(model).SelectMany(each => each.ReplicateMeans));
    }

    [Theory]
    [InlineData(PathConstruction.Increments)]
    [InlineData(PathConstruction.Bridge)]
    [InlineData(PathConstruction.PrincipalComponents)]
    public void A_path_has_the_moments_of_Brownian_motion(PathConstruction construction)
    {
        IReadOnlyList<Estimate> moments =
            Integrator.IntegrateOutputs(Sobol, new Moments(new BrownianPath(Times, construction)), 1 << 17, 4);
        Assert.Equal(Times[1], moments[0].Mean, 0.002);
        Assert.Equal(Math.Exp(Times[^1] / 2), moments[1].Mean, 0.02);
    }

    [Fact]
    public void A_box_gets_uniforms_and_correlated_normals_get_normals()
    {
        var box = new Box([0, 1, 0, 0, 0], [1, 3, 1, 1, 1]);
        Assert.Equal(2 * 0.5, Integrator.IntegrateOutputs(Sobol, new Moments(box), 4096, 2)[0].Mean, 1e-4);

        double[] covariance = [.. from row in Times from column in Times select row == column ? 1 : 0.3];
        Assert.Equal(0.3, Integrator.IntegrateOutputs(Sobol, new Moments(new CorrelatedNormals(covariance)), 1 << 14, 2)[0].Mean, 0.005);
    }

    [Fact]
    public void Normals_are_the_inverse_of_each_coordinate()
    {
        Estimate expected = Integrator.Integrate(Sobol, u => Normal.InverseCdf(u[0]) * Normal.InverseCdf(u[^1]), 1003, 2);
        Assert.Equal(expected.ReplicateMeans, Integrator.Integrate(Sobol, new OfNormals(), 1003, 2).ReplicateMeans);
    }

    [Fact]
    public void Both_paths_give_a_model_with_elementary_functions_the_same_bits()
    {
        var model = new Moments(new BrownianPath([1, 2, 3, 4, 5, 6, 7, 8], PathConstruction.Bridge));
        Assert.Equal(Points.OneByOne(model, 0, 67), Points.Block(model, 0, 67));
    }

    [Fact]
    public void A_missing_or_misfit_transform_is_named()
    {
        Assert.Contains(
            "transform is null",
            Assert.Throws<InvalidOperationException>(() => Integrator.IntegrateOutputs(Sobol, new Moments(null), 8, 2)).Message);
        var shorter = new Moments(new BrownianPath([1, 2], PathConstruction.Bridge));
        Assert.Contains(
            "2 dimensions and its points 5",
            Assert.Throws<ArgumentException>(() => Integrator.IntegrateOutputs(Sobol, shorter, 8, 2)).Message);
    }

    [Fact]
    public void A_result_that_is_not_written_is_reported_at_its_point()
    {
        var oneThread = new RunOptions { Threads = 1 };
        Assert.Equal(Message(Integrand.FromPoint(Forgetful.Evaluate, 1)), Message(new Forgetful()));

        string Message(Integrand integrand) =>
            Assert.Throws<NotFiniteNumberException>(() => Integrator.Integrate(Sobol, integrand, 4096, 2, oneThread)).Message;
    }

    [Fact]
    public void A_long_run_allocates_no_more_than_a_short_one()
    {
        var model = new Walk();
        var oneThread = new RunOptions { Threads = 1 };
        long shortRun = Checks.AllocatedEveryTime(() => Integrator.IntegrateOutputs(Sobol, model, 1 << 15, 8, oneThread));
        long longRun = Checks.AllocatedEveryTime(() => Integrator.IntegrateOutputs(Sobol, model, 1 << 17, 8, oneThread));
        Assert.InRange(longRun, 0, shortRun + 4096);
    }

    [Integrand(Outputs = 3)]
    private sealed partial class Walk
    {
        private readonly double[] _steps = [-1, 0.5, 2];

        public void Evaluate(ReadOnlySpan<double> u, Span<double> results)
        {
            Span<double> path = stackalloc double[u.Length];
            double place = 0;
            int taken = 0;
            for (int j = 0; j < u.Length && place < 2; j++)
            {
                place += _steps[(int)(3 * u[j])] * Normal.InverseCdf(u[j]);
                path[taken++] = place;
            }

            (results[0], results[1]) = (place, taken);
            results[2] = path[..taken][taken / 2];
        }
    }

    [Integrand(Outputs = 2, Transform = "transform")]
    private sealed partial class Moments(PointTransform transform)
    {
        public static void Evaluate(ReadOnlySpan<double> w, Span<double> results)
        {
            results[0] = w[1] * w[3];
            results[1] = Math.Exp(w[^1]);
        }
    }

    [Integrand(Normals = true)]
    private sealed partial class OfNormals
    {
        public static double Evaluate(ReadOnlySpan<double> z) => z[0] * z[^1];
    }

    [Integrand]
    private sealed partial class Forgetful
    {
        public static void Evaluate(ReadOnlySpan<double> u, Span<double> results)
        {
            if (u[0] < 0.99)
            {
                results[0] = 1;
            }
        }
    }
}
