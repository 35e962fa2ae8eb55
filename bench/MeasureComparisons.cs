namespace SpecializedQmc.Bench;

/// <summary>Everything that is timed about quality measures and estimation.</summary>
internal static class MeasureComparisons
{
    private static readonly RunOptions OneThread = new() { Threads = 1 };

    public static IEnumerable<Comparison> All()
    {
        yield return Criterion(2, 13, () => new PairScore2());
        yield return Criterion(2, null, () => new PairScore2());
        yield return Criterion(3, null, () => new PairScore3());
        yield return Criterion(13, null, () => new PairScore13());
        foreach (int n in (int[])[10_000, 100_000, 500_000, 1_000_000])
        {
            yield return Growth(n, maxLevel: null);
        }

        foreach (int n in (int[])[65_000, 66_000, 500_000])
        {
            yield return Growth(n, maxLevel: int.Log2(n - 1) + 1);
        }

        yield return Discrepancies("CD", Discrepancy.CenteredSquared);
        yield return Discrepancies("WD", Discrepancy.WrapAroundSquared);
        yield return Discrepancies("MD", Discrepancy.MixtureSquared);
        yield return Discrepancies("L2-star", Discrepancy.L2StarSquared);
        yield return InverseNormal();
        foreach (int s in (int[])[4, 12, 52])
        {
            yield return Integration(new("Halton", Randomization.DigitalShift, s));
        }

        yield return Threads();
    }

    private static PointSet Points(int dimensions, int count) => PointSet.From(new HaltonSequence(dimensions, HaltonPermutation.Offset), 1, count);

    private static Comparison Growth(int n, int? maxLevel) =>
        new($"C_2 s=6 n={n} {(maxLevel is null ? "unbounded" : "bounded")} per n log2 n", n * Math.Log2(n), () =>
        {
            PointSet points = Points(6, n);
            return [new("generic", () => new CbEvaluator(6).Evaluate(points, maxLevel, options: OneThread))];
        });

    private static Comparison Criterion(int radix, int? maxLevel, Func<CbEvaluator> createGenerated) =>
        new($"C_{radix} s=52 n=5000 {(maxLevel is null ? "unbounded" : "bounded")} per pair", 52 * 51 / 2, () =>
        {
            PointSet points = Points(52, 5000);
            CbEvaluator generated = createGenerated();
            CbEvaluator generic = new(52, radix);
            Contender[] ours =
            [
                new("generated", () => generated.Evaluate(points, maxLevel, options: OneThread)),
                new("generic", () => generic.Evaluate(points, maxLevel, options: OneThread)),
            ];
            double worst = generated.Evaluate(points, maxLevel, options: OneThread).Worst;
            return radix == 2 ? [.. ours, DictionaryCounts(maxLevel, worst)] : ours;
        });

    private static Contender DictionaryCounts(int? maxLevel, double expected)
    {
        double[] values = new double[52 * 5000];
        new HaltonSequence(52, HaltonPermutation.Offset).FillByDimension(1, values);
        return new("Dictionary", Count, IsBaseline: true);

        void Count()
        {
            if (Math.Abs(DictionaryBaseline.Worst(values, 52, maxLevel ?? int.MaxValue) - expected) > 1e-9)
            {
                throw new InvalidOperationException("The baseline and the evaluator disagree.");
            }
        }
    }

    private static Comparison Discrepancies(string name, Func<PointSet, RunOptions, double> measure) => new($"discrepancy {name} n=4096 s=12", 4096.0 * 4096 * 12, () =>
    {
        PointSet points = Points(12, 4096);
        return [new("ours", () => measure(points, OneThread))];
    }, $"Discrepancy {name}");

    private static Comparison InverseNormal() => new("Normal.InverseCdf", 1 << 16, () =>
    {
        // Long enough that the branch predictor cannot learn where the tails are.
        double[] uniforms = new double[1 << 16];
        double[] normals = new double[uniforms.Length];
        new MonteCarloSequence(1, seed: 1).Fill(0, uniforms);
        return [new("ours", () => Normal.InverseCdf(uniforms, normals)), new("MathNet", () =>
        {
            for (int i = 0; i < uniforms.Length; i++)
            {
                normals[i] = MathNet.Numerics.Distributions.Normal.InvCDF(0, 1, uniforms[i]);
            }
        }, IsBaseline: true)];
    });

    private static Comparison Integration(Subject subject) => new($"Integrator {subject} trivial block", 2.0 * (1 << 20) * subject.Dimensions, () =>
    {
        QmcSequence sequence = subject.Generated();
        Memory<double> buffer = SequenceComparisons.Buffer<double>(256 * subject.Dimensions);
        var first = Integrand.FromBlock((block, values) => block[0].CopyTo(values));
        return [new("ours", () => Integrator.IntegrateOutputs(sequence, first, 1 << 20, 2, OneThread)), new("bare fill", () =>
        {
            for (long start = 0; start < 2 << 20; start += 256)
            {
                sequence.FillByDimension(start % (1 << 20), buffer.Span);
            }
        })];
    });

    private static Comparison Threads() => new("Integrator two threads", 16.0 * (1 << 18) * 12, () =>
    {
        QmcSequence sequence = new Subject("Halton", Randomization.DigitalShift, 12).Generated();
        return [.. ((int[])[2, 1]).Select(threads => new Contender($"{threads} thread(s)", () =>
            Integrator.Integrate(sequence, x => Math.Exp(x[0] * x[11]), 1 << 18, 16, new() { Threads = threads })))];
    });
}
