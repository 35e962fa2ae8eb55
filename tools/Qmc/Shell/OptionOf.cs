using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using System.Numerics;
using System.Text.Json;

namespace SpecializedQmc.Tool.Shell;

/// <summary>Options of each kind of value. One that is left out gives null, and a bad value gets a message that says what fits.</summary>
static class OptionOf
{
    public static Option<bool> Flag(string name, string description) => new(name) { Description = description };

    public static Option<string?> Text(string name, string valueName, string description) =>
        new(name) { Description = description, HelpName = valueName };

    public static Option<T?> Whole<T>(string name, string description, T least)
        where T : struct, IBinaryInteger<T>, IMinMaxValue<T> =>
        Parsed<T?>(name, "N", description, $"a whole number from {least} to {T.MaxValue}", text =>
            T.TryParse(text, NumberStyles.Integer, provider: null, out T number) && number >= least ? number : null);

    public static Option<int?> Threads() => Whole("--threads", "The most threads to use. The default is one for each core.", 1);

    public static Option<double?> Real(string name, string description, string range, Func<double, bool> isInRange) =>
        Parsed<double?>(name, "X", description, $"a number {range}", text =>
            double.TryParse(text, NumberStyles.Float, provider: null, out double number) && isInRange(number) ? number : null);

    public static Option<int[]?> Wholes(string name, string description) =>
        Parsed(name, "N,N,...", description, "whole numbers with commas between them", text =>
        {
            string[] words = text.Split(',');
            return words.All(word => int.TryParse(word, out _)) ? Array.ConvertAll(words, int.Parse) : null;
        });

    public static Option<T?> Choice<T>(string name, string description)
        where T : struct, Enum
    {
        // A long list beside the name would leave no room for the descriptions.
        const int LongestBesideName = 16;
        string choices = Choices<T>(", ");
        return choices.Length <= LongestBesideName
            ? Parsed(name, Choices<T>("|"), description, $"one of {choices}", Choose<T>)
            : Parsed(name, "NAME", $"{description} One of: {choices}.", $"one of {choices}", Choose<T>);
    }

    /// <summary>Takes nested-scramble, and C#'s NestedScramble too.</summary>
    public static T? Choose<T>(string text)
        where T : struct, Enum
    {
        string name = text.Replace("-", "");
        return Enum.GetValues<T>().Cast<T?>().FirstOrDefault(value => name.Equals($"{value}", StringComparison.OrdinalIgnoreCase));
    }

    public static string Choices<T>(string separator)
        where T : struct, Enum => string.Join(separator, Enum.GetNames<T>().Select(Spelling));

    /// <summary>How a name of C# is written on the command line.</summary>
    public static string Spelling(string name) => JsonNamingPolicy.KebabCaseLower.ConvertName(name);

    /// <summary>An option with a parser of its own, which gives null for a text that is not <paramref name="expected"/>.</summary>
    public static Option<T?> Parsed<T>(string name, string valueName, string description, string expected, Func<string, T?> parse)
    {
        return new(name) { Description = description, HelpName = valueName, Arity = ArgumentArity.ExactlyOne, CustomParser = Parse };

        T? Parse(ArgumentResult result)
        {
            string text = result.Tokens[0].Value;
            T? value = parse(text);
            if (value is null)
            {
                result.AddError($"{name} takes {expected}, not {UserText.Quote(text)}.");
            }

            return value;
        }
    }

    /// <summary>System.CommandLine gives an empty array for a list that is left out, and the library wants null.</summary>
    public static T[]? GetList<T>(this ParseResult parsed, Option<T[]?> option) => parsed.GetValue(option) is [_, ..] list ? list : null;

    public static Option<T> Required<T>(this Option<T> option)
    {
        option.Required = true;
        return option;
    }

    public static Option<T> Or<T>(this Option<T> option, string alias)
    {
        option.Aliases.Add(alias);
        return option;
    }
}
