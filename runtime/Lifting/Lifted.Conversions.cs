using System.Numerics;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using SpecializedQmc.Elementary;

namespace SpecializedQmc.CompilerServices;

// The casts of C# between types of 32 and of 64 bits. Each is written for both widths, since its result is another vector type.
public static partial class Lifted
{
    private const int HalfLane = 32;
    private const long LowHalf = uint.MaxValue;

    /// <summary>(long)x.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector512<long> ToLongs(Vector512<int> x) => x.AsInt64() >> HalfLane;

    /// <summary>(long)x.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector<long> ToLongs(Vector<int> x) => Vector.AsVectorInt64(x) >> HalfLane;

    /// <summary>(int)x.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector512<int> ToInts(Vector512<long> x) => Avx512F.DuplicateEvenIndexed(x.AsSingle()).AsInt32();

    /// <summary>(int)x.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector<int> ToInts(Vector<long> x) => Vector.AsVectorInt32((x << HalfLane) | (x & Vector.Create(LowHalf)));

    /// <summary>(int)x, which saturates, and gives 0 for NaN.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector512<int> ToInts(Vector512<double> x)
    {
        // The processor passes NaN through these two, and converts it to a long whose low half is 0.
        Vector512<double> atLeast = Avx512F.Max(Vector512.Create<double>(int.MinValue), x);
        Vector512<double> inRange = Avx512F.Min(Vector512.Create<double>(int.MaxValue), atLeast);
        return ToInts(Avx512DQ.ConvertToVector512Int64WithTruncation(inRange));
    }

    /// <summary>(int)x, which saturates, and gives 0 for NaN.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector<int> ToInts(Vector<double> x)
    {
        Vector<double> number = x & Vector.Equals<double>(x, x);
        Vector<double> inRange = Vector.ClampNative(number, Vector.Create<double>(int.MinValue), Vector.Create<double>(int.MaxValue));
        return ToInts(Vector.AsVectorInt64(Vector.Truncate(inRange) + Vector.Create(Binary64.Rounder)));
    }

    /// <summary>(double)x.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector512<double> ToDoubles(Vector512<int> x) => Vector512.ConvertToDouble(ToLongs(x));

    /// <summary>(double)x, by the inverse of rounding: x joins the low bits of a large number, which is then taken away.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector<double> ToDoubles(Vector<int> x)
    {
        Vector<double> rounder = Vector.Create(Binary64.Rounder);
        return Vector.AsVectorDouble(Vector.AsVectorInt64(rounder) + ToLongs(x)) - rounder;
    }

    /// <summary>(double)x. Narrowing packs the floats a, a, b, b into a, b, which are then widened.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector512<double> ToDoubles(Vector512<float> x) =>
        Vector512.WidenLower(Vector512.Narrow(x.AsUInt64(), x.AsUInt64()).AsSingle());

    /// <summary>(double)x.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector<double> ToDoubles(Vector<float> x) =>
        Vector.WidenLower(Vector.AsVectorSingle(Vector.Narrow(Vector.AsVectorUInt64(x), Vector.AsVectorUInt64(x))));

    /// <summary>(float)x. Narrowing gives the floats a, b. Their bits are spread to a, 0, b, 0, and then repeated.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector512<float> ToFloats(Vector512<double> x) =>
        ToInts(Vector512.WidenLower(Vector512.Narrow(x, x).AsUInt32()).AsInt64()).AsSingle();

    /// <summary>(float)x.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector<float> ToFloats(Vector<double> x) =>
        Vector.AsVectorSingle(ToInts(Vector.AsVectorInt64(Vector.WidenLower(Vector.AsVectorUInt32(Vector.Narrow(x, x))))));
}
