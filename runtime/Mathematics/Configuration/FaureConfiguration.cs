namespace SpecializedQmc.Mathematics;

/// <summary>The arguments of a Faure sequence, their rules, and the generating matrices that they mean.</summary>
internal sealed class FaureConfiguration(
    int dimensions,
    FaureFactors factors,
    PointOrder order,
    Randomization randomization,
    int? digitBase,
    int[]? multipliers,
    int[]? matrices)
{
    public int Dimensions => dimensions;

    public Randomization Randomization => randomization;

    public int Base => digitBase ?? Primes.AtLeast(SmallestBase);

    public bool HasFactors => factors != FaureFactors.None || multipliers is not null || matrices is not null;

    /// <summary>The named factors leave out 0, so there are only b − 1 of them.</summary>
    public int SmallestBase => Math.Max(2, factors == FaureFactors.None ? dimensions : dimensions + 1);

    private int MatrixSize => matrices is null ? 0 : (int)Math.Sqrt(matrices.Length / dimensions);

    public Fault? Validate() =>
        Rules.Dimensions(dimensions, Rules.MaxDimensions)
        ?? Rules.Defined(factors, "Factors")
        ?? Rules.Defined(order, "Order")
        ?? Rules.OnDigits(randomization)
        ?? Rules.Exclusive(multipliers is not null && factors != FaureFactors.None, "Multipliers", "Factors")
        ?? Rules.Exclusive(matrices is not null && factors != FaureFactors.None, "Matrices", "Factors")
        ?? Rules.Exclusive(matrices is not null && multipliers is not null, "Matrices", "Multipliers")
        ?? CheckWith(Base);

    /// <summary>A_j·P^j for each coordinate, with the Gray code folded in. A nested scramble absorbs A_j.</summary>
    public int[][][] GeneratingMatrices()
    {
        int radix = Base;
        int digits = Radix.Precision(radix);
        int size = MatrixSize;
        int[]? diagonal = multipliers ?? NamedFactors();
        return [.. Enumerable.Range(0, dimensions).Select(j =>
        {
            int[][] matrix = PascalMatrix.Power(radix, digits, j);
            if (HasFactors && randomization != Randomization.NestedScramble)
            {
                matrix = PascalMatrix.Multiply(
                    radix, (r, c) => r < size && c < size ? Entry(j, r, c) : r == c ? diagonal?[j] ?? 1 : 0, matrix);
            }

            if (order == PointOrder.GrayCode)
            {
                PascalMatrix.ComposeWithGrayCode(radix, matrix);
            }

            return matrix;
        })];
    }

    /// <summary>All b − 1 of them, or null if none are named.</summary>
    public int[]? NamedFactors()
    {
        int radix = Base;
        int offset = factors == FaureFactors.Offset ? Faure1992.Offset(radix) : 0;
        return factors == FaureFactors.None ? null : [.. Faure1992.Table(radix).Select(a => (a + offset) % radix).Where(f => f != 0)];
    }

    private int Entry(int j, int r, int c) => matrices![(j * MatrixSize + r) * MatrixSize + c];

    private Fault? CheckWith(int radix) =>
        CheckBase(radix) ?? Rules.Multipliers(multipliers, dimensions, _ => radix) ?? CheckMatrices(radix);

    private Fault? CheckBase(int radix)
    {
        if (radix < SmallestBase)
        {
            return Fault.Of(
                FaultKind.BaseTooSmall,
                "Base",
                $"Base {radix} is too small for {dimensions} dimensions with factors {factors}. Use a prime of at least {SmallestBase}, such as {Primes.AtLeast(SmallestBase)}.");
        }

        return Rules.PrimeBase(radix);
    }

    private Fault? CheckMatrices(int radix)
    {
        int size = MatrixSize;
        if (matrices is not null && (size == 0 || matrices.Length != dimensions * size * size))
        {
            return Fault.Of(
                FaultKind.WrongLength,
                "Matrices",
                $"Matrices has {matrices.Length} entries, which is not {dimensions} square matrices of one size. List each coordinate's matrix row by row, zeros included.");
        }

        return Rules.First(matrices?.Length ?? 0, i =>
        {
            int j = i / (size * size);
            int r = i / size % size;
            int c = i % size;
            int entry = matrices![i];
            return entry switch
            {
                _ when entry < 0 || entry >= radix =>
                    Fault.Of(
                        FaultKind.BadMatrix,
                        "Matrices",
                        $"The matrix of coordinate {j} has {entry} in row {r}, column {c}. Use entries from 0 to {radix - 1}."),
                0 when r == c =>
                    Fault.Of(
                        FaultKind.BadMatrix,
                        "Matrices",
                        $"The matrix of coordinate {j} is singular: its diagonal has 0 in row {r}. Use diagonal entries from 1 to {radix - 1}."),
                > 0 when c > r => Fault.Of(FaultKind.BadMatrix, "Matrices", $"The matrix of coordinate {j} is not lower triangular: it has {entry} in row {r}, column {c}. Put 0 above the diagonal."),
                _ => null,
            };
        });
    }
}
