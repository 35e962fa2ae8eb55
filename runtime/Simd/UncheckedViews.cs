namespace SpecializedQmc.Simd;

/// <summary>The conversions to <see cref="Simd.Unchecked{T}"/> as methods, for use inside an expression.</summary>
internal static class UncheckedViews
{
    [MethodImpl(AggressiveInlining)]
    public static Unchecked<T> Unchecked<T>(this T[] array) => array;

    [MethodImpl(AggressiveInlining)]
    public static Unchecked<T> Unchecked<T>(this Span<T> span) => span;

    [MethodImpl(AggressiveInlining)]
    public static Unchecked<T> Unchecked<T>(this ReadOnlySpan<T> span) => span;
}
