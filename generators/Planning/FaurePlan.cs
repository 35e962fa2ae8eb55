using SpecializedQmc.Generators.Parsing;

namespace SpecializedQmc.Generators.Planning;

/// <summary>The generating matrices of a Faure class, and the index lengths for which their product is unrolled.</summary>
internal sealed class FaurePlan
{
    /// <summary>The coordinates that share the entries' layout: one 512-bit vector.</summary>
    public const int Group = 8;

    public FaurePlan(Arguments arguments)
    {
        FaureConfiguration configuration = arguments.AsFaure();
        Arguments = arguments;
        Base = configuration.Base;
        Digits = Radix.Precision(Base);
        Matrices = configuration.GeneratingMatrices();
        Entries = [.. Enumerable.Range(0, Digits * Digits).Select(i => (Row: i / Digits, Column: i % Digits)).Where(entry => Matrices.Any(matrix => matrix[entry.Row][entry.Column] != 0))];

        // The work grows with the square of the length, so common lengths get products of their own.
        Lengths = [.. ((int[])[10, 16, 21, 26, 32]).Select(bits => Math.Min(Digits, Radix.DigitsWithin(Base, (1L << bits) - 1) + 1)).Append(Digits).Distinct()];
    }

    public Arguments Arguments { get; }

    public int Base { get; }

    public int Digits { get; }

    public int[][][] Matrices { get; }

    /// <summary>The positions at which any coordinate's matrix is not 0, row by row.</summary>
    public (int Row, int Column)[] Entries { get; }

    public int[] Lengths { get; }

    public bool IsShifted => Arguments.Randomization.InBase(Base) == Randomization.DigitalShift;

    /// <summary>The number of output digits that an index of this length can change.</summary>
    public int Rows(int length) => Entries.Where(entry => entry.Column < length).Max(entry => entry.Row) + 1;

    /// <summary>The entries by group, then position, then coordinate.</summary>
    public IEnumerable<int> Interleaved() =>
        from first in Enumerable.Range(0, (Matrices.Length + Group - 1) / Group).Select(i => i * Group)
        from entry in Entries
        from j in Enumerable.Range(first, Group)
        select j < Matrices.Length ? Matrices[j][entry.Row][entry.Column] : 0;
}
