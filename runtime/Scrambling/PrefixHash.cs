namespace SpecializedQmc.Scrambling;

/// <summary>
/// A keyed 32-bit hash of three multiplications, in two stages so that several values for one prefix share the
/// first. The multipliers are from triple32 and lowbias32, found by C. Wellons's hash prospector.
/// </summary>
internal static class PrefixHash
{
    public const uint LastMultiplier = 0x846CA68B;

    [MethodImpl(AggressiveInlining)]
    public static T Begin<T>(T prefix, T key)
        where T : struct, IWords<T>
    {
        T x = (prefix ^ key) * T.Of(0xED5AD4BB);
        return x ^ (x >> 16);
    }

    /// <summary>A hash to be read as a fraction, from the top. The last factor is <see cref="LastMultiplier"/> or a multiple of it.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T Fraction<T>(T begun, T key, T lastFactor)
        where T : struct, IWords<T>
    {
        T x = (begun ^ key) * T.Of(0x7FEB352D);
        return (x ^ (x >> 15)) * lastFactor;
    }

    /// <summary>A hash whose low bits are as good as its high ones.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T AllBits<T>(T begun, T key)
        where T : struct, IWords<T>
    {
        T x = Fraction(begun, key, T.Of(LastMultiplier));
        return x ^ (x >> 16);
    }
}
