using System.Numerics;

namespace SpecializedQmc.Digits;

/// <summary>A <see cref="DigitMap"/> at position 0 for consecutive digits of a large base, in vector lanes.</summary>
internal static class DigitMapLanes
{
    /// <summary>
    /// Writes σ_0 of <paramref name="count"/> digits from <paramref name="first"/>, and anything up to the end of the last vector.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static void Write<TW, TD>(DigitMap map, int first, int count, Span<uint> images)
        where TW : struct, IWords<TW, TD>
        where TD : struct, IDoubles<TD>
    {
        if (map.IsIdentity)
        {
            for (int i = 0; i < count; i += TW.Count)
            {
                (TW.Indices + TW.Of((uint)(first + i))).Store(images, i);
            }
        }
        else if (map.Table is { } table && count >= Vector<ushort>.Count)
        {
            Widen(table.AsSpan(first, count), images);
        }
        else if (map.Table is null && map.IsFaure1992)
        {
            Compute<TW, TD>(map, first, count, images);
        }
        else
        {
            for (int i = 0; i < count; i++)
            {
                images[i] = (uint)map.Apply(0, first + i);
            }
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void Widen(ReadOnlySpan<ushort> table, Unchecked<uint> images)
    {
        int last = table.Length - Vector<ushort>.Count;
        for (int next = 0; next < table.Length; next += Vector<ushort>.Count)
        {
            int i = Math.Min(next, last);
            Vector<ushort> narrow = table.Unchecked().Read<Vector<ushort>>(i);
            images.Write(i, Vector.WidenLower(narrow));
            images.Write(i + Vector<uint>.Count, Vector.WidenUpper(narrow));
        }
    }

    /// <summary>σ(a) = (π(f·a mod b) + offset) mod b, where the products grow by the same step from vector to vector.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void Compute<TW, TD>(DigitMap map, int first, int count, Span<uint> images)
        where TW : struct, IWords<TW, TD>
        where TD : struct, IDoubles<TD>
    {
        long multiplier = map.Multiplier;
        for (int i = 0; i < TW.Count; i++)
        {
            images[i] = (uint)((first + i) * multiplier % map.Base);
        }

        TW products = TW.Load(images, 0);
        TW step = TW.Of((uint)(TW.Count * multiplier % map.Base));
        TW radix = TW.Of((uint)map.Base);
        for (int i = 0; i < count; i += TW.Count)
        {
            TW permuted = Faure1992Lanes.Permute<TW, TD>((uint)map.Base, products);
            Lanes.Wrap(permuted + TW.Of((uint)map.Offset), radix).Store(images, i);
            products = Lanes.Wrap(products + step, radix);
        }
    }
}
