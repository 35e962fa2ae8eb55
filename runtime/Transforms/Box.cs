using System.Numerics;
using SpecializedQmc.Numerics;
using static System.FormattableString;

namespace SpecializedQmc;

/// <summary>
/// Scales the unit cube to [lower, upper), never reaching an upper bound. A coordinate with equal bounds is a fixed
/// parameter. Input outside [0,1) gives the nearest value inside the box, and NaN stays NaN. It may work in place.
/// </summary>
public sealed class Box : PointTransform
{
    private readonly double[] _lower;
    private readonly double[] _widths;
    private readonly double[] _largest;
    private readonly ScaledProduct _volume = ScaledProduct.One;

    /// <summary>Creates the box from its bounds, one of each per coordinate.</summary>
    /// <exception cref="ArgumentException">
    /// The lengths differ, or an upper bound is below its lower bound or not a finite distance from it.
    /// </exception>
    public Box(ReadOnlySpan<double> lower, ReadOnlySpan<double> upper)
        : base(lower.Length)
    {
        if (lower.IsEmpty || lower.Length != upper.Length)
        {
            throw new ArgumentException(
                Invariant($"There are {lower.Length} lower and {upper.Length} upper bounds. Give one of each per coordinate."),
                nameof(upper));
        }

        _lower = lower.ToArray();
        _widths = new double[Dimensions];
        _largest = new double[Dimensions];
        for (int j = 0; j < Dimensions; j++)
        {
            double width = upper[j] - lower[j];
            if (!(width >= 0 && double.IsFinite(width)))
            {
                const string Cure = "Use an upper bound that is at least the lower one, so that their difference is finite.";
                throw new ArgumentException(Invariant($"Coordinate {j} runs from {lower[j]} to {upper[j]}. {Cure}"), nameof(upper));
            }

            bool isFixed = width == 0;
            _widths[j] = width;
            _largest[j] = isFixed ? upper[j] : Math.BitDecrement(upper[j]);
            _volume *= isFixed ? 1 : width;
        }
    }

    /// <summary>The factor that turns a mean over the box into an integral over the coordinates that are not fixed.</summary>
    /// <exception cref="OverflowException">The volume is too large or too small for a double.</exception>
    public double Volume => _volume.ToDouble("The volume of the box", "Use LogVolume, or other units.");

    /// <summary>The natural logarithm of <see cref="Volume"/>, for a box of any size.</summary>
    public double LogVolume => _volume.Log;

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
            Vector<double> lower = new(_lower[j]);
            Vector<double> width = new(_widths[j]);
            Vector<double> largest = new(_largest[j]);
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

    /// <summary>Infinite input is made finite first, since a fixed parameter would turn it into NaN.</summary>
    [MethodImpl(AggressiveInlining)]
    private static Vector<double> Scale(Vector<double> u, Vector<double> lower, Vector<double> width, Vector<double> largest) =>
        Vector.Min(Vector.Clamp(u, Vector<double>.Zero, Vector.Create(double.MaxValue)) * width + lower, largest);

    private double Scale(double u, int j) => Math.Min(Math.Clamp(u, 0, double.MaxValue) * _widths[j] + _lower[j], _largest[j]);
}
