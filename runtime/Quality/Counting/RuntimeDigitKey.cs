using SpecializedQmc.CompilerServices;
using SpecializedQmc.Digits;

namespace SpecializedQmc.Quality;

/// <summary>The arithmetic of a base that is known only at run time.</summary>
internal readonly struct RuntimeDigitKey : IDigitKey
{
    /// <summary>The powers of b from the leading digit's down to b itself. There are none if the gap is 0.</summary>
    private readonly Divisor[] _powers;
    private readonly ulong _gap;
    private readonly int _spareBits;

    public RuntimeDigitKey(DigitKey layout)
    {
        Base = layout.Base;
        Bits = layout.Bits;
        _gap = (ulong)layout.Gap;
        _spareBits = layout.SpareBits;
        _powers = new Divisor[_gap == 0 ? 0 : layout.Digits - 1];
        for (int i = 0; i < _powers.Length; i++)
        {
            _powers[i] = new(Radix.Power(Base, _powers.Length - i));
        }
    }

    public int Base { get; }

    public int Bits { get; }

    /// <summary>The formula of <see cref="DigitKey.Gap"/>, by Horner's rule.</summary>
    [MethodImpl(AggressiveInlining)]
    public ulong Pack(ulong number)
    {
        ulong quotients = 0;
        foreach (ref readonly Divisor power in _powers.AsSpan())
        {
            quotients = (quotients << Bits) + power.Quotient(number);
        }

        return (number + quotients * _gap) << _spareBits;
    }
}
