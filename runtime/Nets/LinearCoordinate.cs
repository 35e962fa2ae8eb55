using SpecializedQmc.Digits;
using SpecializedQmc.Runs;
using SpecializedQmc.Scrambling;

namespace SpecializedQmc.Nets;

/// <summary>
/// One coordinate of a <see cref="LinearKernel{TRadix}"/> before it is given a seed, and how a seed turns it into tables.
/// </summary>
internal sealed class LinearCoordinate
{
    /// <summary>Permuted digits have a table of at most this many steps for a run's lower digits, and one for its upper ones.</summary>
    private const int MostPermutedSteps = 640;

    private readonly DigitExpansion _expansion;

    /// <summary>The columns of the generating matrix, or null for the identity.</summary>
    private readonly IndexDigits[]? _columns;
    private readonly DigitMap _map;
    private readonly int _tableSize;

    /// <param name="map">The base, and with the identity matrix the permutations of the index's digits.</param>
    /// <param name="lanes">The same base.</param>
    /// <param name="matrix">The rows of the generating matrix, or null for the identity.</param>
    public LinearCoordinate(DigitMap map, VectorDigits lanes, int[][]? matrix)
    {
        _expansion = lanes.Expansion;
        if (matrix is not null)
        {
            _columns = Array.ConvertAll(PascalMatrix.FirstColumns(matrix, matrix.Length), column => IndexDigits.Of(map.Base, column));
        }

        _map = map;
        VectorDigits = lanes;
        IsPermuted = !map.IsIdentity;
        Shape = RunShape.Linear(_expansion);
        _tableSize = Shape.Size;
        if (IsPermuted && map.Base <= RunShape.MaxTabulatedBase)
        {
            int tableDigits = Radix.DigitsWithin(map.Base, MostPermutedSteps);
            Shape = RunShape.Aligned(_expansion, 2 * tableDigits);
            _tableSize = (int)_expansion.Power(tableDigits).Value;
        }
    }

    public RunShape Shape { get; }

    public VectorDigits VectorDigits { get; }

    public bool IsPermuted { get; }

    /// <summary>The map from the digits of an index to the scrambled digits of a coordinate.</summary>
    public DigitMatrix Scramble(RandomStream random)
    {
        DigitMatrix scramble = LinearScramble.Draw(_expansion, random);
        if (_columns is not null)
        {
            return scramble.After(_columns);
        }

        if (IsPermuted)
        {
            // The digit expansion gives σ(a) − σ(0), so σ(0) goes into the shift.
            int[] imagesOfZero = [.. Enumerable.Range(0, _expansion.Digits).Select(r => _map.Apply(r, 0))];
            scramble.MoveOrigin(IndexDigits.Of(_map.Base, imagesOfZero));
        }

        return scramble;
    }

    public RunTable CreateRunTable(DigitMatrix scrambled)
    {
        int[][] columns = new int[Shape.Digits][];
        for (int c = 0; c < columns.Length; c++)
        {
            columns[c] = scrambled.Column(c);
        }

        return RunTable.Create(_expansion, columns, _tableSize, _map);
    }
}
