namespace SpecializedQmc.Simd;

/// <summary>
/// A vector of doubles. A kernel is written once against this, and runs as <see cref="Doubles512"/> where
/// <see cref="Lanes.Use512"/> says so and as <see cref="Doubles"/> elsewhere.
/// </summary>
internal interface IDoubles<T> : IArithmetic<T>
    where T : struct, IDoubles<T>
{
    /// <summary>a·b + c. Fused on some machines only, so the product must be exact, or its rounding harmless.</summary>
    static abstract T ExactMultiplyAdd(T a, T b, T c);

    /// <summary>c − a·b, under the same condition.</summary>
    static abstract T ExactSubtractProduct(T c, T a, T b);

    static abstract T Floor(T a);

    /// <summary>The sum of the lanes. Their order depends on the width, so every partial sum must be exact.</summary>
    static abstract double ExactSum(T a);

    /// <summary>Stores the first <paramref name="count"/> lanes, at most all, and touches nothing else.</summary>
    void StoreFirst(Unchecked<double> destination, nint offset, int count);
}
