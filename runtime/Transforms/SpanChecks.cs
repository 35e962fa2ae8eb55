using System.Numerics;
using static System.FormattableString;

namespace SpecializedQmc.Transforms;

/// <summary>The checks that transforms make before they write anything.</summary>
internal static class SpanChecks
{
    public static void SameLength(int source, int destination, string parameter)
    {
        if (source != destination)
        {
            throw new ArgumentException(
                Invariant($"The destination has {destination} elements for {source} inputs. Give spans of the same length."), parameter);
        }
    }

    public static void Apart(ReadOnlySpan<double> source, ReadOnlySpan<double> destination, bool mayBeSame, string parameter)
    {
        if (source.Overlaps(destination) && !(mayBeSame && source == destination))
        {
            throw new ArgumentException(
                $"The destination overlaps the input. Give a separate span{(mayBeSame ? ", or exactly the same one" : "")}.", parameter);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    public static void InUnitInterval(ReadOnlySpan<double> values, [CallerArgumentExpression(nameof(values))] string parameter = "")
    {
        // p·(1 − p) is negative or NaN exactly outside the interval.
        Vector<long> inside = Vector<long>.AllBitsSet;
        int i = 0;
        for (; i <= values.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            Vector<double> p = values.Unchecked().Read<Vector<double>>(i);
            inside &= Vector.GreaterThanOrEqual(p * (Vector<double>.One - p), Vector<double>.Zero);
        }

        for (i = inside == Vector<long>.AllBitsSet ? i : 0; i < values.Length; i++)
        {
            if (values[i] is not (>= 0 and <= 1))
            {
                throw new ArgumentException(Invariant($"Element {i} is {values[i]}. Every value must be in [0,1]."), parameter);
            }
        }
    }

    public static void Finite(ReadOnlySpan<double> values, [CallerArgumentExpression(nameof(values))] string parameter = "")
    {
        for (int i = 0; i < values.Length; i++)
        {
            if (!double.IsFinite(values[i]))
            {
                throw new ArgumentException(
                    Invariant($"Element {i} of {parameter} is {values[i]}. Every value must be finite."), parameter);
            }
        }
    }
}
