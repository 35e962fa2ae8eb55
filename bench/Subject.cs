namespace SpecializedQmc.Bench;

/// <summary>One configuration, on both paths. The names of the classes in Declarations.cs spell out theirs.</summary>
internal sealed record Subject(string Family, Randomization Randomization, int Dimensions)
{
    private const long Seed = 42;

    public static readonly string[] Families = ["Halton", "Faure", "Sobol"];

    /// <summary>Each family under a shift, a linear scramble and a nested one.</summary>
    public static IEnumerable<Subject> Scrambled(int dimensions) =>
        from family in Families
        from randomization in (Randomization[])[Randomization.DigitalShift, Randomization.LinearScramble, Randomization.NestedScramble]
        select new Subject(family, randomization, dimensions);

    public QmcSequence Generated() => (QmcSequence)Activator.CreateInstance(
        Type.GetType($"SpecializedQmc.Bench.{Family}{Randomization}{Dimensions}", throwOnError: true)!,
        Randomization == Randomization.None ? [] : [Seed])!;

    public QmcSequence Generic()
    {
        bool permuted = Randomization == Randomization.DigitalShift;
        return Family switch
        {
            "Halton" =>
                new HaltonSequence(Dimensions, permuted ? HaltonPermutation.Faure1992 : HaltonPermutation.None, Randomization, Seed),
            "Faure" =>
                new FaureSequence(
                    Dimensions, permuted ? FaureFactors.Faure1992 : FaureFactors.None, PointOrder.Natural, Randomization, Seed),
            _ => new SobolSequence(Dimensions, PointOrder.Natural, Randomization, Seed),
        };
    }

    public override string ToString() => $"{Family} {Randomization} s={Dimensions}";
}
