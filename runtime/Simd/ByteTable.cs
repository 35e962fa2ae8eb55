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

    /// <summary>Reads a whole word at each entry, so three bytes past the last.</summary>
    [MethodImpl(AggressiveInlining)]
    public static unsafe Vector256<uint> Gather(Unchecked<byte> table, Vector256<uint> index)
    {
        fixed (byte* first = &table.At(0, MaxSize + sizeof(uint) - 1))
        {
            return Avx2.GatherVector256((uint*)first, (index & Vector256.Create(0xFFu)).AsInt32(), 1);
        }
    }

    [MethodImpl(AggressiveInlining)]
    public static Vector256<uint> Shuffle(Unchecked<byte> table, int size, Vector256<uint> index)
    {
        // The saturating sum sets the top bit, which makes a shuffle give 0, unless the index lies in this row.
        Vector256<byte> found = default;
        Vector256<byte> place = index.AsByte();
        nint at = 0;
        do
        {
            found |= Avx2.Shuffle(Vector256.Create(table.Read<Vector128<byte>>(at)), Avx2.AddSaturate(place, Vector256.Create((byte)0x70)));
            place -= Vector256.Create((byte)16);
        }
        while ((at += 16) < size);

        return found.AsUInt32();
    }

    /// <summary>Looks up words, by the low five bits of the index.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector256<uint> Permute32(Unchecked<uint> table, Vector256<uint> index)
    {
        Vector256<float> bit3 = (index << 28).AsSingle();
        Vector256<float> lower = Avx.BlendVariable(Row(table, 0, index), Row(table, 8, index), bit3);
        Vector256<float> upper = Avx.BlendVariable(Row(table, 16, index), Row(table, 24, index), bit3);
        return Avx.BlendVariable(lower, upper, (index << 27).AsSingle()).AsUInt32();
    }

    [MethodImpl(AggressiveInlining)]
    private static Vector256<float> Row(Unchecked<uint> table, int at, Vector256<uint> index) =>
        Avx2.PermuteVar8x32(table.Read<Vector256<uint>>(at), index).AsSingle();
}
