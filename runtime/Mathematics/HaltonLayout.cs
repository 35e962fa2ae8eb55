namespace SpecializedQmc.Mathematics;

/// <summary>
/// Where the lookup tables of one Halton coordinate lie. The index is read in groups of digits; group g has
/// <see cref="GroupSize"/> entries from <c>GroupsAt + g·GroupSize</c>. Compiled generated code holds these
/// offsets, so the rule and its limit are fixed.
/// </summary>
internal readonly record struct HaltonLayout(int Base, int GroupDigits, int GroupsAt, int FirstFillAt)
{
    /// <summary>Tables this long repay the head of a run, and those of a dozen coordinates still fit the first-level cache.</summary>
    public const int TableLimit = 640;

    /// <summary>A fill reads this many consecutive entries at once, so the first fill table runs on by as many.</summary>
    public const int Overrun = 16;

    public int Digits { get; } = Radix.Precision(Base);

    /// <summary>The number of consecutive indices that share every digit but those of the first group.</summary>
    public int GroupSize { get; } = (int)Radix.Power(Base, Math.Max(GroupDigits, 1));

    public bool HasTables => GroupDigits > 0;

    public int Groups => HasTables ? (Digits + GroupDigits - 1) / GroupDigits : Digits;

    /// <summary>Fills have the two lowest groups' tables again as doubles. This is where the second starts.</summary>
    public int SecondFillAt => FirstFillAt + GroupSize + Overrun;

    public int GroupsEnd => GroupsAt + (HasTables ? Groups * GroupSize : 0);

    /// <summary>A fill also reads the entry after the one that it needs, so the second table has a spare one.</summary>
    public int FillEnd => HasTables ? SecondFillAt + GroupSize + 1 : FirstFillAt;

    public static HaltonLayout[] For(int[] bases, int tableLimit)
    {
        var layouts = new HaltonLayout[bases.Length];
        int groupsAt = 0;
        int fillAt = 0;
        for (int j = 0; j < bases.Length; j++)
        {
            HaltonLayout layout = layouts[j] = new(bases[j], Radix.DigitsWithin(bases[j], tableLimit), groupsAt, fillAt);
            groupsAt = layout.GroupsEnd;
            fillAt = layout.FillEnd;
        }

        return layouts;
    }

    /// <summary>What one unit of a group's value adds to the numerator.</summary>
    public long Weight(int group) => Radix.Power(Base, Digits - (group + 1) * Math.Max(GroupDigits, 1));
}
