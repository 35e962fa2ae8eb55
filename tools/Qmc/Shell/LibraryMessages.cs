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
        ("window or maxLevel", "--window or --max-level"),
        ("maxLevel", "--max-level"),
        ("pass a larger budget", "raise --budget"),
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

    public static string Reword(Exception fault)
    {
        string message = ParameterSuffix().Replace(fault.Message, "");
        foreach ((string inCSharp, string here) in Phrases)
        {
            message = message.Replace(inCSharp, here);
        }

        // A message about a file quotes its name and its text, which must stay as they are.
        if (fault is FormatException)
        {
            return message;
        }

        message = ArgumentName().Replace(message, name => OptionFor(name.Value));
        return ValueName().Replace(message, name => Choices.Spelling(name.Value));
    }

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
