using SpecializedQmc.Elementary;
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

    [MethodImpl(AggressiveOptimization | NoInlining)]
    public static void InUnitInterval(ReadOnlySpan<double> values, [CallerArgumentExpression(nameof(values))] string parameter = "")
    {
        int cleared = Lanes.Use512 ? ClearedInVectors<Doubles512>(values) : ClearedInVectors<Doubles>(values);
        for (int i = cleared; i < values.Length; i++)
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

    /// <summary>How many leading values are surely in [0,1): all that fill whole pairs of vectors, or else none.</summary>
    [MethodImpl(AggressiveInlining)]
    private static int ClearedInVectors<T>(ReadOnlySpan<double> values)
        where T : struct, IArithmetic<T>
    {
        // As integers, the doubles in [0,1) lie from 0 to just below the bits of 1. So exactly for them, the sign bit is
        // clear in x and in x + (2^63 − the bits of 1). Integer steps are quicker than comparisons.
        T toSignBit = Binary64.FromBits<T>(unchecked(long.MinValue - BitConverter.DoubleToInt64Bits(1)));
        T outside = default;
        int whole = values.Length & -(2 * T.Count);
        for (nint i = 0; i < whole; i += 2 * T.Count)
        {
            T first = T.Load(values, i);
            T second = T.Load(values, i + T.Count);
            outside |= (first | T.AddBits(first, toSignBit)) | (second | T.AddBits(second, toSignBit));
        }

        T minusOneIfOutside = Binary64.SignOf(outside) | T.Of(1);
        return T.NotAtMost(default, minusOneIfOutside) == 0 ? whole : 0;
    }
}
