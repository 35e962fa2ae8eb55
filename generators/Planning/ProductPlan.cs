namespace SpecializedQmc.Generators.Planning;

/// <summary>The generating matrices of a class in an odd base, and how their product is cut into methods.</summary>
internal sealed class ProductPlan
{
    /// <summary>
    /// The JIT stops inlining in a method with too many locals. This many products fit, if each row counts as a few more.
    /// </summary>
    private const int ProductsPerMethod = 180;
    private const int ProductsPerRow = 4;

    private readonly bool[][] _isUsed;
    private readonly Randomization _randomization;

    public ProductPlan(int radix, int[][][] matrices, Randomization randomization)
    {
        Radix = new(new DigitMap(radix));
        Matrices = matrices;
        _randomization = randomization;
        int[] positions = [.. Enumerable.Range(0, Radix.Digits)];
        _isUsed = [.. positions.Select(r => positions.Select(c => Matrices.Any(matrix => matrix[r][c] != 0)).ToArray())];
    }

    public RadixPlan Radix { get; }

    public int[][][] Matrices { get; }

    /// <summary>Every number of digits that the expansion can return.</summary>
    public int[] Lengths => [.. Radix.ShortLengths.Append(Radix.Digits).Distinct()];

    public bool IsShifted => _randomization == Randomization.DigitalShift;

    public bool IsPlainOrShifted => _randomization is Randomization.None or Randomization.DigitalShift;

    /// <summary>The columns, among the first <paramref name="length"/>, in which some coordinate's matrix is not 0 in this row.</summary>
    public int[] Columns(int row, int length) => [.. Enumerable.Range(0, length).Where(c => _isUsed[row][c])];

    /// <summary>The number of output digits that an index of this length can change, and at least 1.</summary>
    public int Rows(int length) => Enumerable.Range(0, Radix.Digits).LastOrDefault(row => Columns(row, length).Length > 0) + 1;

    /// <summary>The rows of the product for one length, in as few methods as the JIT allows.</summary>
    public List<List<int>> RowsByMethod(int length)
    {
        List<List<int>> methods = [];
        int room = 0;
        for (int row = 0; row < Rows(length); row++)
        {
            int products = Columns(row, length).Length + ProductsPerRow;
            if (products > room)
            {
                methods.Add([]);
                room = ProductsPerMethod;
            }

            methods[^1].Add(row);
            room -= products;
        }

        return methods;
    }
}
