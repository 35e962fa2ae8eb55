namespace SpecializedQmc.Simd;

/// <summary>
/// Operations on doubles that give the same bits on every processor. A formula written against this serves a vector
/// of any width, and <see cref="OneDouble"/>.
/// </summary>
internal interface IArithmetic<T>
    where T : struct, IArithmetic<T>
{
    static abstract int Count { get; }

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator *(T a, T b);

    static abstract T operator /(T a, T b);

    static abstract T operator ^(T a, T b);

    static abstract T operator &(T a, T b);

    static abstract T operator |(T a, T b);

    static abstract T Of(double value);

    static abstract T Load(Unchecked<double> source, nint offset);

    static abstract T Abs(T a);

    static abstract T Sqrt(T a);

    /// <summary>The smaller of two numbers, neither of them NaN.</summary>
    static abstract T Min(T a, T b);

    /// <summary>The larger of two numbers, neither of them NaN.</summary>
    static abstract T Max(T a, T b);

    /// <summary>a &lt; b ? <paramref name="less"/> : <paramref name="otherwise"/> in each lane.</summary>
    static abstract T IfLess(T a, T b, T less, T otherwise);

    /// <summary>Bit i is set unless lane i has a ≤ b; NaN sets it too.</summary>
    static abstract uint NotAtMost(T a, T b);

    static abstract T ShiftBitsLeft(T a, int count);

    static abstract T ShiftBitsRight(T a, int count);

    /// <summary>Adds the bits of each pair of lanes as integers.</summary>
    static abstract T AddBits(T a, T b);

    /// <summary>The entries of a table of 16 that the lowest four bits of each lane name.</summary>
    static abstract T LookUp16(Unchecked<double> table, T index);

    void Store(Unchecked<double> destination, nint offset);
}
