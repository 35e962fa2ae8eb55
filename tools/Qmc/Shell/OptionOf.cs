using System.CommandLine;
using System.Globalization;

namespace SpecializedQmc.Tool.Shell;

/// <summary>Options of each kind of value.</summary>
static class OptionOf
{
    /// <summary>A longer list of choices would leave no room for the descriptions.</summary>
    private const int LongestBesideName = 16;

    public static Option<bool> Flag(string name, string description) => new(name) { Description = description };

    public static ValueOption<string?> Text(string name, string valueName, string description) =>
        new(name, valueName, description, "a name", text => text is "" or ['-', '-', ..] ? null : text);

    public static ValueOption<int?> Whole(string name, string description, int least) =>
        new(name, "N", description, $"a whole number from {least} to {int.MaxValue}", text => WholeOrNull(text, least));

    public static ValueOption<long?> Long(string name, string description, long least) =>
        new(name, "N", description, $"a whole number from {least} to {long.MaxValue}", text =>
            long.TryParse(text, out long number) && number >= least ? number : null);

    public static ValueOption<int?> Threads() => Whole("--threads", "The most threads to use. The default is one for each core.", 1);

    public static ValueOption<double?> Real(string name, string description, string range, Func<double, bool> isInRange) =>
        new(name, "X", description, $"a number {range}", text =>
            double.TryParse(text, NumberStyles.Float, null, out double number) && isInRange(number) ? number : null);

    public static ValueOption<int[]?> Wholes(string name, string description) =>
        new(name, "N,N,...", description, "whole numbers with commas between them", text =>
        {
            string[] words = text.Split(',');
            return words.All(word => int.TryParse(word, out _)) ? Array.ConvertAll(words, int.Parse) : null;
        });

    public static ValueOption<T?> Choice<T>(string name, string description)
        where T : struct, Enum
    {
        var choices = new Choices(typeof(T));
        string listed = choices.Join(", ");
        return listed.Length <= LongestBesideName
            ? new(name, choices.Join("|"), description, $"one of {listed}", choices.Find)
            : new(name, "NAME", $"{description} One of: {listed}.", $"one of {listed}", choices.Find);
    }

    public static int? WholeOrNull(string text, int least) => int.TryParse(text, out int number) && number >= least ? number : null;
}
