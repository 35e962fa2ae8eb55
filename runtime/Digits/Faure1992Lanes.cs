namespace SpecializedQmc.Digits;

/// <summary><see cref="Faure1992.Permute"/> in lanes, for bases too large to tabulate.</summary>
internal static class Faure1992Lanes
{
    /// <summary>
    /// Halves the base down to 1, noting which half each digit was in or whether it was the middle, then builds the image back up.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static TW Permute<TW, TD>(uint radix, TW digit)
        where TW : struct, IWords<TW, TD>
        where TD : struct, IDoubles<TD>
    {
        // One bit for each halving.
        TW wasUpper = default;
        TW wasMiddle = default;
        TW one = TW.Of(1);
        int level = 0;
        for (; radix >> level > 1; level++)
        {
            uint size = radix >> level;
            TW upperStart = TW.Of((size + 1) / 2);
            TW isUpper = TW.IfGreater(upperStart, digit, default, one);
            TW isMiddle = TW.IfEqual(digit, TW.Of(size / 2), one ^ isUpper, default);
            wasUpper = (wasUpper << 1) | isUpper;
            wasMiddle = (wasMiddle << 1) | isMiddle;
            digit = Lanes.Wrap(digit, upperStart);
        }

        TW image = default;
        for (; level > 0; level--)
        {
            uint size = radix >> (level - 1);
            TW half = TW.Of(size / 2);
            image = (image << 1) | (wasUpper & one);

            // An odd size leaves a gap for its middle digit, which keeps its place.
            TW pastGap = TW.IfGreater(half, image, image, image + TW.Of(size % 2));
            image = TW.IfEqual(wasMiddle & one, default, pastGap, half);
            wasUpper >>= 1;
            wasMiddle >>= 1;
        }

        return image;
    }
}
