using System.Numerics;
using SpecializedQmc.Scrambling;

namespace SpecializedQmc.Kernels;

/// <summary>The permuted lowest digits τ_0(σ_0(a)) of consecutive indices, in a large base.</summary>
internal sealed class LeadingDigits(DigitMap map, DigitPermutations? random)
{
    private readonly DigitPermutations _random = random.GetValueOrDefault();
    private readonly bool _isRandom = random.HasValue;

    public DigitMap Map => map;

    public int Zero { get; } = random?.Image(0, map.Apply(0, 0)) ?? map.Apply(0, 0);

    /// <summary>Writes <paramref name="count"/> digits, and valid digits up to the end of the last vector.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Fill<TW, TD>(int first, int count, Span<uint> digits)
        where TW : struct, IWords<TW, TD>
        where TD : struct, IDoubles<TD>
    {
        ref uint destination = ref Lanes.First(digits);
        if (map.IsIdentity)
        {
            for (int i = 0; i < count; i += 2 * TD.Count)
            {
                TW.Min(TW.Indices + TW.Of((uint)(first + i)), TW.Of((uint)map.Base - 1)).Store(ref destination, i);
            }
        }
        else
        {
            int i = 0;
            for (ushort[]? table = map.Table; table is not null && i + Vector<ushort>.Count <= count; i += Vector<ushort>.Count)
            {
                var narrow = new Vector<ushort>(table, first + i);
                Vector.WidenLower(narrow).StoreUnsafe(ref destination, (nuint)i);
                Vector.WidenUpper(narrow).StoreUnsafe(ref destination, (nuint)(i + Vector<uint>.Count));
            }

            for (; i < count; i++)
            {
                digits[i] = (uint)map.Apply(0, first + i);
            }

            default(TW).Store(ref destination, count);
        }

        if (_isRandom)
        {
            _random.PermuteLeading<TW, TD>(digits[..count]);
        }
    }
}
