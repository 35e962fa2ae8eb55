using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace SpecializedQmc.Simd;

/// <summary>Byte tables that vector lookups may read in whole registers.</summary>
internal static class ByteTable
{
    public const int MaxSize = 256;

    /// <summary>Room for <paramref name="bytes"/> of tables, and for reading <see cref="MaxSize"/> bytes from the last.</summary>
    public static byte[] Allocate(int bytes) => new byte[bytes + MaxSize];

    [MethodImpl(AggressiveInlining)]
    public static unsafe Vector256<uint> Gather(byte* table, Vector256<uint> index) =>
        Avx2.GatherVector256((uint*)table, (index & Vector256.Create(0xFFu)).AsInt32(), 1);
}
