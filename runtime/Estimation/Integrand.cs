using System.Buffers;

namespace SpecializedQmc;

/// <summary>A function to integrate, with one or more outputs. It is called from several threads at once.</summary>
public abstract class Integrand
{
    internal const int MaxOutputs = 1 << 16;

    private protected Integrand(int outputs) => Outputs = outputs is >= 1 and <= MaxOutputs
        ? outputs
        : throw new ArgumentOutOfRangeException(nameof(outputs), outputs, "An integrand has from 1 to 65,536 outputs.");

    /// <summary>The number of values for each point.</summary>
    public int Outputs { get; }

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

    /// <summary>Fills <paramref name="points"/> from <paramref name="start"/>, and <paramref name="values"/> by output.</summary>
    internal abstract void Evaluate(QmcSequence sequence, long start, int count, Span<double> points, Span<double> values);

    private readonly struct DelegateFunction(Func<ReadOnlySpan<double>, double> function) : IPointFunction
    {
        public double Evaluate(ReadOnlySpan<double> x) => function(x);
    }

    private sealed class OneOutput<TFunction>(TFunction function) : Integrand(1)
        where TFunction : struct, IPointFunction
    {
        internal override void Evaluate(QmcSequence sequence, long start, int count, Span<double> points, Span<double> values)
        {
            sequence.Fill(start, points);
            TFunction copy = function;
            int dimensions = sequence.Dimensions;
            for (int i = 0; i < values.Length; i++)
            {
                values[i] = copy.Evaluate(points.Slice(i * dimensions, dimensions));
            }
        }
    }

    private sealed class ManyOutputs(Action<ReadOnlySpan<double>, Span<double>> function, int outputs) : Integrand(outputs)
    {
        private readonly Action<ReadOnlySpan<double>, Span<double>> _function =
            function ?? throw new ArgumentNullException(nameof(function));

        internal override void Evaluate(QmcSequence sequence, long start, int count, Span<double> points, Span<double> values)
        {
            sequence.Fill(start, points);
            double[] rented = ArrayPool<double>.Shared.Rent(Outputs);
            Span<double> row = rented.AsSpan(0, Outputs);
            for (int i = 0; i < count; i++)
            {
                // An output left unwritten is then reported, instead of counting a stale value.
                row.Fill(double.NaN);
                _function(points.Slice(i * sequence.Dimensions, sequence.Dimensions), row);
                for (int output = 0; output < row.Length; output++)
                {
                    values[output * count + i] = row[output];
                }
            }

            ArrayPool<double>.Shared.Return(rented);
        }
    }

    private sealed class Block(Action<PointBlock, Span<double>> function, int outputs) : Integrand(outputs)
    {
        private readonly Action<PointBlock, Span<double>> _function = function ?? throw new ArgumentNullException(nameof(function));

        internal override void Evaluate(QmcSequence sequence, long start, int count, Span<double> points, Span<double> values)
        {
            sequence.FillByDimension(start, points);
            values.Fill(double.NaN);
            _function(new(points, count), values);
        }
    }
}
