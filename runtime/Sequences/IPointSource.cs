namespace SpecializedQmc;

/// <summary>Where an integrand's points come from: a sequence, or something that rearranges one.</summary>
internal interface IPointSource
{
    int Dimensions { get; }

    void Fill(long start, Span<double> buffer);

    void FillByDimension(long start, Span<double> buffer);
}
