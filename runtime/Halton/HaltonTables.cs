using System.ComponentModel;
using SpecializedQmc.Halton;

namespace SpecializedQmc.CompilerServices;

/// <summary>The tables of a Halton sequence that is plain, shifted or randomly permuted, for one seed.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class HaltonTables
{
    private readonly RadicalInverse[] _inverses;

    internal HaltonTables(RadicalInverse[] inverses, HaltonDigits[] digits)
    {
        _inverses = inverses;
        Digits = digits;
        Groups = new short[inverses[^1].Layout.GroupsEnd];
        FillTables = new double[inverses[^1].Layout.FillEnd];
        Origins = Array.ConvertAll(digits, coordinate => coordinate.Origin);
        for (int j = 0; j < inverses.Length; j++)
        {
            if (inverses[j].HasTables)
            {
                inverses[j].Tabulate(digits[j], Groups, FillTables);
            }
        }
    }

    internal HaltonDigits[] Digits { get; }

    /// <summary>The <see cref="DigitGroups"/> of all coordinates, where <see cref="HaltonLayout"/> puts them.</summary>
    internal short[] Groups { get; }

    /// <summary>The two lowest groups of each coordinate again, as doubles times their weights, for fills.</summary>
    internal double[] FillTables { get; }

    /// <summary>The numerators of index 0.</summary>
    internal long[] Origins { get; }

    /// <summary>The tables of the coordinates whose bases are at most 640.</summary>
    [MethodImpl(AggressiveInlining)]
    public DigitGroups DigitGroups() => new(Groups, Origins);

    /// <summary>One coordinate of one point, times b^m, with no constant known.</summary>
    [MethodImpl(AggressiveInlining)]
    public long Numerator(long index, int dimension)
    {
        ref readonly RadicalInverse inverse = ref _inverses[dimension];
        return inverse.HasTables ? Origins[dimension] + inverse.Sum((ulong)index, 0, Groups) : Digits[dimension].Numerator((ulong)index);
    }

    [MethodImpl(AggressiveInlining)]
    internal void FillColumn<TW, TD>(long start, int dimension, Span<double> column, double scale)
        where TW : struct, IWords<TW, TD>
        where TD : struct, IDoubles<TD>
    {
        ref readonly RadicalInverse inverse = ref _inverses[dimension];
        if (inverse.HasTables)
        {
            inverse.Fill<TD>(start, column, Origins[dimension], scale, Groups, FillTables);
        }
        else
        {
            Digits[dimension].Fill<TW, TD>(start, column, scale);
        }
    }
}
