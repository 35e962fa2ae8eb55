using System.Globalization;

namespace SpecializedQmc.Tool.Shell;

/// <summary>Text from a file or a command line must not steer a terminal, break a line or fill a screen.</summary>
static class UserText
{
    private const int LongestQuote = 40;

    public static string Printable(string text) => string.Concat(text.Select(letter => IsControl(letter) ? ' ' : letter));

    public static string Shortened(ReadOnlySpan<char> text, int longest)
    {
        if (text.Length <= longest)
        {
            return Printable(text.ToString());
        }

        int end = char.IsHighSurrogate(text[longest - 1]) ? longest - 1 : longest;
        return Printable(text[..end].ToString()) + "...";
    }

    public static string Quote(ReadOnlySpan<char> text) => $"'{Shortened(text, LongestQuote)}'";

    private static bool IsControl(char letter)
    {
        bool turnsWritingDirection = letter is (>= '\u202A' and <= '\u202E') or (>= '\u2066' and <= '\u2069');
        bool breaksLine = char.GetUnicodeCategory(letter) is UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator;
        return char.IsControl(letter) || turnsWritingDirection || breaksLine;
    }
}
