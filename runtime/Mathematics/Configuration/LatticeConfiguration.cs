namespace SpecializedQmc.Mathematics;

/// <summary>The arguments of a lattice, their rules, and their defaults.</summary>
internal sealed class LatticeConfiguration(
    int dimensions, Randomization randomization, int[]? generatingVector, long? points, bool? extensible)
{
    /// <summary>An index times a component then fits in 64 bits, and a component in an int.</summary>
    public const long MaxPoints = 1L << 31;

    public long Points => points ?? CoolsKuoNuyens.Points;

    public bool IsExtensible => extensible ?? IsPowerOfTwo(Points);

    /// <summary>The components in use, modulo the number of points.</summary>
    public int[] Vector => [.. (generatingVector ?? CoolsKuoNuyens.Vector).Take(dimensions).Select(component => (int)(component % Points))];

    /// <summary>Whether a lattice from a file can have this many points. Within an extensible one lie those of lower powers of 2.</summary>
    public static Fault? CheckPointsOf(LatticeRule rule, long? points)
    {
        if (points is null && rule.Points is null)
        {
            return Fault.Of(FaultKind.BadLattice, "Points", $"Neither the file nor its name says how many points it is for. Give Points.");
        }

        if (points is not long asked || rule.Points is not long own || asked == own)
        {
            return null;
        }

        bool hasLowerRules = !rule.IsFixed && IsPowerOfTwo(own);
        string others = hasLowerRules ? ", or a lower power of 2" : "";
        return hasLowerRules && IsEmbedded(asked, own)
            ? null
            : BadPoints($"The file's rule has {own} points, and holds no rule of {asked}. Use {own}{others}.");
    }

    public Fault? Validate() =>
        Rules.Dimensions(dimensions, Rules.MaxDimensions) ?? CheckRandomization() ?? CheckPoints() ?? CheckVector();

    private static bool IsPowerOfTwo(long n) => n > 0 && (n & (n - 1)) == 0;

    private static bool IsEmbedded(long points, long whole) => IsPowerOfTwo(points) && IsPowerOfTwo(whole) && points <= whole;

    private static Fault BadPoints(FormattableString message) => Fault.Of(FaultKind.BadLattice, "Points", message);

    private Fault? CheckRandomization() => randomization is Randomization.None or Randomization.Shift
        ? null
        : Rules.Defined(randomization, "Randomization") ?? Fault.Of(
            FaultKind.UnsuitableRandomization, "Randomization", $"{randomization} acts on digits, and would break a lattice. Use Shift.");

    private Fault? CheckPoints()
    {
        if (generatingVector is null && !IsEmbedded(Points, CoolsKuoNuyens.Points))
        {
            return BadPoints($"The default vector is for powers of 2 up to 2^20, not {Points} points. Use one, or your own vector.");
        }

        if (generatingVector is not null && points is null)
        {
            return BadPoints($"A generating vector is good for the number of points that it was made for. Give that as Points.");
        }

        if (Points is < 1 or > MaxPoints)
        {
            return BadPoints($"A lattice cannot have {Points} points. Use 1 to {MaxPoints}.");
        }

        return IsExtensible && !IsPowerOfTwo(Points)
            ? Fault.Of(
                FaultKind.BadLattice, "Extensible", $"An extensible lattice has a power of 2 of points, not {Points}. Remove Extensible.")
            : null;
    }

    private Fault? CheckVector()
    {
        if (generatingVector is null)
        {
            return dimensions > CoolsKuoNuyens.Dimensions
                ? Fault.Of(FaultKind.LimitPassed, "Dimensions", $"The default vector has 3600 dimensions, not {dimensions}. Give your own.")
                : null;
        }

        if (generatingVector.Length < dimensions)
        {
            return Fault.Of(
                FaultKind.WrongLength,
                "Dimensions",
                $"The generating vector has {generatingVector.Length} components for {dimensions} dimensions. Use fewer dimensions.");
        }

        int bad = Array.FindIndex(generatingVector, component => component < 1);
        return bad < 0
            ? null
            : Fault.Of(
                FaultKind.BadLattice, "GeneratingVector", $"Component {bad} of the vector is {generatingVector[bad]}. Use 1 or more.");
    }
}
