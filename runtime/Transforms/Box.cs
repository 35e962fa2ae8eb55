using System.Numerics;
using SpecializedQmc.Transforms;

namespace SpecializedQmc;

/// <summary>Scales the unit cube to [lower, upper), never reaching an upper bound. It may work in place.</summary>
public sealed class Box : PointTransform
{
    private readonly double[] _lower;
    private readonly double[] _widths;
    private readonly double[] _largest;

    /// <summary>Creates the box from its bounds, one of each per coordinate.</summary>
    /// <exception cref="ArgumentException">The lengths differ, or a lower bound is not a finite distance below its upper bound.</exception>
    public Box(ReadOnlySpan<double> lower, ReadOnlySpan<double> upper)
        : base(lower.Length)
    {
        if (lower.IsEmpty || lower.Length != upper.Length)
        {
            throw new ArgumentException(FormattableString.Invariant($"There are {lower.Length} lower and {upper.Length} upper bounds. Give one of each per coordinate."), nameof(upper));
        }

        (_lower, _widths, _largest) = (lower.ToArray(), new double[Dimensions], new double[Dimensions]);
        for (int j = 0; j < Dimensions; j++)
        {
            (_widths[j], _largest[j]) = (upper[j] - lower[j], Math.BitDecrement(upper[j]));
            Volume *= _widths[j] is > 0 and < double.PositiveInfinity
                ? _widths[j]
                : throw new ArgumentException(FormattableString.Invariant($"Coordinate {j} runs from {lower[j]} to {upper[j]}. Use finite bounds, the lower below the upper."), nameof(upper));
        }
    }

    /// <summary>The factor that turns a mean over the box into an integral.</summary>
    public double Volume { get; } = 1;

    private protected override bool WorksInPlace => true;

    [MethodImpl(AggressiveOptimization)]
    private protected override void ApplyToPoint(ReadOnlySpan<double> source, Span<double> destination)
    {
        int j = 0;
        for (; j <= Dimensions - Vector<double>.Count; j += Vector<double>.Count)
        {
            Scale(new(source[j..]), new(_lower, j), new(_widths, j), new(_largest, j)).CopyTo(destination[j..]);
        }

        for (; j < Dimensions; j++)
        {
            destination[j] = Scale(source[j], j);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private protected override void ApplyToColumns(ReadOnlySpan<double> source, Span<double> destination, int count)
    {
        for (int j = 0, i = 0; j < Dimensions; j++)
        {
            (Vector<double> lower, Vector<double> width, Vector<double> largest) = (new(_lower[j]), new(_widths[j]), new(_largest[j]));
            int end = (j + 1) * count;
            for (; i <= end - Vector<double>.Count; i += Vector<double>.Count)
            {
                Scale(new(source[i..]), lower, width, largest).CopyTo(destination[i..]);
            }

            for (; i < end; i++)
            {
                destination[i] = Scale(source[i], j);
            }
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static Vector<double> Scale(Vector<double> u, Vector<double> lower, Vector<double> width, Vector<double> largest) => Vector.Min(u * width + lower, largest);

    private double Scale(double u, int j) => Math.Min(u * _widths[j] + _lower[j], _largest[j]);
}
