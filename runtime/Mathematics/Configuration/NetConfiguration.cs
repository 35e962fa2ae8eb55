namespace SpecializedQmc.Mathematics;

/// <summary>The arguments of a digital net besides its matrices, and their rules.</summary>
/// <param name="Dimensions">Null for as many as the matrices give.</param>
/// <param name="Randomization">What a seed will do.</param>
/// <param name="Interlacing">Null for what a file says, or else 1.</param>
internal sealed record NetConfiguration(int? Dimensions, Randomization Randomization, int? Interlacing)
{
    /// <summary>In an odd base the kernels keep each matrix as m × m numbers.</summary>
    private const int MostOddEntries = 1 << 23;

    public Fault? ValidateArguments() =>
        Rules.Dimensions(Dimensions ?? 1, Rules.MaxDimensions) ?? Rules.OnDigits(Randomization) ?? Rules.Interlacing(Interlacing ?? 1);

    /// <summary>Whether the matrices suit the arguments. Call <see cref="ValidateArguments"/> first.</summary>
    public Fault? ValidateAgainst(NetMatrices matrices)
    {
        int order = OrderFor(matrices);
        int needed = DimensionsFor(matrices) * order;
        int digits = Radix.Precision(matrices.Base);
        if (matrices.Interlacing is int stated && stated != order)
        {
            return Fault.Of(
                FaultKind.ConflictingArguments,
                "Interlacing",
                $"The file is interlaced with order {stated}, not {order}. Remove the argument.");
        }

        if (order > 1 && matrices.Base != 2)
        {
            return Fault.Of(
                FaultKind.ConflictingArguments, "Interlacing", $"Interlacing needs base 2, not {matrices.Base}. Remove the argument.");
        }

        if (needed > matrices.Count)
        {
            string cure = needed == order ? "Use a lower order of interlacing." : "Use fewer dimensions.";
            return Fault.Of(FaultKind.WrongLength, "Dimensions", $"It takes {needed} matrices, and there are {matrices.Count}. {cure}");
        }

        return Rules.Dimensions(needed / order, matrices.Base == 2 ? Rules.MaxDimensions : MostOddEntries / (digits * digits));
    }

    /// <summary>Whether a list of digits divides into whole matrices. <see cref="Dimensions"/> must be given, and valid.</summary>
    public Fault? ValidateDigits(int radix, int[] digits, int? columns)
    {
        if ((Rules.Base(radix, "Base") ?? Rules.PrimeBase(radix)) is { } badBase)
        {
            return badBase;
        }

        (int count, int rows, int width) = ShapeOf(digits, columns);
        if (width < 1 || rows < 1 || (long)count * rows * width != digits.Length)
        {
            string shape = columns is null ? "square matrices of one size" : FormattableString.Invariant($"matrices of {columns} columns");
            const string Cure = "List each row by row, and give the number of columns.";
            return Fault.Of(
                FaultKind.WrongLength, "Matrices", $"Matrices has {digits.Length} entries, which is not {count} {shape}. {Cure}");
        }

        int bad = Array.FindIndex(digits, digit => digit < 0 || digit >= radix);
        (int matrix, int row, int column) = (bad / (rows * width), bad / width % rows, bad % width);
        return bad < 0
            ? null
            : Fault.Of(
                FaultKind.BadMatrix, "Matrices", $"Matrix {matrix} has {digits[bad]} in row {row}, column {column}. Use 0 to {radix - 1}.");
    }

    public NetMatrices FromDigits(int radix, int[] digits, int? columns)
    {
        (int count, int rows, int width) = ShapeOf(digits, columns);
        return NetMatrices.FromEntries(radix, count, rows, width, (j, row, column) => digits[(j * rows + row) * width + column]);
    }

    /// <summary>The matrices that the net uses, with their order of interlacing.</summary>
    public NetMatrices Select(NetMatrices matrices) =>
        matrices.Take(DimensionsFor(matrices) * OrderFor(matrices)) with { Interlacing = OrderFor(matrices) };

    private int OrderFor(NetMatrices matrices) => Interlacing ?? matrices.Interlacing ?? 1;

    private int DimensionsFor(NetMatrices matrices) => Dimensions ?? Math.Max(matrices.Count / OrderFor(matrices), 1);

    private (int Count, int Rows, int Width) ShapeOf(int[] digits, int? columns)
    {
        int count = Dimensions!.Value * (Interlacing ?? 1);
        int width = columns ?? (int)Math.Sqrt(digits.Length / count);
        int rows = columns is null ? width : digits.Length / count / Math.Max(width, 1);
        return (count, rows, width);
    }
}
