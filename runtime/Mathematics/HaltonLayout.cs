namespace SpecializedQmc.Mathematics;

/// <summary>
/// Where the lookup tables of one Halton coordinate lie. The index is read in groups of digits; group g has
/// <see cref="GroupSize"/> entries from <c>GroupsAt + g·GroupSize</c>. Compiled generated code holds these
/// offsets, so the rule and its limit are fixed.
/// </summary>
internal readonly record struct HaltonLayout(int Base, int GroupDigits, int GroupsAt, int BlockAt)
{
    /// <summary>Blocks this long amortize the head, and those of a dozen coordinates still fit the first-level cache.</summary>
    public const int TableLimit = 640;

    /// <summary>A fill reads this many consecutive entries at once, so each block table runs on by as many.</summary>
    public const int Overrun = 16;

    public int Digits { get; } = Radix.Precision(Base);

    /// <summary>The number of consecutive indices that share every digit but those of the first group.</summary>
    public int GroupSize { get; } = (int)Radix.Power(Base, Math.Max(GroupDigits, 1));

    public bool HasTables => GroupDigits > 0;

    public int Groups => HasTables ? (Digits + GroupDigits - 1) / GroupDigits : Digits;

    /// <summary>Where the second group's values lie among the doubles, after the block table.</summary>
    public int SecondAt => BlockAt + GroupSize + Overrun;

    public int GroupsEnd => GroupsAt + (HasTables ? Groups * GroupSize : 0);

    public int BlockEnd => HasTables ? SecondAt + GroupSize + 1 : BlockAt;

    public static HaltonLayout[] For(int[] bases, int tableLimit)
    {
        var layouts = new HaltonLayout[bases.Length];
        int groupsAt = 0;
        int blockAt = 0;
        for (int j = 0; j < bases.Length; j++)
        {
            HaltonLayout layout = layouts[j] = new(bases[j], Radix.DigitsWithin(bases[j], tableLimit), groupsAt, blockAt);
            groupsAt = layout.GroupsEnd;
            blockAt = layout.BlockEnd;
        }

        return layouts;
    }

    /// <summary>What one unit of a group's value adds to the numerator.</summary>
    public long Weight(int group) => Radix.Power(Base, Digits - (group + 1) * Math.Max(GroupDigits, 1));
}
