using System.ComponentModel;
using SpecializedQmc.Kernels;
using SpecializedQmc.Scrambling;

namespace SpecializedQmc.CompilerServices;

/// <summary>
/// What Faure and Sobol' share: one base, and digits linear in those of the index. A fill finds the heads of a
/// run for many coordinates at once, then extends each through its table. For generated code only.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class DigitalKernel : SequenceKernel
{
    private protected const int HeadBatch = 64;

    private readonly Divisor _alignment;
    private readonly Divisor _period;

    private protected DigitalKernel(int dimensions, int radix, Randomization randomization)
        : base(dimensions, Radix.Denominator(radix), randomization != Randomization.None)
    {
        Expansion = new(radix);
        Randomization = randomization.InBase(radix);

        // A packed run may start at any value of its top digit, so its table need only cover a typical call.
        bool packed = radix is > 2 and <= PackedRunTable.MaxBase;
        RunDigits = packed ? Radix.DigitsWithin(radix, 255) + 1 : radix == 2 ? BinaryRunTable.IndexDigits : 1;
        _period = Expansion.Power(RunDigits);
        _alignment = Expansion.Power(packed ? RunDigits - 1 : RunDigits);
        int step = (int)_alignment.Value;
        RunSize = Math.Min((int)_period.Value, (254 / step + 2) * step);
    }

    internal sealed override int BalancedBase => Expansion.Base;

    private protected DigitExpansion Expansion { get; }

    private protected Randomization Randomization { get; }

    /// <summary>The number of low digits of the index that change within a run.</summary>
    private protected int RunDigits { get; }

    private protected int RunSize { get; }

    private protected RunTable[] Runs { get; set; } = [];

    /// <summary>Randomizations that act on finished numerators, if any.</summary>
    private protected Scrambler[]? Scramblers { get; set; }

    /// <summary>Whether a short index can give non-zero digits past its own length.</summary>
    private protected bool IsDense { get; set; }

    internal sealed override long Denominator(int dimension) => Capacity;

    internal sealed override double Coordinate(long index, int dimension) => Finish(NumeratorOf(index, dimension), index, dimension);

    [MethodImpl(AggressiveOptimization)]
    internal sealed override void Columns(long start, int count, int first, int columns, Unchecked<double> destination, nint stride)
    {
        bool scrambleColumns = Scramblers is not null && Randomization != Randomization.LinearScramble;
        double scale = scrambleColumns ? 1 : Expansion.Scale;
        Span<double> heads = stackalloc double[HeadBatch];
        for (int done = 0, length; done < count; done += length)
        {
            ulong index = (ulong)(start + done);
            ulong head = _alignment.Quotient(index) * _alignment.Value;
            ulong end = Math.Min(head + (ulong)RunSize, (_period.Quotient(index) + 1) * _period.Value);
            length = Math.Min(count - done, (int)(end - index));
            for (int batch = 0; batch < columns; batch += HeadBatch)
            {
                int width = Math.Min(HeadBatch, columns - batch);
                Heads((long)head, first + batch, heads[..Lanes.Pad(width)]);
                for (int k = 0; k < width; k++)
                {
                    Span<double> values = destination.Slice(((batch + k) * stride + done), length);
                    Runs[first + batch + k].Fill(double.ConvertToIntegerNative<long>(heads[k]), (int)(index - head), values, scale);
                }
            }
        }

        for (int k = 0; scrambleColumns && k < columns; k++)
        {
            Span<double> column = destination.Slice(k * stride, count);
            ((ColumnScrambler)Scramblers![first + k]).Apply(column, Bound(start + count - 1));
        }
    }

    /// <summary>The numerator of one coordinate, before its scrambler.</summary>
    private protected abstract long NumeratorOf(long index, int dimension);

    /// <summary>The numerators of whole vectors of coordinates, before their scramblers.</summary>
    private protected abstract void Heads(long index, int first, Span<double> numerators);

    private protected double Finish(long numerator, long index, int dimension) =>
        (Scramblers?[dimension].Apply(numerator, Bound(index)) ?? numerator) * Expansion.Scale;

    private long Bound(long index) => IsDense ? Capacity - 1 : index;
}
