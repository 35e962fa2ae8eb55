namespace SpecializedQmc.Mathematics;

/// <summary>
/// The deterministic permutations σ_r of one Halton coordinate: either given tables, taken in turn, or
/// σ(a) = (π(f·a mod b) + offset) mod b, where π is the identity or Faure's permutation.
/// </summary>
internal sealed class DigitMap
{
    /// <summary>Tables for all bases up to here take 8 MB. Beyond, their sum grows too fast to keep.</summary>
    private const int LargestTabulatedBase = 8192;

    private readonly int[][]? _given;
    private ushort[]? _table;

    public DigitMap(int radix, int multiplier = 1, bool faure1992 = false, int offset = 0)
    {
        Base = radix;
        Multiplier = multiplier;
        IsFaure1992 = faure1992;
        Offset = offset;
        IsIdentity = multiplier == 1 && !faure1992 && offset == 0;
    }

    public DigitMap(int radix, int[][] permutations)
        : this(radix) => (_given, IsIdentity) = (permutations, false);

    public int Base { get; }

    public int Multiplier { get; }

    public bool IsFaure1992 { get; }

    public int Offset { get; }

    /// <summary>The number of digit positions after which the permutations repeat.</summary>
    public int Period => _given?.Length ?? 1;

    public bool IsIdentity { get; }

    /// <summary>Whether the permutations were given as tables.</summary>
    public bool IsGiven => _given is not null;

    /// <summary>σ as a table, built on first use, unless the base is too large or σ depends on the position.</summary>
    public ushort[]? Table => _table ?? (Period == 1 && Base <= LargestTabulatedBase ? _table = Tabulate() : null);

    public int Apply(int position, int digit)
    {
        if (IsIdentity)
        {
            return digit;
        }

        if (_given is not null)
        {
            return _given[position % _given.Length][digit];
        }

        if (Table is { } table)
        {
            return table[digit];
        }

        int product = Multiplier == 1 ? digit : (int)((long)digit * Multiplier % Base);
        return Wrap((IsFaure1992 ? Faure1992.Permute(Base, product) : product) + Offset);
    }

    /// <summary>(σ_r(a) − σ_r(0)) mod b: what a digit adds to the image of 0.</summary>
    public int Step(int position, int digit) => Wrap(Apply(position, digit) + Base - Apply(position, 0));

    private ushort[] Tabulate()
    {
        if (_given is not null)
        {
            return Array.ConvertAll(_given[0], image => (ushort)image);
        }

        int[]? faure = IsFaure1992 ? Faure1992.Table(Base) : null;
        ushort[] table = new ushort[Base];
        for (int a = 0, product = 0; a < table.Length; a++, product = Wrap(product + Multiplier))
        {
            table[a] = (ushort)Wrap((faure?[product] ?? product) + Offset);
        }

        return table;
    }

    /// <summary>A sum below 2b, modulo b, with no branch.</summary>
    public int Wrap(int sum) => sum - (Base & ((Base - 1 - sum) >> 31));
}
