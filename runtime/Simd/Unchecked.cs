using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SpecializedQmc.Simd;

/// <summary>
/// Memory that a kernel reads and writes without bounds checks. A Debug build knows its length and asserts every
/// access, so the tests see a stray one. In a Release build it is one reference and costs nothing.
/// </summary>
internal readonly ref struct Unchecked<T>
{
    private readonly ref T _first;
#if DEBUG
    private readonly nint _length;
#endif

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Unchecked(ref T first, nint length)
    {
        _first = ref first;
#if DEBUG
        _length = length;
#endif
    }

    public ref T this[nint index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            AssertRange(index, 1);
            return ref Unsafe.Add(ref _first, index);
        }
    }

    public ref T this[nuint index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref this[(nint)index];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator Unchecked<T>(T[] array) => new(ref MemoryMarshal.GetArrayDataReference(array), array.Length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator Unchecked<T>(Span<T> span) => new(ref MemoryMarshal.GetReference(span), span.Length);

    /// <summary>The result does not stop writes, so the caller must only read.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator Unchecked<T>(ReadOnlySpan<T> span) => new(ref MemoryMarshal.GetReference(span), span.Length);

    /// <summary>The memory from an offset on. The collector requires it to stay inside the object, or just past its end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Unchecked<T> operator +(Unchecked<T> memory, nint offset)
    {
        memory.AssertRange(offset, 0);
#if DEBUG
        return new(ref Unsafe.Add(ref memory._first, offset), memory._length - offset);
#else
        return new(ref Unsafe.Add(ref memory._first, offset), 0);
#endif
    }

    /// <summary>The first of <paramref name="count"/> elements that the caller is about to touch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T At(nint offset, nint count)
    {
        AssertRange(offset, count);
        return ref Unsafe.Add(ref _first, offset);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<T> Slice(nint offset, int count) => MemoryMarshal.CreateSpan(ref At(offset, count), count);

    /// <summary>Reads a vector, or any other value, that starts at an element.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TValue Read<TValue>(nint offset)
        where TValue : struct
    {
        AssertRange(offset, (Unsafe.SizeOf<TValue>() - 1) / Unsafe.SizeOf<T>() + 1);
        return Unsafe.ReadUnaligned<TValue>(ref Unsafe.As<T, byte>(ref Unsafe.Add(ref _first, offset)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write<TValue>(nint offset, TValue value)
        where TValue : struct
    {
        AssertRange(offset, (Unsafe.SizeOf<TValue>() - 1) / Unsafe.SizeOf<T>() + 1);
        Unsafe.WriteUnaligned(ref Unsafe.As<T, byte>(ref Unsafe.Add(ref _first, offset)), value);
    }

    [Conditional("DEBUG")]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    [SuppressMessage("Performance", "CA1822", Justification = "A Debug build reads the length.")]
    private void AssertRange(nint offset, nint count)
    {
#if DEBUG
        // One test for "offset < 0, count < 0 or offset + count > length" keeps Debug kernels fast enough to test.
        if ((offset | count | (_length - offset - count)) < 0)
        {
            Fail(offset, count, _length);
        }

        [MethodImpl(MethodImplOptions.NoInlining)]
        static void Fail(nint offset, nint count, nint length) =>
            Debug.Fail($"{count} element(s) from {offset} pass a length of {length}.");
#endif
    }
}
