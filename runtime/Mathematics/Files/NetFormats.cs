using System.Numerics;

namespace SpecializedQmc.Mathematics;

/// <summary>The files that give a line to each generating matrix.</summary>
internal static class NetFormats
{
    private const string ColumnCount = "the number of columns";
    private const string Matrix = "the columns of a matrix";
    private const int MostRows = 64;

    /// <summary>LDData's dnet: b, s, k and r, then k columns of r digits on each line.</summary>
    public static NetMatrices LDData(RuleText text)
    {
        RuleLine baseLine = text.Take("the base");
        int radix = (int)baseLine.Single("the base", 2, Rules.MaxBase);
        if (Rules.PrimeBase(radix) is { } notPrime)
        {
            throw baseLine.Fault($"{notPrime.Message}");
        }

        int dimensions = (int)text.TakeSingle("the number of dimensions", 1, RuleText.MaxMatrices);
        RuleLine sizeLine = text.Take(ColumnCount);
        int rows = (int)text.TakeSingle("the number of rows", 1, MostRows);
        List<RuleLine> body = text.TakeBody(dimensions);
        return FromColumns(body, radix, ColumnsMeant(sizeLine, radix, body[0]), rows);
    }

    /// <summary>LatNet Builder's net: s, any interlacing, k and r, then the same lines in base 2.</summary>
    public static NetMatrices LatNet(RuleText text)
    {
        (int matrices, int? interlacing) = TakeLatNetCounts(text);
        int columns = (int)text.TakeSingle(ColumnCount, 1, RuleLine.MostWords);
        int rows = (int)text.TakeSingle("the number of rows", 1, MostRows);
        if (text.Left > matrices && text.Left % matrices == 0)
        {
            const string Cure = "Keep one block. After a random scramble, LatNet Builder's result is the last.";
            throw text.Next!.Fault($"The file has {text.Left / matrices} blocks of {matrices} matrices. {Cure}");
        }

        return FromColumns(text.TakeBody(matrices), radix: 2, columns, rows) with { Interlacing = interlacing };
    }

    /// <summary>
    /// LatNet Builder's polynomial lattice: s, any interlacing, k and a modulus p of degree k, then a polynomial g on each line.
    /// Column c holds the first k digits after the point of x^c·g(x) / p(x). All are written as bits.
    /// </summary>
    public static NetMatrices PolynomialLattice(RuleText text)
    {
        (int matrices, int? interlacing) = TakeLatNetCounts(text);
        int degree = (int)text.TakeSingle(ColumnCount, 1, Radix.BinaryDigits);
        long leadingTerm = 1L << degree;
        long modulus = text.TakeSingle("a modulus of degree k", leadingTerm, 2 * leadingTerm - 1);
        List<RuleLine> body = text.TakeBody(matrices);
        int[][] digits = [.. body.Select(line => Divide(line.Single("a polynomial of degree below k", 1, leadingTerm - 1)))];
        NetMatrices net = NetMatrices.FromEntries(2, matrices, degree, degree, (j, row, column) => digits[j][row + column]);
        return net with { Interlacing = interlacing };

        // Long division. A factor x^c only moves the digits c places.
        int[] Divide(long remainder)
        {
            int[] quotient = new int[2 * degree];
            for (int place = 0; place < quotient.Length; place++)
            {
                remainder <<= 1;
                quotient[place] = (int)(remainder >> degree);
                remainder ^= quotient[place] * modulus;
            }

            return quotient;
        }
    }

    /// <summary>No header, and columns in base 2 whose lowest bit is row 0.</summary>
    public static NetMatrices Col(RuleText text)
    {
        List<RuleLine> body = text.TakeRest();
        int columns = body[0].Numbers(Matrix).Length;
        BigInteger keptRows = (BigInteger.One << Radix.BinaryDigits) - 1;
        long[][] bits = [.. body.Select(line => line.Numbers(Matrix, columns).Select(column => (long)(column & keptRows)).ToArray())];
        return NetMatrices.FromEntries(2, body.Count, Radix.BinaryDigits, columns, (j, row, column) => (int)(bits[j][column] >> row) & 1);
    }

    /// <summary>s, and then d and d·s if the line after s has a comment that says so.</summary>
    public static (int Matrices, int? Interlacing) TakeLatNetCounts(RuleText text)
    {
        int dimensions = (int)text.TakeSingle("the number of dimensions", 1, RuleText.MaxMatrices);
        if (text.Next?.Comment.StartsWith("interlac", StringComparison.Ordinal) != true)
        {
            return (dimensions, null);
        }

        int order = (int)text.TakeSingle("the interlacing factor", 1, Rules.MaxInterlacing);
        return ((int)text.TakeSingle("the number of components, d times s", order * dimensions, order * dimensions), order);
    }

    /// <summary>The specification has k in the header, but real files have b^k. The first matrix shows which.</summary>
    private static int ColumnsMeant(RuleLine sizeLine, int radix, RuleLine firstMatrix)
    {
        BigInteger size = sizeLine.Numbers(ColumnCount, 1)[0];
        int onFirstLine = firstMatrix.Words.Length;
        if (size == onFirstLine || size == BigInteger.Pow(radix, Math.Min(onFirstLine, RuleLine.MostWords)))
        {
            return onFirstLine;
        }

        // The first matrix is at fault, and the message about it should name the likelier count.
        const int LargestLikelyCount = 64;
        IEnumerable<int> exponents = Enumerable.Range(1, RuleLine.MostWords).Where(k => BigInteger.Pow(radix, k) == size);
        return size > LargestLikelyCount && exponents.Any()
            ? exponents.First()
            : (int)sizeLine.Within(size, $"{ColumnCount} or a power of the base", 1, RuleLine.MostWords);
    }

    /// <summary>Lines of columns whose highest digit is row 0. Each is cut or padded to the digits of a coordinate.</summary>
    private static NetMatrices FromColumns(List<RuleLine> body, int radix, int columns, int rows)
    {
        int digits = Radix.Precision(radix);
        int kept = Math.Min(columns, digits);
        BigInteger limit = BigInteger.Pow(radix, rows);
        BigInteger scale = BigInteger.Pow(radix, Math.Abs(digits - rows));
        return new(radix, kept, [.. body.SelectMany(line => Checked(line).Take(kept)).Select(ToNumerator)]);

        long ToNumerator(BigInteger column) => (long)(rows <= digits ? column * scale : column / scale);

        BigInteger[] Checked(RuleLine line)
        {
            BigInteger[] numbers = line.Numbers(Matrix, columns);
            BigInteger largest = numbers.Max();
            return largest < limit
                ? numbers
                : throw line.Fault($"Expected columns of {rows} digits in base {radix}, but found {largest}. Use numbers below {limit}.");
        }
    }
}
