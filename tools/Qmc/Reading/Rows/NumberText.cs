using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using csFastFloat;

namespace SpecializedQmc.Tool.Reading;

enum CellKind
{
    Empty,
    Number,

    /// <summary>What programs write where they have no number, such as NaN or #DIV/0!.</summary>
    Missing,

    /// <summary>It only starts like a number, as a date does, or its row was split at the wrong character.</summary>
    Malformed,

    Label,
}

/// <summary>Reads cells with one decimal mark.</summary>
sealed partial class NumberText(char mark, bool groupsThousands = false)
{
    private const int MostExactDigits = 15;

    private static readonly string[] MissingWords =
        ["nan", "na", "n/a", "<na>", "null", "none", "missing", "inf", "infinity", "∞", "?"];

    private readonly NumberFormatInfo _format = new() { NumberDecimalSeparator = $"{mark}" };

    public static NumberText Point { get; } = new('.');

    /// <summary>It reads 1,234.5 too. Only a user can say that the comma is no decimal mark.</summary>
    public static NumberText GroupedPoint { get; } = new('.', groupsThousands: true);

    public static NumberText Comma { get; } = new(',');

    /// <summary>Whether the commas of a cell may stand between thousands, as in 1,177 but not in 0,177.</summary>
    public static bool MayGroupThousands(string cell) => Grouped().IsMatch(cell);

    /// <summary>Whether a text starts with an error of a spreadsheet.</summary>
    public static bool IsSheetError(ReadOnlySpan<char> text) => SheetError().IsMatch(text);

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

    [GeneratedRegex(@"^\s*[-+]?[1-9][0-9]{0,2}(,[0-9]{3})+(\.[0-9]*)?\s*$")]
    private static partial Regex Grouped();

    /// <summary>#N/A and its German #NV; and in any language, those like #DIV/0! and #NAME?.</summary>
    [GeneratedRegex(@"^#(N/A\b|NV\b|[\p{Lu}/0¡¿]+[!?])")]
    private static partial Regex SheetError();

    /// <summary>A cell such as 0.314159. Its digits and their power of 10 are exact doubles, so one division rounds right.</summary>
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

    /// <summary>Fortran's exponent D, a typographic minus, blanks such as the no-break space, thousands and percentages.</summary>
    private bool TryParseRespelled(ReadOnlySpan<char> cell, out double value)
    {
        string respelled = cell.Trim().ToString().Replace('D', 'E').Replace('d', 'e').Replace('−', '-');
        if (groupsThousands && MayGroupThousands(respelled))
        {
            respelled = respelled.Replace(",", "");
        }

        if (respelled is [.. var hundredths, '%'])
        {
            respelled = $"{hundredths.TrimEnd()}e-2";
        }

        return double.TryParse(respelled, NumberStyles.Float, _format, out value);
    }
}
