using SpecializedQmc.Estimation;

namespace SpecializedQmc.Statistics;

/// <summary>The integrand behind a <see cref="VarianceSplit"/>: all outputs f of another, then their centred values z, then z².</summary>
internal sealed class SquareTerms(Integrand inner, Centering[] centerings) : Integrand(PerOutput * inner.Outputs)
{
    public const int PerOutput = 3;

    internal override IBlockEvaluator CreateEvaluator(int dimensions) => new Evaluator(inner.CreateEvaluator(dimensions), centerings);

    internal override FormattableString DescribeFailure(double value, int output) => output < inner.Outputs
        ? inner.DescribeFailure(value, output)
        : $"The integrand's output {output % inner.Outputs} is too large to square";

    private readonly struct Square : ILaneFunction
    {
        [MethodImpl(AggressiveInlining)]
        public T Of<T>(T z)
            where T : struct, IArithmetic<T> => z * z;
    }

    private sealed class Evaluator(IBlockEvaluator inner, Centering[] centerings) : IBlockEvaluator
    {
        public bool KeepsPoints => inner.KeepsPoints;

        public void Evaluate(IPointSource source, long start, int count, Span<double> points, Span<double> values)
        {
            int length = centerings.Length * count;
            Span<double> plain = values[..length];
            Span<double> centred = values.Slice(length, length);
            inner.Evaluate(source, start, count, points, plain);
            for (int output = 0; output < centerings.Length; output++)
            {
                centerings[output].Apply(plain.Slice(output * count, count), centred.Slice(output * count, count));
            }

            default(Square).Apply(centred, values[(2 * length)..]);
        }
    }
}
