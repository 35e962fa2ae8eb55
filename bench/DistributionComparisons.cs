#if !RELEASE_1_0
using Peer = MathNet.Numerics.Distributions;

namespace SpecializedQmc.Bench;

/// <summary>InverseCdf over a span, with its checks, against MathNet or against the textbook formula in a plain loop.</summary>
internal static class DistributionComparisons
{
    private const int Length = 2048;

    /// <summary>Calls take turns with this many buffers, or the processor would learn their branches by heart.</summary>
    private const int Buffers = 16;

    private interface IFormula
    {
        double Of(double u);
    }

    public static IEnumerable<Comparison> All()
    {
        yield return AgainstMathNet(() => Distribution.Gamma(2, 3), u => Peer.Gamma.InvCDF(2, 1 / 3.0, u), "Gamma");
        yield return AgainstMathNet(() => Distribution.Gamma(0.5, 1), u => Peer.Gamma.InvCDF(0.5, 1, u), "Gamma with a pole");
        yield return AgainstMathNet(() => Distribution.Beta(2, 5), u => Peer.Beta.InvCDF(2, 5, u), "Beta");
        yield return AgainstMathNet(() => Distribution.StudentT(5), u => Peer.StudentT.InvCDF(0, 1, 5, u), "StudentT");
        yield return AgainstFormula(() => Distribution.Uniform(1, 4), new UniformFormula(1, 3));
        yield return AgainstFormula(() => Distribution.Triangular(1, 2, 4), new TriangularFormula(1, 2, 4));
        yield return AgainstFormula(() => Distribution.Exponential(2), new ExponentialFormula(0.5));
        yield return AgainstFormula(() => Distribution.Weibull(1.5, 2), new WeibullFormula(1 / 1.5, 2));
        yield return AgainstFormula(() => Distribution.Normal(1, 2), new NormalFormula(1, 2, 0, 1));
        yield return AgainstFormula(() => Distribution.LogNormal(1, 2), new LogNormalFormula(1, 2));
        yield return AgainstFormula(
            () => Distribution.TruncatedNormal(0, 1, -1, 2), new NormalFormula(0, 1, Normal.Cdf(-1), Normal.Cdf(2) - Normal.Cdf(-1)));
        yield return Row(() => Distribution.Poisson(20));
        yield return Row(() => Distribution.Poisson(1e6));

        Func<Distribution>[] tabulated =
        [
            () => Distribution.Gamma(2, 3),
            () => Distribution.Gamma(0.01, 1),
            () => Distribution.Beta(1e5, 1e5),
            () => Distribution.StudentT(5),
            () => Distribution.TruncatedNormal(0, 1, -1, 2),
            () => Distribution.Poisson(1e6),
        ];
        foreach (Func<Distribution> create in tabulated)
        {
            yield return new($"Distribution {create()} construction", 1, () => [new("ours", () => create())]);
        }
    }

    private static Comparison AgainstMathNet(Func<Distribution> create, Func<double, double> inverse, string peerKey) =>
        Row(create, ("MathNet", (uniforms, values) => Loop(new DelegateFormula(inverse), uniforms, values))) with { PeerKeys = [peerKey] };

    private static Comparison AgainstFormula<TFormula>(Func<Distribution> create, TFormula formula)
        where TFormula : struct, IFormula => Row(create, ("formula", (uniforms, values) => Loop(formula, uniforms, values)));

    private static Comparison Row(
        Func<Distribution> create, params (string Name, Action<ReadOnlySpan<double>, Span<double>> Run)[] others) =>
        new($"Distribution {create()} InverseCdf", Length, () =>
        {
            Distribution distribution = create();
            Memory<double> uniforms = SequenceComparisons.Buffer<double>(Buffers * Length);
            Memory<double> values = SequenceComparisons.Buffer<double>(Length);
            new MonteCarloSequence(1, seed: 1).Fill(0, uniforms.Span);
            int turn = 0;
            foreach ((string name, Action<ReadOnlySpan<double>, Span<double>> run) in others)
            {
                run(uniforms.Span[..1], values.Span[..1]);
                if (Math.Abs(values.Span[0] - distribution.InverseCdf(uniforms.Span[0])) > 1e-6)
                {
                    throw new InvalidOperationException($"{name} disagrees about {distribution}.");
                }
            }

            return
            [
                new("ours", () => distribution.InverseCdf(Next(), values.Span)),
                .. others.Select(other => new Contender(other.Name, () => other.Run(Next(), values.Span))),
            ];

            ReadOnlySpan<double> Next() => uniforms.Span.Slice(turn++ % Buffers * Length, Length);
        });

    private static void Loop<TFormula>(TFormula formula, ReadOnlySpan<double> uniforms, Span<double> values)
        where TFormula : struct, IFormula
    {
        for (int i = 0; i < uniforms.Length; i++)
        {
            values[i] = formula.Of(uniforms[i]);
        }
    }

    private readonly struct DelegateFormula(Func<double, double> inverse) : IFormula
    {
        public double Of(double u) => inverse(u);
    }

    private readonly struct UniformFormula(double low, double width) : IFormula
    {
        public double Of(double u) => low + width * u;
    }

    private readonly struct TriangularFormula(double low, double mode, double high) : IFormula
    {
        public double Of(double u) => u * (high - low) < mode - low
            ? low + Math.Sqrt(u * (high - low) * (mode - low))
            : high - Math.Sqrt((1 - u) * (high - low) * (high - mode));
    }

    private readonly struct ExponentialFormula(double mean) : IFormula
    {
        public double Of(double u) => -mean * Math.Log(1 - u);
    }

    private readonly struct WeibullFormula(double exponent, double scale) : IFormula
    {
        public double Of(double u) => scale * Math.Pow(-Math.Log(1 - u), exponent);
    }

    /// <summary>Math has no Φ⁻¹, so this takes ours for one value, which is faster than MathNet's.</summary>
    private readonly struct NormalFormula(double mean, double deviation, double massBelow, double massWithin) : IFormula
    {
        public double Of(double u) => mean + deviation * Normal.InverseCdf(massBelow + massWithin * u);
    }

    private readonly struct LogNormalFormula(double mu, double sigma) : IFormula
    {
        public double Of(double u) => Math.Exp(mu + sigma * Normal.InverseCdf(u));
    }
}
#endif
