using System.Numerics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace SpecializedQmc.Digits;

/// <summary>Division by a run-time constant as a multiplication (Granlund and Montgomery 1994), for dividends below 2^63.</summary>
internal readonly struct Divisor
{
    private readonly ulong _reciprocal;
    private readonly int _shift;

    public Divisor(long value)
    {
        Value = (ulong)value;
        _shift = value == 1 ? 0 : BitOperations.Log2(Value - 1) + 1;
        _reciprocal = (ulong)((UInt128.One << (63 + _shift)) / Value) + 1;
    }

    public ulong Value { get; }

    [MethodImpl(AggressiveInlining)]
    public static ulong MultiplyHigh(ulong a, ulong b) =>
        Bmi2.X64.IsSupported ? Bmi2.X64.MultiplyNoFlags(a, b)
        : ArmBase.Arm64.IsSupported ? ArmBase.Arm64.MultiplyHigh(a, b)
        : Math.BigMul(a, b, out _);

    [MethodImpl(AggressiveInlining)]
    public ulong Quotient(ulong dividend) => MultiplyHigh(dividend << 1, _reciprocal) >> _shift;
}
