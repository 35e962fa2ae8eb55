using System.Numerics;
using SpecializedQmc.Estimation;

namespace SpecializedQmc.Statistics;

/// <summary>
/// The integrand whose means give a model's Sobol' indices. With a, b and a_i the centred values at the points of
/// <see cref="MixedPoints"/>, each output of the model has 2 + 2d terms:
/// (a + b) / 2 and (a² + b²) / 2 for its mean and variance; then for each input, b·(a_i − a) for the first-order index
/// (Saltelli and others 2010) and (a_i − a)² / 2 for the total one (Jansen 1999).
/// </summary>
internal sealed class SensitivityTerms(Integrand model, int inputs, Centering[] centerings) : Integrand(model.Outputs * PerOutput(inputs))
{
    // Terms come in pairs. The first pair is that of the moments, and pair 1 + i is that of input i.
    public const int PairLength = 2;

    private interface IPairOfTerms
    {
        static abstract (T First, T Second) Of<T>(T a, T b, T mixed)
            where T : struct, IArithmetic<T>;
    }

    public static int PerOutput(int inputs) => PairLength * (1 + inputs);

    internal override IBlockEvaluator CreateEvaluator(int dimensions) =>
        new Evaluator(model.CreateEvaluator(inputs), centerings, inputs, RangeWalker.BlockLength(dimensions, Outputs));

    internal override FormattableString DescribeFailure(double value, int output)
    {
        (int ofModel, int term) = Math.DivRem(output, PerOutput(inputs));
        string place = term < PairLength
            ? "the first or the second half of the point"
            : FormattableString.Invariant($"the first half of the point, with input {term / PairLength - 1} from its second half,");
        return $"Output {ofModel} of the model is NaN, infinite or too large to square for {place}";
    }

    private readonly struct Moments : IPairOfTerms
    {
        [MethodImpl(AggressiveInlining)]
        static (T, T) IPairOfTerms.Of<T>(T a, T b, T mixed) => ((a + b) * T.Of(0.5), (a * a + b * b) * T.Of(0.5));
    }

    private readonly struct Indices : IPairOfTerms
    {
        [MethodImpl(AggressiveInlining)]
        static (T, T) IPairOfTerms.Of<T>(T a, T b, T mixed)
        {
            T change = mixed - a;
            return (b * change, change * change * T.Of(0.5));
        }
    }

    private sealed class Evaluator(IBlockEvaluator model, Centering[] centerings, int inputs, int longestBlock) : IBlockEvaluator
    {
        private readonly MixedPoints _points = new(inputs, longestBlock, model.KeepsPoints);

        // The model's values at A, at B and at one A_i, by output.
        private readonly Memory<double> _atA = Lanes.AllocateAligned(centerings.Length * longestBlock);
        private readonly Memory<double> _atB = Lanes.AllocateAligned(centerings.Length * longestBlock);
        private readonly Memory<double> _atMixed = Lanes.AllocateAligned(centerings.Length * longestBlock);

        public bool KeepsPoints => false;

        public void Evaluate(IPointSource source, long start, int count, Span<double> points, Span<double> values)
        {
            _points.Load(source, start, count);
            EvaluateModel(MixedPoints.B, count, points, _atB);
            EvaluateModel(MixedPoints.A, count, points, _atA);
            WritePairs<Moments>(pair: 0, count, values);
            for (int input = 0; input < inputs; input++)
            {
                EvaluateModel(input, count, points, _atMixed);
                WritePairs<Indices>(pair: 1 + input, count, values);
            }
        }

        private void EvaluateModel(int choice, int count, Span<double> scratch, Memory<double> results)
        {
            _points.Choice = choice;
            model.Evaluate(_points, 0, count, scratch[..(inputs * count)], results.Span[..(centerings.Length * count)]);
        }

        private void WritePairs<TPair>(int pair, int count, Span<double> values)
            where TPair : IPairOfTerms
        {
            for (int output = 0; output < centerings.Length; output++)
            {
                Span<double> terms = values.Slice((output * PerOutput(inputs) + pair * PairLength) * count, PairLength * count);
                int done = Lanes.Use512 ? WholeVectors<TPair, Doubles512>(output, 0, count, terms)
                    : Vector.IsHardwareAccelerated ? WholeVectors<TPair, Doubles>(output, 0, count, terms)
                    : 0;
                WholeVectors<TPair, OneDouble>(output, done, count, terms);
            }
        }

        /// <summary>Returns the first point that is not done.</summary>
        [MethodImpl(AggressiveOptimization | NoInlining)]
        private int WholeVectors<TPair, T>(int output, nint point, int count, Unchecked<double> terms)
            where TPair : IPairOfTerms
            where T : struct, IArithmetic<T>
        {
            Centering centre = centerings[output];
            Unchecked<double> atA = _atA.Span[(output * count)..];
            Unchecked<double> atB = _atB.Span[(output * count)..];
            Unchecked<double> atMixed = _atMixed.Span[(output * count)..];
            for (; point + T.Count <= count; point += T.Count)
            {
                T a = centre.Of(T.Load(atA, point));
                T b = centre.Of(T.Load(atB, point));
                (T first, T second) = TPair.Of(a, b, centre.Of(T.Load(atMixed, point)));
                first.Store(terms, point);
                second.Store(terms, count + point);
            }

            return (int)point;
        }
    }
}
