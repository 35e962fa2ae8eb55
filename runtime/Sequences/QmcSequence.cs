using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using SpecializedQmc.CompilerServices;
using SpecializedQmc.Scrambling;

namespace SpecializedQmc;

/// <summary>
/// A sequence of points in [0,1)^s. It is immutable, addressed by index and safe to share between threads.
/// A value depends only on the configuration, the seed, the index and the coordinate.
/// </summary>
public abstract partial class QmcSequence : IPointSource
{
    /// <summary>For generated code only.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected QmcSequence(SequenceKernel kernel, long? seed)
    {
        ArgumentNullException.ThrowIfNull(kernel);
        if (kernel.IsRandomized && seed is null)
        {
            throw new ArgumentException("A randomized sequence needs a seed. Pass one, such as seed: 42.", nameof(seed));
        }

        Kernel = kernel.IsRandomized ? kernel.WithKey(RandomStream.KeyOf(seed!.Value)) : kernel;
    }

    /// <summary>The number of coordinates in a point.</summary>
    public int Dimensions => Kernel.Dimensions;

    /// <summary>
    /// The number of points: at least 2^34, except for a finite net, a lattice or a Latin hypercube. Indices run from 0 to
    /// <c>Capacity - 1</c>.
    /// </summary>
    public long Capacity => Kernel.Capacity;

    /// <summary>Whether the points depend on a seed, so that <see cref="Replicate"/> works.</summary>
    public bool IsRandomized => Kernel.IsRandomized;

    internal SequenceKernel Kernel { get; private set; }

    /// <summary>Writes the points from index <paramref name="start"/>, one after another.</summary>
    /// <exception cref="ArgumentException">The buffer does not hold whole points.</exception>
    /// <exception cref="ArgumentOutOfRangeException">An index is outside <see cref="Capacity"/>.</exception>
    public void Fill(long start, Span<double> buffer) =>
        Layouts.ByPoint(Kernel, start, CountPoints(start, buffer), buffer, passingKey: null);

    /// <inheritdoc cref="Fill(long, Span{double})"/>
    public void Fill(long start, Span<float> buffer) =>
        Layouts.ThroughTiles(Kernel, start, CountPoints(start, buffer), buffer, byPoint: Dimensions > 1, passingKey: null);

    /// <summary>Writes the points from index <paramref name="start"/>: all of coordinate 0, then all of coordinate 1, and so on.</summary>
    /// <inheritdoc cref="Fill(long, Span{double})" path="/exception"/>
    public void FillByDimension(long start, Span<double> buffer) =>
        Layouts.ByDimension(Kernel, start, CountPoints(start, buffer), buffer, passingKey: null);

    /// <inheritdoc cref="FillByDimension(long, Span{double})"/>
    public void FillByDimension(long start, Span<float> buffer) =>
        Layouts.ThroughTiles(Kernel, start, CountPoints(start, buffer), buffer, byPoint: false, passingKey: null);

    /// <summary>Writes one point into a span of exactly <see cref="Dimensions"/> elements.</summary>
    public void GetPoint(long index, Span<double> point)
    {
        CheckPoint(index, point);
        Kernel.Point(index, point, passingKey: null);
    }

    /// <inheritdoc cref="GetPoint(long, Span{double})"/>
    public void GetPoint(long index, Span<float> point)
    {
        CheckPoint(index, point);
        Layouts.NarrowPoint(Kernel, index, point, passingKey: null);
    }

    /// <summary>One coordinate of one point. Both count from 0.</summary>
    public double GetCoordinate(long index, int dimension)
    {
        CheckCoordinate(index, dimension);
        return Kernel.Coordinate(index, dimension, passingKey: null);
    }

    /// <summary>
    /// A cursor over <paramref name="count"/> points from index <paramref name="start"/>, for <c>foreach</c> or <c>MoveNext</c>.
    /// </summary>
    /// <param name="start">The index of the first point.</param>
    /// <param name="count">The number of points.</param>
    /// <param name="buffer">
    /// Space for a few hundred points. If it is empty or holds just one, the cursor borrows from the shared array pool.
    /// </param>
    public PointCursor Points(long start, long count, Span<double> buffer = default)
    {
        CheckRange(start, count);
        if (!buffer.IsEmpty && buffer.Length < Dimensions)
        {
            ThrowBadLength(nameof(buffer), $"The buffer has {buffer.Length} elements, less than one point. Use at least {Dimensions}.");
        }

        return new(Kernel, start, count, buffer);
    }

    [MethodImpl(AggressiveInlining)]
    internal void CheckRange(long start, long count, [CallerArgumentExpression(nameof(start))] string parameter = "")
    {
        if (start < 0 || count < 0 || count > Capacity - start)
        {
            ThrowOutsideCapacity(start, count, parameter);
        }
    }

    [DoesNotReturn]
    private static void ThrowOutOfRange(string parameter, FormattableString message) =>
        throw new ArgumentOutOfRangeException(parameter, FormattableString.Invariant(message));

    [DoesNotReturn]
    private static void ThrowBadLength(string parameter, FormattableString message) =>
        throw new ArgumentException(FormattableString.Invariant(message), parameter);

    [DoesNotReturn]
    private void ThrowOutsideCapacity(long start, long count, string parameter) =>
        ThrowOutOfRange(
            count < 0 ? nameof(count) : parameter,
            $"Cannot take {count} point(s) from index {start}. Keep indices from 0 to Capacity - 1 = {Capacity - 1}.");

    [MethodImpl(AggressiveInlining)]
    private void CheckCoordinate(long index, int dimension)
    {
        CheckRange(index, 1);
        if ((uint)dimension >= (uint)Dimensions)
        {
            ThrowOutOfRange(nameof(dimension), $"There is no coordinate {dimension}. Use 0 to {Dimensions - 1}.");
        }
    }

    [MethodImpl(AggressiveInlining)]
    private void CheckPoint<T>(long index, Span<T> point)
    {
        CheckRange(index, 1);
        if (point.Length != Dimensions)
        {
            ThrowBadLength(nameof(point), $"The span has {point.Length} elements. Use exactly {Dimensions}, one per coordinate.");
        }
    }

    [MethodImpl(AggressiveInlining)]
    private int CountPoints<T>(long start, Span<T> buffer)
    {
        (uint count, uint extra) = Math.DivRem((uint)buffer.Length, (uint)Dimensions);
        if (extra != 0)
        {
            ThrowBadLength(
                nameof(buffer),
                $"The buffer has {buffer.Length} elements, which is not a whole number of points. Use a multiple of {Dimensions}.");
        }

        CheckRange(start, count);
        return (int)count;
    }
}
