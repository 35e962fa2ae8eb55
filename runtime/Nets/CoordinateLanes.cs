using System.Numerics;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using SpecializedQmc.CompilerServices;
using static SpecializedQmc.CompilerServices.FaureLanes;

namespace SpecializedQmc.Nets;

// An unrolled product makes hundreds of these calls, and the JIT stops inlining once their temporaries pass a limit.
// So they work on bare vectors, one type for each width, and not through IDoubles.

/// <summary><see cref="IDigitLanes{T}"/> for 512 bits.</summary>
internal readonly struct CoordinateLanes512 : IDigitLanes<Vector512<double>>
{
    [MethodImpl(AggressiveInlining)]
    public static Vector512<double> Repeat(int digit) => Avx512F.ConvertToVector512Double(Vector256.Create(digit));

    [MethodImpl(AggressiveInlining)]
    public static Vector512<double> Shift(in FaureLanes lanes, int row) => lanes.Shifts.Read<Vector512<double>>(ShiftAt(row));

    [MethodImpl(AggressiveInlining)]
    public static Vector512<double> AddProduct(Vector512<double> sum, Vector512<double> digit, in FaureLanes lanes, int entry) =>
        Vector512.MultiplyAddEstimate(digit, lanes.Entries.Read<Vector512<double>>(entry * Width), sum);

    /// <summary>n·b + (sum − q·b) = (n − q)·b + sum, where q = ⌊(sum + ½) / b⌋.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector512<double> AppendDigit(Vector512<double> numerator, Vector512<double> sum, double radix, double reciprocal)
    {
        Vector512<double> half = Vector512.Create(reciprocal / 2);
        Vector512<double> quotient = Vector512.Floor(Vector512.MultiplyAddEstimate(sum, Vector512.Create(reciprocal), half));
        return Vector512.MultiplyAddEstimate(numerator - quotient, Vector512.Create(radix), sum);
    }

    [MethodImpl(AggressiveInlining)]
    public static Vector512<double> AppendShift(Vector512<double> numerator, double range, in FaureLanes lanes, int row) =>
        Vector512.MultiplyAddEstimate(numerator, Vector512.Create(range), lanes.Shifts.Read<Vector512<double>>(TailAt(row)));
}

/// <summary>The same for the machine's <see cref="Vector{T}"/>.</summary>
internal readonly struct CoordinateLanes : IDigitLanes<Vector<double>>
{
    [MethodImpl(AggressiveInlining)]
    public static Vector<double> Repeat(int digit) => Vector.Create((double)digit);

    [MethodImpl(AggressiveInlining)]
    public static Vector<double> Shift(in FaureLanes lanes, int row) => lanes.Shifts.Read<Vector<double>>(ShiftAt(row));

    [MethodImpl(AggressiveInlining)]
    public static Vector<double> AddProduct(Vector<double> sum, Vector<double> digit, in FaureLanes lanes, int entry) =>
        Vector.MultiplyAddEstimate(digit, lanes.Entries.Read<Vector<double>>(entry * Width), sum);

    [MethodImpl(AggressiveInlining)]
    public static Vector<double> AppendDigit(Vector<double> numerator, Vector<double> sum, double radix, double reciprocal)
    {
        Vector<double> half = Vector.Create(reciprocal / 2);
        Vector<double> quotient = Vector.Floor(Vector.MultiplyAddEstimate(sum, Vector.Create(reciprocal), half));
        return Vector.MultiplyAddEstimate(numerator - quotient, Vector.Create(radix), sum);
    }

    [MethodImpl(AggressiveInlining)]
    public static Vector<double> AppendShift(Vector<double> numerator, double range, in FaureLanes lanes, int row) =>
        Vector.MultiplyAddEstimate(numerator, Vector.Create(range), lanes.Shifts.Read<Vector<double>>(TailAt(row)));
}
