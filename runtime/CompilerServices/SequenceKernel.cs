using System.ComponentModel;
using SpecializedQmc.Scrambling;

namespace SpecializedQmc.CompilerServices;

/// <summary>The arithmetic behind a <see cref="QmcSequence"/>, which checks every argument first. For generated code only.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class SequenceKernel
{
    private protected SequenceKernel(int dimensions, long capacity, bool isRandomized)
    {
        Dimensions = dimensions;
        Capacity = capacity;
        IsRandomized = isRandomized;
    }

    internal int Dimensions { get; }

    internal long Capacity { get; }

    internal bool IsRandomized { get; }

    /// <summary>All randomness is derived from this.</summary>
    internal ulong Key { get; private set; }

    /// <summary>Multiples of powers of this number are the sample sizes at which the points are best balanced.</summary>
    internal virtual int BalancedBase => 2;

    /// <summary>A copy that shares everything but what depends on the seed.</summary>
    internal SequenceKernel WithKey(ulong key)
    {
        var copy = (SequenceKernel)MemberwiseClone();
        copy.Key = key;
        copy.Prepare();
        return copy;
    }

    /// <summary>A hash of all that the points depend on, the same on both paths. docs/estimation.md defines it.</summary>
    internal ulong Fingerprint()
    {
        var hash = new RunningHash();
        hash.Add((long)Key);
        hash.Add(Dimensions);
        Describe(hash);
        return hash.Value;
    }

    /// <summary>b^m for a coordinate, whose values are integers times the rounded 1/b^m.</summary>
    internal abstract long Denominator(int dimension);

    internal abstract double Coordinate(long index, int dimension);

    internal abstract void Point(long index, Span<double> point);

    /// <summary>
    /// Writes <paramref name="count"/> values of each of <paramref name="columns"/> coordinates, <paramref name="stride"/>
    /// apart. <paramref name="first"/> is a multiple of <see cref="Lanes.MaxDoubles"/>.
    /// </summary>
    internal abstract void Columns(long start, int count, int first, int columns, Unchecked<double> destination, nint stride);

    /// <summary>Writes whole points, if this kernel can do that faster than by columns.</summary>
    internal virtual bool TryPoints(long start, Span<double> points) => false;

    /// <summary>Adds a number for the family, then the rest of the configuration.</summary>
    private protected abstract void Describe(RunningHash hash);

    /// <summary>Builds, in new arrays, the tables that depend on <see cref="Key"/>.</summary>
    private protected abstract void Prepare();

    private protected RandomStream StreamOf(int dimension) => new(Key, dimension);
}
