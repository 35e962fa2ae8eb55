using System.Numerics;

namespace SpecializedQmc.Mathematics;

/// <summary>The files of Sobol' direction numbers. Their lines start at dimension 2, since the first has the identity matrix.</summary>
internal static class SobolFormats
{
    /// <summary>The polynomial then fits in an int. Joe and Kuo's reach 18.</summary>
    private const int LargestDegree = 30;

    /// <summary>The dimension, the degree and the polynomial's inner bits come before the direction numbers.</summary>
    private const int LeadingNumbers = 3;

    /// <summary>Whether a line is the column titles of Joe and Kuo's own files.</summary>
    public static bool IsTitles(RuleLine line) =>
        line.Words is [var first, _, _, _, ..] && first.Equals("d", StringComparison.OrdinalIgnoreCase);

    /// <summary>LDData's soboljk, or Joe and Kuo's with their titles.</summary>
    public static NetMatrices JoeKuo(RuleText text)
    {
        if (IsTitles(text.Next!))
        {
            text.Take("the titles");
        }

        return FromLines([text.Take("the line of dimension 2"), .. text.TakeRest()], Radix.BinaryDigits);
    }

    /// <summary>LatNet Builder's: s, any interlacing, and in newer versions k.</summary>
    public static NetMatrices LatNet(RuleText text)
    {
        (int matrices, int? interlacing) = NetFormats.TakeLatNetCounts(text);
        long columns = text.Next?.Words.Length == 1 ? text.TakeSingle("the number of columns", 1, RuleLine.MostWords) : Radix.BinaryDigits;
        return FromLines(text.TakeBody(matrices - 1), (int)Math.Min(columns, Radix.BinaryDigits)) with { Interlacing = interlacing };
    }

    private static NetMatrices FromLines(List<RuleLine> lines, int columns)
    {
        int[][] rows = [[1], .. lines.Select((line, index) => RowOf(line, dimension: index + 2))];
        IEnumerable<ulong> numerators = rows.SelectMany(row => DirectionNumbers.Columns(row, PointOrder.Natural).Take(columns));
        return new(2, columns, [.. numerators.Select(numerator => (long)numerator)]);
    }

    /// <summary>A row as <see cref="DirectionNumbers"/> has it: the whole polynomial, then the direction numbers.</summary>
    private static int[] RowOf(RuleLine line, int dimension)
    {
        const string Meaning = "a dimension, a degree c, a polynomial and c direction numbers";
        BigInteger[] numbers = line.Numbers(Meaning);
        if (numbers[0] != dimension)
        {
            throw line.Fault($"Expected dimension {dimension}, but found {numbers[0]}. List the dimensions in order from 2.");
        }

        int degree = (int)line.Within(numbers.ElementAtOrDefault(1), "the degree", 1, LargestDegree);
        numbers = line.Numbers(Meaning, LeadingNumbers + degree);
        int innerBits = (int)line.Within(numbers[2], "the polynomial's inner bits", 0, (1 << (degree - 1)) - 1);
        int polynomial = (1 << degree) | (innerBits << 1) | 1;
        return [polynomial, .. numbers.Skip(LeadingNumbers).Select(DirectionNumber)];

        int DirectionNumber(BigInteger number, int index) => !number.IsEven && number < 2L << index
            ? (int)number
            : throw line.Fault($"Expected direction number {index + 1}, but found {number}. Use an odd number below {2L << index}.");
    }
}
