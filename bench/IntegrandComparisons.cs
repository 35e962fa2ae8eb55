#if !RELEASE_1_0
namespace SpecializedQmc.Bench;

/// <summary>Classes marked [Integrand] against their own Evaluate as a lambda, points included.</summary>
internal static class IntegrandComparisons
{
    private const int Dimensions = 52;
    private const int Points = 1 << 15;
    private const int Replicates = 2;

    private static readonly RunOptions OneThread = new() { Threads = 1 };

    public static IEnumerable<Comparison> All()
    {
        var asian = new AsianCall(spot: 100, strike: 100, drift: 0.0005, volatility: 0.03);
        var heston = new HestonBarrier(spot: 100, strike: 100, barrier: 130);
        var product = new ProductOfLines(slope: 0.25);
        var migration = new RatingMigration();
        var ruin = new Ruin(capital: 10, premium: 1.8, retention: 4);
        var tranche = new CreditTranche(attachment: 2, detachment: 6);
        var note = new Autocallable();
        yield return Compare(asian, asian.Evaluate);
        yield return Compare(heston, heston.Evaluate);
        yield return Compare(new SumOfExponentials(), u => SumOfExponentials.Evaluate(u));
        yield return Compare(product, product.Evaluate);
        yield return Compare(migration, migration.Evaluate);
        yield return Compare(ruin, ruin.Evaluate);
        yield return Compare(tranche, tranche.Evaluate);
        yield return Compare(note, u => note.Evaluate(ToNormals(u, stackalloc double[Dimensions])));
        yield return Compare(new MostlyUnknown(), u => MostlyUnknown.Evaluate(u));
        yield return Compare(new RareLongLoop(), u => RareLongLoop.Evaluate(u));
        yield return AsianToTolerance();
    }

    /// <summary>The whole run, until the 95 % interval is within ±0.001, from a new sequence and model.</summary>
    private static Comparison AsianToTolerance() => new("[Integrand] Asian call to an error of 0.001", 1, () =>
    {
        var subject = new Subject("Sobol", Randomization.LinearScramble, Dimensions);
        return [new("lifted", Price)];

        void Price() => Integrator.IntegrateToTolerance(subject.Generated(), new WeeklyAsianCall(), absolute: 0.001, options: OneThread);
    }, "Asian");

    private static Span<double> ToNormals(ReadOnlySpan<double> uniforms, Span<double> normals)
    {
        Normal.InverseCdf(uniforms, normals);
        return normals;
    }

    private static Comparison Compare(Integrand lifted, Func<ReadOnlySpan<double>, double> scalar) =>
        new($"[Integrand] {lifted.GetType().Name}", Replicates * Points * Dimensions, () =>
        {
            QmcSequence sequence = new Subject("Sobol", Randomization.LinearScramble, Dimensions).Generated();
            Integrand lambda = Integrand.FromPoint(scalar);
            if (Math.Abs(Mean(lifted) - Mean(lambda)) > 1e-9)
            {
                throw new InvalidOperationException("The lifted model and the lambda disagree.");
            }

            return [new("lifted", () => Mean(lifted)), new("lambda", () => Mean(lambda))];

            double Mean(Integrand integrand) => Integrator.Integrate(sequence, integrand, Points, Replicates, OneThread).Mean;
        });
}
#endif
