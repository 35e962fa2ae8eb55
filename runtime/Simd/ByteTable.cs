using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace SpecializedQmc.Simd;

/// <summary>Byte tables that vector lookups may read in whole registers.</summary>
internal static class ByteTable
{
    public const int MaxSize = 256;

    /// <summary>Up to here, a shuffle for every 16 entries is faster than one gather.</summary>
    public const int MaxShuffled = 64;

    /// <summary>Room for <paramref name="bytes"/> of tables, and for reading <see cref="MaxSize"/> bytes from the last.</summary>
    public static byte[] Allocate(int bytes) => new byte[bytes + MaxSize];

    [MethodImpl(AggressiveInlining)]
    public static unsafe Vector256<uint> Gather(byte* table, Vector256<uint> index) =>
        Avx2.GatherVector256((uint*)table, (index & Vector256.Create(0xFFu)).AsInt32(), 1);

    [MethodImpl(AggressiveInlining)]
    public static unsafe Vector256<uint> Shuffle(byte* table, int size, Vector256<uint> index)
    {
        // The saturating sum sets the top bit, which makes a shuffle give 0, unless the index lies in this row.
        Vector256<byte> found = default;
        Vector256<byte> place = index.AsByte();
        byte* end = table + size;
        do
        {
            found |= Avx2.Shuffle(Avx2.BroadcastVector128ToVector256(table), Avx2.AddSaturate(place, Vector256.Create((byte)0x70)));
            place -= Vector256.Create((byte)16);
        }
        while ((table += 16) < end);

        return found.AsUInt32();
    }

    /// <summary>Looks up words, by the low five bits of the index.</summary>
    [MethodImpl(AggressiveInlining)]
    public static unsafe Vector256<uint> Permute32(uint* table, Vector256<uint> index)
    {
        Vector256<float> bit3 = (index << 28).AsSingle();
        return Avx.BlendVariable(Avx.BlendVariable(Row(0), Row(8), bit3), Avx.BlendVariable(Row(16), Row(24), bit3), (index << 27).AsSingle()).AsUInt32();

        [MethodImpl(AggressiveInlining)]
        Vector256<float> Row(int at) => Avx2.PermuteVar8x32(Vector256.Load(table + at), index).AsSingle();
    }
}
