namespace SpecializedQmc.Simd;

/// <summary>
/// A vector of doubles. A kernel is written once against this, and runs as <see cref="Doubles512"/> where
/// <see cref="Lanes.Use512"/> says so and as <see cref="Doubles"/> elsewhere.
/// </summary>
internal interface IDoubles<T>
    where T : struct, IDoubles<T>
{
    static abstract int Count { get; }

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator *(T a, T b);

    static abstract T operator /(T a, T b);

    static abstract T operator ^(T a, T b);

    static abstract T operator &(T a, T b);

    static abstract T Of(double value);

    static abstract T Load(Unchecked<double> source, nint offset);

    /// <summary>a·b + c. Fused on some machines only, so the product must be exact, or its rounding harmless.</summary>
    static abstract T ExactMultiplyAdd(T a, T b, T c);

    /// <summary>c − a·b, under the same condition.</summary>
    static abstract T ExactSubtractProduct(T c, T a, T b);

    static abstract T Floor(T a);

    static abstract T Abs(T a);

    static abstract T Sqrt(T a);

    /// <summary>The smaller of two numbers, neither of them NaN.</summary>
    static abstract T Min(T a, T b);

    /// <summary>a &lt; b ? <paramref name="less"/> : <paramref name="otherwise"/> in each lane.</summary>
    static abstract T IfLess(T a, T b, T less, T otherwise);

    /// <summary>Bit i is set unless lane i has a ≤ b; NaN sets it too.</summary>
    static abstract uint NotAtMost(T a, T b);

    /// <summary>The sum of the lanes. Their order depends on the width, so every partial sum must be exact.</summary>
    static abstract double ExactSum(T a);

    static abstract T ShiftBitsRight(T a, int count);

    void Store(Unchecked<double> destination, nint offset);

    /// <summary>Stores the first <paramref name="count"/> lanes, at most all, and touches nothing else.</summary>
    void StoreFirst(Unchecked<double> destination, nint offset, int count);
}
