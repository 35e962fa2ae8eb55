using System.ComponentModel;
using SpecializedQmc.Scrambling;

namespace SpecializedQmc.CompilerServices;

/// <summary>The arithmetic behind a <see cref="QmcSequence"/>, which checks every argument first. For generated code only.</summary>
/// <remarks>
/// Each method that reads points takes a <c>passingKey</c>. If it is null, the kernel uses the tables that it built for
/// its own <see cref="Key"/>. Otherwise it draws what it needs for that key as it goes, and stores nothing.
/// </remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class SequenceKernel
{
    private readonly long _denominator;

    private protected SequenceKernel(int dimensions, long capacity, bool isRandomized)
    {
        Dimensions = dimensions;
        Capacity = capacity;
        _denominator = capacity;
        IsRandomized = isRandomized;
    }

    internal int Dimensions { get; }

    internal long Capacity { get; private set; }

    internal bool IsRandomized { get; }

    /// <summary>All randomness is derived from this.</summary>
    internal ulong Key { get; private set; }

    /// <summary>For a kernel that is part of a larger one, the number of its first coordinate there.</summary>
    internal int FirstCoordinate { get; init; }

    /// <summary>Adds to a fingerprint a number for the family, then the rest of the configuration.</summary>
    internal Action<RunningHash>? Definition { get; private set; }

    /// <summary>Makes the matrices or the vector behind the points, if a file can hold them.</summary>
    internal Func<PointRule>? Rule { get; private set; }

    /// <summary>Whether only all <see cref="Capacity"/> points together are evenly spread.</summary>
    internal virtual bool IsOneSet => false;

    /// <summary>Multiples of powers of this number are the sample sizes at which the points are best balanced.</summary>
    internal virtual int BalancedBase => 2;

    /// <summary>Whether a passing key may be given. If not, a replicate needs tables, and so a kernel of its own.</summary>
    internal abstract bool TakesPassingKeys { get; }

    internal SequenceKernel DefinedBy(Action<RunningHash>? definition, Func<PointRule>? rule = null)
    {
        Definition = definition;
        Rule = rule;
        return this;
    }

    /// <summary>For a finite net, which has fewer points than its digits could count.</summary>
    internal SequenceKernel LimitedTo(long points)
    {
        Capacity = points;
        return this;
    }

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
        Definition!(hash);
        return hash.Value;
    }

    /// <summary>b^m for a coordinate, whose values are integers times the rounded 1/b^m.</summary>
    internal virtual long Denominator(int dimension) => _denominator;

    internal abstract double Coordinate(long index, int dimension, ulong? passingKey);

    internal abstract void Point(long index, Span<double> point, ulong? passingKey);

    /// <summary>Writes the points from <paramref name="start"/> by coordinate.</summary>
    internal abstract void Fill(long start, in Columns columns, ulong? passingKey);

    /// <summary>Writes whole points with the kernel's own key, if it can do that faster than by columns.</summary>
    internal virtual bool TryFillPoints(long start, Span<double> points) => false;

    /// <summary>Builds, in new arrays, the tables that depend on <see cref="Key"/>.</summary>
    private protected abstract void Prepare();

    private protected void PointByCoordinates(long index, Span<double> point, ulong? passingKey)
    {
        for (int j = 0; j < point.Length; j++)
        {
            point[j] = Coordinate(index, j, passingKey);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private protected RandomStream StreamOf(int dimension, ulong? passingKey = null) => new(passingKey ?? Key, FirstCoordinate + dimension);
}
