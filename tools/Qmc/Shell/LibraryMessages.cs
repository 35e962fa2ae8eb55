using System.Text.RegularExpressions;

namespace SpecializedQmc.Tool.Shell;

/// <summary>The library checks every configuration, and names its cures in C#. This puts them in the words of the command line.</summary>
static partial class LibraryMessages
{
    private static readonly (string InCSharp, string Here)[] Phrases =
    [
        ("NetFormat.Col", "--read-as col"),
        ("the format Col", "the format col"),
        ("DigitalNetSequence or [DigitalNet]", "'qmc points net'"),
        ("LatticeSequence or [Lattice]", "'qmc points lattice'"),
        ("Shift is for", "A shift is for"),
        ("Use Shift", "Use --randomization shift"),
        ("Remove Extensible", "Remove --extensible"),
        ("maxLevel", "--max-level"),
    ];

    /// <summary>Runs a call whose arguments come from options of the same names.</summary>
    public static T WithOptions<T>(Func<T> call)
    {
        try
        {
            return call();
        }
        catch (ArgumentException fault)
        {
            string cause = Reword(fault);
            bool namesOption = fault.ParamName is null || cause.StartsWith("--", StringComparison.Ordinal);
            throw new UsageException(namesOption ? cause : $"{OptionFor(fault.ParamName!)}: {cause}");
        }
    }

    public static string Reword(ArgumentException fault) => Reword(ParameterSuffix().Replace(fault.Message, ""));

    /// <summary>A fault in the file of a lattice or a net. Its message starts with the file's name, which stays as it is.</summary>
    public static FileException AboutFile(FormatException fault, string name) => new(name + ReplacePhrases(fault.Message[name.Length..]));

    public static string Reword(string message)
    {
        message = ReplacePhrases(message);
        message = ArgumentName().Replace(message, name => OptionFor(name.Value));
        return ValueName().Replace(message, name => Choices.Spelling(name.Value));
    }

    private static string ReplacePhrases(string message) =>
        Phrases.Aggregate(message, (text, phrase) => text.Replace(phrase.InCSharp, phrase.Here));

    private static string OptionFor(string parameter) => parameter switch
    {
        "digitBase" => "--base",
        "sampleSizes" => "--sizes",
        _ => $"--{Choices.Spelling(parameter)}",
    };

    [GeneratedRegex(@" \(Parameter '.*", RegexOptions.Singleline)]
    private static partial Regex ParameterSuffix();

    [GeneratedRegex(@"\b(Points|Multipliers|Permutations?|Matrices|Factors|Bases(?= has))\b")]
    private static partial Regex ArgumentName();

    [GeneratedRegex(@"\b(DigitalShift|DigitPermutation|LinearScramble|NestedScramble|Faure1992|FaureLemieux|Offset|Tuned|Balanced)\b")]
    private static partial Regex ValueName();
}
