namespace SpecializedQmc.Special;

/// <summary>b₀ + a₁ / (b₁ + a₂ / (b₂ + …)), evaluated from the front by Steed's method, which adds ever smaller corrections.</summary>
internal struct ContinuedFraction(double first)
{
    private const double Negligible = 1.0 / (1L << 55);

    /// <summary>The denominator of the last but one convergent, over that of the last.</summary>
    private double _ratio;

    /// <summary>The last convergent less the one before it.</summary>
    private double _correction;

    public double Value { get; private set; } = first;

    /// <summary>Appends a term, and says whether more are needed.</summary>
    [MethodImpl(AggressiveInlining)]
    public bool Extend(double numerator, double denominator)
    {
        bool isFirst = _ratio == 0;
        double ratio = 1 / (denominator + numerator * _ratio);
        _correction = isFirst ? numerator * ratio : -numerator * _ratio * ratio * _correction;
        _ratio = ratio;
        Value += _correction;
        return Math.Abs(_correction) > Negligible * Math.Abs(Value);
    }
}
