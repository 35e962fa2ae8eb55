namespace SpecializedQmc.Kernels;

/// <summary><see cref="Faure1992.Permute"/> in lanes, for bases too large to tabulate.</summary>
internal static class Faure1992Lanes
{
    /// <summary>Halves the base down to 1, noting which half each digit was in or whether it was the middle, then builds the image back up.</summary>
    [MethodImpl(AggressiveInlining)]
    public static TW Permute<TW, TD>(uint radix, TW digit)
        where TW : struct, IWords<TW, TD>
        where TD : struct, IDoubles<TD>
    {
        TW one = TW.Of(1);
        TW uppers = default;
        TW middles = default;
        int level = 0;
        for (; radix >> level > 1; level++)
        {
            (TW half, TW upperStart) = (TW.Of(radix >> (level + 1)), TW.Of(((radix >> level) + 1) / 2));
            TW upper = TW.IfGreater(upperStart, digit, default, one);
            middles = (middles << 1) | TW.IfEqual(digit, half, one ^ upper, default);
            uppers = (uppers << 1) | upper;
            digit = TW.Min(digit, digit - upperStart);
        }

        TW image = default;
        for (; level > 0; level--, uppers >>= 1, middles >>= 1)
        {
            (TW half, TW odd) = (TW.Of(radix >> level), TW.Of((radix >> (level - 1)) & 1));
            image = (image << 1) | (uppers & one);
            image = TW.IfEqual(middles & one, default, TW.IfGreater(half, image, image, image + odd), half);
        }

        return image;
    }
}
