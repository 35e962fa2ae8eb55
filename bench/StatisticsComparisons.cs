#if !RELEASE_1_0
namespace SpecializedQmc.Bench;

/// <summary>What indices, quantiles and the split of the variance cost beyond evaluating the model.</summary>
internal static partial class StatisticsComparisons
{
    private const int Points = 1 << 13;
    private const int Replicates = 4;

    private static readonly RunOptions OneThread = new() { Threads = 1 };

    public static IEnumerable<Comparison> All()
    {
        var ishigami = new Ishigami();
        var product = new GFunction();
        var claims = new YearOfClaims();
        yield return OfLambda("Ishigami", u => Ishigami.Evaluate(u), inputs: 3);
        yield return OfLambda("g", u => GFunction.Evaluate(u), inputs: 8);
        yield return OfLambda("claims", claims.Evaluate, inputs: 20);
        yield return OfLifted(ishigami, inputs: 3);
        yield return OfLifted(product, inputs: 8);
        yield return OfLifted(claims, inputs: 20);
        yield return new("Statistics of YearOfClaims, beside its mean", 32 * Points * Replicates, () =>
        {
            QmcSequence sequence = Sobol(20);
            Integrand lambda = Integrand.FromPoint(claims.Evaluate);
            return
            [
                new("mean", () => Integrator.Integrate(sequence, claims, 32 * Points, Replicates, OneThread)),
                new("quantile", () => Integrator.Quantile(sequence, claims, 0.99, 32 * Points, Replicates, OneThread)),
                new("split", () => Integrator.SplitVariance(sequence, claims, 32 * Points, Replicates, OneThread)),
                new("mean of the lambda", () => Integrator.Integrate(sequence, lambda, 32 * Points, Replicates, OneThread)),
            ];
        });
    }

    private static SobolSequence Sobol(int dimensions) => new(dimensions, randomization: Randomization.LinearScramble, seed: 1);

    /// <summary>The bare loop calls the delegate on the very points of the analysis, already made, and only adds up its values.</summary>
    private static Comparison OfLambda(string name, Func<ReadOnlySpan<double>, double> model, int inputs) =>
        Row($"{name} as a lambda", Integrand.FromPoint(model), inputs, evaluations =>
        {
            List<double> recorded = [];
            Sensitivity.Analyze(Sobol(2 * inputs), Record, Points, Replicates, OneThread);
            double[] points = [.. recorded.TakeLast(evaluations * inputs)];
            return () =>
            {
                double sum = 0;
                for (int at = 0; at < points.Length; at += inputs)
                {
                    sum += model(points.AsSpan(at, inputs));
                }

                GC.KeepAlive(sum);
            };

            double Record(ReadOnlySpan<double> point)
            {
                recorded.AddRange(point);
                return 0;
            }
        });

    /// <summary>Vector code can only be run by an integration, so that is the baseline, with as many evaluations.</summary>
    private static Comparison OfLifted(Integrand model, int inputs) => Row($"{model.GetType().Name} lifted", model, inputs, evaluations =>
    {
        QmcSequence sequence = Sobol(inputs);
        return () => Integrator.Integrate(sequence, model, evaluations / Replicates, Replicates, OneThread);
    });

    private static Comparison Row(string name, Integrand model, int inputs, Func<int, Action> createBare)
    {
        int evaluations = (inputs + 2) * Points * Replicates;
        return new($"Sensitivity of {name}, per evaluation", evaluations, () =>
        {
            QmcSequence sequence = Sobol(2 * inputs);
            return
            [
                new("bare", createBare(evaluations)),
                new("Analyze", () => Sensitivity.Analyze(sequence, model, Points, Replicates, OneThread)),
            ];
        });
    }

    [Integrand]
    private sealed partial class Ishigami
    {
        public static double Evaluate(ReadOnlySpan<double> u)
        {
            double x = Math.PI * (2 * u[0] - 1);
            double y = Math.PI * (2 * u[1] - 1);
            double z = Math.PI * (2 * u[2] - 1);
            double sineOfY = Math.Sin(y);
            return Math.Sin(x) * (1 + 0.1 * z * z * z * z) + 7 * sineOfY * sineOfY;
        }
    }

    [Integrand]
    private sealed partial class GFunction
    {
        public static double Evaluate(ReadOnlySpan<double> u)
        {
            double product = 1;
            for (int j = 0; j < u.Length; j++)
            {
                product *= (Math.Abs(4 * u[j] - 2) + j) / (1 + j);
            }

            return product;
        }
    }

    [Integrand]
    private sealed partial class YearOfClaims
    {
        private readonly Distribution _size = Distribution.Gamma(shape: 2, scale: 3);

        public double Evaluate(ReadOnlySpan<double> u)
        {
            double paid = 0;
            foreach (double x in u)
            {
                paid += Math.Min(_size.InverseCdf(x), 15);
            }

            return paid;
        }
    }
}
#endif
