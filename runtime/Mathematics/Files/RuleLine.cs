using System.Globalization;
using System.Numerics;

namespace SpecializedQmc.Mathematics;

/// <summary>A line that holds more than a comment.</summary>
/// <param name="Number">Its place in the file, from 1.</param>
/// <param name="Data">What stands before any #.</param>
/// <param name="Comment">What stands after it.</param>
internal sealed record RuleLine(int Number, string Data, string Comment)
{
    // Real files have up to 160 numbers on a line, of up to 49 digits.
    public const int MostWords = 256;
    private const int MostDigits = 80;

    /// <summary>Up to here a number fits in a ulong, which is far quicker to parse.</summary>
    private const int ShortNumber = 19;

    private const int MostQuoted = 24;

    public string[] Words => Data.Length > MostWords * (MostDigits + 1)
        ? throw Fault($"The line has {Data.Length} characters. Keep a line to {MostWords} numbers.")
        : Data.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    public RuleFileException Fault(FormattableString message) => new(Number, message);

    /// <summary>All its numbers, however many.</summary>
    /// <param name="meaning">What the line should hold, for a message.</param>
    public BigInteger[] Numbers(string meaning)
    {
        string[] words = Words;
        return words.Length <= MostWords
            ? Array.ConvertAll(words, word => Parse(word, meaning))
            : throw Fault($"The line has {words.Length} numbers. Keep a line to {MostWords}.");
    }

    public BigInteger[] Numbers(string meaning, int count)
    {
        BigInteger[] numbers = Numbers(meaning);
        return numbers.Length == count
            ? numbers
            : throw Fault($"Expected {meaning}, which is {count} number(s), but found {numbers.Length}. Give exactly {count}.");
    }

    /// <summary>The one number of a line, which must lie in a range.</summary>
    public long Single(string meaning, long least, long most) => Within(Numbers(meaning, 1)[0], meaning, least, most);

    public long Within(BigInteger value, string meaning, long least, long most) => value >= least && value <= most
        ? (long)value
        : throw Fault($"Expected {meaning}, but found {value}. Use {least} to {most}.");

    /// <summary>A file's text must not be able to break a message's line, or fill a screen.</summary>
    private static string Quote(string word)
    {
        string shown = new([.. word.Take(MostQuoted).Select(letter => letter is >= ' ' and <= '~' ? letter : '?')]);
        return word.Length > MostQuoted ? $"'{shown}...'" : $"'{shown}'";
    }

    private BigInteger Parse(string word, string meaning)
    {
        if (word.Length > MostDigits || !word.All(letter => letter is >= '0' and <= '9'))
        {
            throw Fault(
                $"Expected {meaning}, but found {Quote(word)}. Use whole numbers of up to {MostDigits} digits, with blanks between.");
        }

        return word.Length <= ShortNumber
            ? ulong.Parse(word, NumberStyles.None, CultureInfo.InvariantCulture)
            : BigInteger.Parse(word, NumberStyles.None, CultureInfo.InvariantCulture);
    }
}
