using SpecializedQmc.CompilerServices;
using SpecializedQmc.Digits;
using SpecializedQmc.Runs;
using SpecializedQmc.Scrambling;

namespace SpecializedQmc.Nets;

/// <summary>The tables of a plain or shifted net in an odd base that no seed changes, and the layout of its shifts.</summary>
internal sealed class ProductTables
{
    private const int Width = FaureLanes.Width;

    /// <summary>
    /// Pinned, so that the entries stay on cache lines from <see cref="_firstEntry"/>. A product is bound by loading them.
    /// </summary>
    private readonly double[] _entries;
    private readonly int _firstEntry;

    public ProductTables(DigitExpansion expansion, int[][][] matrices)
    {
        int m = expansion.Digits;
        Shape = RunShape.Linear(expansion);
        _entries = GC.AllocateArray<double>(Lanes.Pad(matrices.Length) * m * m + Lanes.MaxDoubles, pinned: true);
        _firstEntry = _entries.Length - Lanes.Align(_entries.AsSpan()).Length;
        Runs = new RunTable[matrices.Length];
        var identity = new DigitMap(expansion.Base);
        for (int j = 0; j < matrices.Length; j++)
        {
            int lane = j % Width;
            Span<double> entries = _entries.AsSpan(_firstEntry + (j - lane) * m * m + lane);
            for (int entry = 0; entry < m * m; entry++)
            {
                entries[entry * Width] = matrices[j][entry / m][entry % m];
            }

            Runs[j] = RunTable.Create(expansion, RunTable.Trim(PascalMatrix.FirstColumns(matrices[j], Shape.Digits)), Shape.Size, identity);
        }

        Points = ProductPoints.Suit(expansion.Base, matrices) ? new(expansion, matrices) : null;
    }

    /// <summary>The matrices, in the layout of <see cref="FaureLanes"/>.</summary>
    public Unchecked<double> Entries
    {
        [MethodImpl(AggressiveInlining)]
        get => _entries.Unchecked() + _firstEntry;
    }

    public RunShape Shape { get; }

    public RunTable[] Runs { get; }

    /// <summary>Writes whole points, where that is faster than columns.</summary>
    public ProductPoints? Points { get; }

    /// <summary>Draws one coordinate's shift into its lane of <see cref="FaureLanes"/>.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public static void DrawShift(DigitExpansion expansion, RandomStream random, Unchecked<double> lane)
    {
        Span<int> digits = stackalloc int[expansion.Digits];
        random.NextShift(expansion.Base, digits);
        long tail = 0;
        lane[FaureLanes.TailAt(digits.Length)] = tail;
        for (int r = digits.Length - 1; r >= 0; r--)
        {
            tail += digits[r] * (long)expansion.Weight(r).Value;
            lane[FaureLanes.ShiftAt(r)] = digits[r];
            lane[FaureLanes.TailAt(r)] = tail;
        }
    }
}
