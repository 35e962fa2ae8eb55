using System.Globalization;
using System.Runtime.CompilerServices;
using csFastFloat;

namespace SpecializedQmc.Tool.Reading;

enum CellKind
{
    Empty,
    Number,

    /// <summary>What programs write where they have no number, such as NaN or #DIV/0!.</summary>
    Missing,

    /// <summary>It starts like a number, but is none: a date, a percentage or a slip. Or its row was split at the wrong character.</summary>
    Malformed,

    Label,
}

/// <summary>Reads cells with one decimal mark.</summary>
sealed class NumberText(char mark)
{
    private const int MostExactDigits = 15;

    private static readonly string[] MissingWords = ["nan", "na", "n/a", "<na>", "null", "none", "missing", "inf", "infinity", "∞"];

    /// <summary>How the errors of spreadsheets start, in English, German and French.</summary>
    private static readonly string[] SheetErrors = ["#N/A", "#NA", "#NV", "#DIV", "#VALUE", "#VALEUR", "#WERT", "#REF", "#NUM", "#NULL", "#ZAHL"];

    private readonly NumberFormatInfo _format = new() { NumberDecimalSeparator = $"{mark}" };

    public static NumberText Point { get; } = new('.');

    public static NumberText Comma { get; } = new(',');

    public static bool IsSheetError(ReadOnlySpan<char> text)
    {
        foreach (string error in SheetErrors)
        {
            if (text.StartsWith(error, StringComparison.Ordinal))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether the cell is a finite number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryParse(ReadOnlySpan<char> cell, out double value)
    {
        if (TryParseShort(cell, out value))
        {
            return true;
        }

        // "0, 1" is two cells with a comma between them, and not the number "0,".
        return (TryParsePlain(cell, out value) || TryParseRespelled(cell, out value)) && double.IsFinite(value) && !cell.EndsWith(',');
    }

    public CellKind KindOf(string cell)
    {
        if (string.IsNullOrWhiteSpace(cell))
        {
            return CellKind.Empty;
        }

        if (TryParse(cell, out _))
        {
            return CellKind.Number;
        }

        string unsigned = cell.Trim().TrimStart('+', '-');
        if (MissingWords.Contains(unsigned, StringComparer.OrdinalIgnoreCase) || IsSheetError(unsigned))
        {
            return CellKind.Missing;
        }

        bool startsLikeNumber = unsigned.TrimStart('.', ',') is [var first, ..] && char.IsDigit(first);
        bool holdsOnlySeparators = cell.All(letter => letter is ',' or ';' or '|' or ' ' or '\t');
        return startsLikeNumber || holdsOnlySeparators ? CellKind.Malformed : CellKind.Label;
    }

    /// <summary>The commonest cell, such as 0.314159. Its digits and their power of 10 are exact doubles, so one division rounds right.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryParseShort(ReadOnlySpan<char> cell, out double value)
    {
        value = 0;
        if (cell is not ['0', var second, .. { Length: > 0 and <= MostExactDigits } decimals] || second != mark)
        {
            return false;
        }

        long digits = 0;
        long scale = 1;
        foreach (char digit in decimals)
        {
            if (!char.IsAsciiDigit(digit))
            {
                return false;
            }

            digits = 10 * digits + (digit - '0');
            scale *= 10;
        }

        value = (double)digits / scale;
        return true;
    }

    /// <summary>csFastFloat is several times as fast as .NET's parser, but it stops at a fault and calls that a success.</summary>
    private bool TryParsePlain(ReadOnlySpan<char> cell, out double value)
    {
        value = 0;
        return cell is [>= '0' and <= '9' or '-', ..]
            && FastDoubleParser.TryParseDouble(cell, out int used, out value, NumberStyles.Float, mark)
            && used == cell.Length;
    }

    /// <summary>Fortran's exponent D, a typographic minus, and blanks such as the no-break space.</summary>
    private bool TryParseRespelled(ReadOnlySpan<char> cell, out double value)
    {
        string respelled = cell.Trim().ToString().Replace('D', 'E').Replace('d', 'e').Replace('−', '-');
        return double.TryParse(respelled, NumberStyles.Float, _format, out value);
    }
}
