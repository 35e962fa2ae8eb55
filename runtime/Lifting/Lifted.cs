using System.ComponentModel;
using System.Numerics;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.Unsafe;

namespace SpecializedQmc.CompilerServices;

/// <summary>
/// What the vector code of an <c>[Integrand]</c> needs beyond .NET's own vector operations. Its vectors are all
/// <see cref="Vector512{T}"/> or all <see cref="Vector{T}"/>, and each point has a lane of 64 bits. An int or a float fills both
/// halves of its lane, so that comparing them gives a mask of whole lanes. A mask is a vector of doubles with all bits set or none.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static partial class Lifted
{
    /// <summary>Whether any lane is set.</summary>
    [MethodImpl(AggressiveInlining)]
    public static bool Any(Vector512<double> mask) => mask.ExtractMostSignificantBits() != 0;

    /// <summary>Whether any lane is set.</summary>
    [MethodImpl(AggressiveInlining)]
    public static bool Any(Vector<double> mask) => Vector.AsVectorInt64(mask) != Vector<long>.Zero;

    /// <summary>Whether one lane is set.</summary>
    [MethodImpl(AggressiveInlining)]
    public static bool IsSet<TMask>(TMask mask, int lane)
        where TMask : struct => MemoryMarshal.Cast<TMask, long>(new ReadOnlySpan<TMask>(in mask))[lane] != 0;

    /// <summary>The square root of each lane. .NET has a different name for it at each width.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector512<T> Sqrt<T>(Vector512<T> x) => Vector512.Sqrt(x);

    /// <summary>The square root of each lane.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector<T> Sqrt<T>(Vector<T> x) => Vector.SquareRoot(x);

    /// <summary>The numbers of the lanes that are set, for <c>foreach</c>.</summary>
    [MethodImpl(AggressiveInlining)]
    public static ActiveLanes Active<TMask>(TMask mask)
        where TMask : struct => new(SizeOf<TMask>() switch
        {
            16 => BitCast<TMask, Vector128<double>>(mask).ExtractMostSignificantBits(),
            32 => BitCast<TMask, Vector256<double>>(mask).ExtractMostSignificantBits(),
            _ => (uint)BitCast<TMask, Vector512<double>>(mask).ExtractMostSignificantBits(),
        });

    /// <summary>Stores a double, long, float, int or bool in one lane.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void SetLane<TVector, T>(ref TVector vector, int lane, T value)
        where TVector : struct
        where T : struct => MemoryMarshal.Cast<TVector, ulong>(new Span<TVector>(ref vector))[lane] = LaneBits(value);

    [MethodImpl(AggressiveInlining)]
    internal static ulong LaneBits<T>(T value)
        where T : struct => SizeOf<T>() switch
        {
            sizeof(bool) => BitCast<T, bool>(value) ? ulong.MaxValue : 0,
            sizeof(uint) => BitCast<T, uint>(value) * Gathering.BothHalves,
            _ => BitCast<T, ulong>(value),
        };

    [MethodImpl(AggressiveInlining)]
    internal static T FromLaneBits<T>(ulong bits)
        where T : struct => SizeOf<T>() switch
        {
            sizeof(bool) => BitCast<bool, T>(bits != 0),
            sizeof(uint) => BitCast<uint, T>((uint)bits),
            _ => BitCast<ulong, T>(bits),
        };
}
