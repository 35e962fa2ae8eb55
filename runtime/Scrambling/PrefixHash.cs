namespace SpecializedQmc.Scrambling;

/// <summary>
/// A keyed 32-bit hash of three multiplications, in two stages so that several values for one prefix share the
/// first. The multipliers are from triple32 and lowbias32, found by C. Wellons's hash prospector.
/// </summary>
internal static class PrefixHash
{
    public const uint LastMultiplier = 0x846CA68B;

    private const uint FirstMultiplier = 0xED5AD4BB;
    private const uint SecondMultiplier = 0x7FEB352D;

    [MethodImpl(AggressiveInlining)]
    public static T Begin<T>(T prefix, T key)
        where T : struct, IWords<T>
    {
        T x = (prefix ^ key) * T.Of(FirstMultiplier);
        return x ^ (x >> 16);
    }

    /// <summary>The hash, whose high bits are its best: read it as a fraction.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T Finish<T>(T begun, T key)
        where T : struct, IWords<T> => FinishTimes(begun, key, T.Of(LastMultiplier));

    /// <summary>
    /// The hash times a factor, at no extra cost: <paramref name="lastMultiplier"/> is <see cref="LastMultiplier"/> times it.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static T FinishTimes<T>(T begun, T key, T lastMultiplier)
        where T : struct, IWords<T>
    {
        T x = (begun ^ key) * T.Of(SecondMultiplier);
        return (x ^ (x >> 15)) * lastMultiplier;
    }

    /// <summary>A hash whose low bits are as good as its high ones.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T FinishAllBits<T>(T begun, T key)
        where T : struct, IWords<T>
    {
        T x = Finish(begun, key);
        return x ^ (x >> 16);
    }
}
