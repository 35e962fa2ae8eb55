using System.Buffers;
using SpecializedQmc.Estimation;

namespace SpecializedQmc;

/// <summary>
/// A function to integrate, with one or more outputs. It is called from several threads at once. The fastest kind is a class
/// marked <c>[Integrand]</c>.
/// </summary>
public abstract class Integrand
{
    private protected Integrand(int outputs) => Outputs = outputs is >= 1 and <= Rules.MaxOutputs
        ? outputs
        : throw new ArgumentOutOfRangeException(nameof(outputs), outputs, "An integrand has from 1 to 65,536 outputs.");

    /// <summary>The number of values for each point.</summary>
    public int Outputs { get; private protected init; }

    /// <summary>From a function of one point.</summary>
    public static Integrand FromPoint(Func<ReadOnlySpan<double>, double> function)
    {
        ArgumentNullException.ThrowIfNull(function);
        return FromStruct(new DelegateFunction(function));
    }

    /// <summary>From a function that writes several outputs for one point.</summary>
    public static Integrand FromPoint(Action<ReadOnlySpan<double>, Span<double>> function, int outputs) =>
        new ManyOutputs(function, outputs);

    /// <summary>From a struct, of which each block of points gets its own copy.</summary>
    public static Integrand FromStruct<TFunction>(TFunction function)
        where TFunction : struct, IPointFunction => new OneOutput<TFunction>(function);

    /// <summary>From a function that writes the values of a block: all of output 0, then all of output 1, and so on.</summary>
    public static Integrand FromBlock(Action<PointBlock, Span<double>> function, int outputs = 1) => new Block(function, outputs);

    /// <summary>What one thread uses to evaluate blocks of points with this many coordinates.</summary>
    internal abstract IBlockEvaluator CreateEvaluator(int dimensions);

    /// <summary>
    /// Says what went wrong when an output is not finite at a point. An integrand that wraps a user's speaks of that one.
    /// </summary>
    internal virtual FormattableString DescribeFailure(double value, int output) => $"The integrand gave {value} for output {output}";

    private readonly struct DelegateFunction(Func<ReadOnlySpan<double>, double> function) : IPointFunction
    {
        public double Evaluate(ReadOnlySpan<double> x) => function(x);
    }

    /// <summary>An integrand that keeps nothing between blocks, so that all threads share it.</summary>
    private abstract class Stateless(int outputs) : Integrand(outputs), IBlockEvaluator
    {
        public virtual bool KeepsPoints => true;

        public abstract void Evaluate(IPointSource source, long start, int count, Span<double> points, Span<double> values);

        internal override IBlockEvaluator CreateEvaluator(int dimensions) => this;
    }

    private sealed class OneOutput<TFunction>(TFunction function) : Stateless(1)
        where TFunction : struct, IPointFunction
    {
        public override void Evaluate(IPointSource source, long start, int count, Span<double> points, Span<double> values)
        {
            source.Fill(start, points);
            TFunction copy = function;
            int dimensions = source.Dimensions;
            for (int i = 0; i < values.Length; i++)
            {
                values[i] = copy.Evaluate(points.Slice(i * dimensions, dimensions));
            }
        }
    }

    private sealed class ManyOutputs(Action<ReadOnlySpan<double>, Span<double>> function, int outputs) : Stateless(outputs)
    {
        private readonly Action<ReadOnlySpan<double>, Span<double>> _function =
            function ?? throw new ArgumentNullException(nameof(function));

        public override void Evaluate(IPointSource source, long start, int count, Span<double> points, Span<double> values)
        {
            source.Fill(start, points);
            double[] rented = ArrayPool<double>.Shared.Rent(Outputs);
            Span<double> row = rented.AsSpan(0, Outputs);
            for (int i = 0; i < count; i++)
            {
                // An output left unwritten is then reported, instead of counting a stale value.
                row.Fill(double.NaN);
                _function(points.Slice(i * source.Dimensions, source.Dimensions), row);
                for (int output = 0; output < row.Length; output++)
                {
                    values[output * count + i] = row[output];
                }
            }

            ArrayPool<double>.Shared.Return(rented);
        }
    }

    private sealed class Block(Action<PointBlock, Span<double>> function, int outputs) : Stateless(outputs)
    {
        private readonly Action<PointBlock, Span<double>> _function = function ?? throw new ArgumentNullException(nameof(function));

        public override bool KeepsPoints => false;

        public override void Evaluate(IPointSource source, long start, int count, Span<double> points, Span<double> values)
        {
            source.FillByDimension(start, points);
            values.Fill(double.NaN);
            _function(new(points, count), values);
        }
    }
}
