using System.Numerics;

namespace SpecializedQmc.Digits;

/// <summary>Turns an index into digits, and digits into a value, with one digit position in each vector lane.</summary>
internal sealed class VectorDigits
{
    /// <summary>Below this, the rounding of (index + ½) / b^r cannot reach a whole number.</summary>
    public const long ExactIndices = 1L << 50;

    /// <summary>Indices are put into classes of size by their bits, this many to a class.</summary>
    private const int BitsPerSize = 8;

    /// <summary>1/b^r, for one more position than whole vectors hold.</summary>
    private readonly double[] _reciprocals;

    /// <summary>b^(m − 1 − r), and 0 in the lanes past the last digit.</summary>
    private readonly double[] _weights;

    private readonly int[] _lengths = new int[64 / BitsPerSize];
    private readonly double _base;
    private readonly double _scale;

    public VectorDigits(DigitExpansion expansion)
    {
        int lanes = Lanes.PadWords(expansion.Digits);
        Expansion = expansion;
        _base = expansion.Base;
        _reciprocals = new double[lanes + 1];
        _weights = new double[lanes];
        _scale = expansion.Scale;
        for (int r = 0; r < expansion.Digits; r++)
        {
            _reciprocals[r] = 1.0 / expansion.Power(r).Value;
            _weights[r] = expansion.Weight(r).Value;
        }

        for (int size = 0; size < _lengths.Length; size++)
        {
            long largest = (long)(ulong.MaxValue >> (64 - BitsPerSize * (size + 1)) & long.MaxValue);
            _lengths[size] = expansion.Length(Math.Min(largest, expansion.Denominator - 1));
        }
    }

    public DigitExpansion Expansion { get; }

    /// <summary>
    /// At least the number of digits in an index. It is the same for indices of like size, so loops up to it are predictable.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public int LengthBound(long index) => _lengths.Unchecked()[(uint)BitOperations.Log2((ulong)index) / BitsPerSize];

    /// <summary>
    /// Writes the vectors that hold the first <paramref name="count"/> digits of an index below <see cref="ExactIndices"/>.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public void Expand<TW, TD>(long index, int count, Unchecked<uint> digits)
        where TW : struct, IWords<TW, TD>
        where TD : struct, IDoubles<TD>
    {
        TD middle = TD.Of(index + 0.5);
        for (nint r = 0; r < count; r += TW.Count)
        {
            Lanes.ToWords<TW, TD>(Expand(middle, r), Expand(middle, r + TD.Count)).Store(digits, r);
        }
    }

    /// <summary>
    /// Σ digit_r / b^(r+1), as a whole number that is scaled once. The lanes past the digits may hold anything below 2^31.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public double Value<TW, TD>(Unchecked<uint> digits, int count)
        where TW : struct, IWords<TW, TD>
        where TD : struct, IDoubles<TD>
    {
        Unchecked<double> weights = _weights;
        TD numerator = default;
        for (nint r = 0; r < count; r += TW.Count)
        {
            TW words = TW.Load(digits, r);
            numerator = TD.ExactMultiplyAdd(words.Lower(), TD.Load(weights, r), numerator);
            if (r + TD.Count < count)
            {
                numerator = TD.ExactMultiplyAdd(words.Upper(), TD.Load(weights, r + TD.Count), numerator);
            }
        }

        return TD.ExactSum(numerator) * _scale;
    }

    /// <summary>a_r = ⌊index / b^r⌋ − b·⌊index / b^(r+1)⌋, for one vector of positions from <paramref name="first"/>.</summary>
    /// <param name="middle">index + ½ in every lane, for an index below <see cref="ExactIndices"/>.</param>
    /// <param name="first">The first position.</param>
    [MethodImpl(AggressiveInlining)]
    private T Expand<T>(T middle, nint first)
        where T : struct, IDoubles<T>
    {
        Unchecked<double> reciprocals = _reciprocals;
        T quotients = T.Floor(middle * T.Load(reciprocals, first));
        T nextQuotients = T.Floor(middle * T.Load(reciprocals, first + 1));
        return T.ExactSubtractProduct(quotients, nextQuotients, T.Of(_base));
    }
}
