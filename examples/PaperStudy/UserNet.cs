using System.Diagnostics.CodeAnalysis;
using SpecializedQmc;

namespace PaperStudy;

/// <summary>A digital net from a file that the user names. Every form that the study needs is loaded before the long work.</summary>
sealed class UserNet
{
    private const string Formats =
        "Give --net a digital net from LDData, LatNet Builder or Joe and Kuo, or a .col file; docs/nets-and-lattices.md has the formats.";

    /// <summary>The criteria count pairs of points in pairs of coordinates.</summary>
    private const int FewestDimensions = 2;

    private static readonly Randomization[] Randomizations = [Randomization.None, Randomization.DigitalShift, Randomization.NestedScramble];

    private readonly Dictionary<(int Dimensions, Randomization Randomization), QmcSequence> _forms = [];

    private UserNet(string path, QmcSequence whole)
    {
        Name = Path.GetFileName(path);
        Dimensions = whole.Dimensions;
        Capacity = whole.Capacity;
        foreach (int s in Problem.All.Select(problem => Math.Min(problem.Dimensions, Dimensions)).Distinct())
        {
            foreach (Randomization randomization in Randomizations)
            {
                _forms[(s, randomization)] = DigitalNetSequence.Load(path, s, randomization, seed: s);
            }
        }
    }

    public string Name { get; }

    public int Dimensions { get; }

    public long Capacity { get; }

    /// <summary>Loads the net, or gives the cause and the cure of its fault.</summary>
    public static bool TryLoad(string path, [NotNullWhen(true)] out UserNet? net, [NotNullWhen(false)] out string? fault)
    {
        net = null;
        if (!File.Exists(path))
        {
            string cause = Directory.Exists(path) ? "It is a folder." : "There is no such file.";
            fault = $"{cause} Give --net the path of a net's file.";
            return false;
        }

        try
        {
            DigitalNetSequence whole = DigitalNetSequence.Load(path);
            if (whole.Dimensions < FewestDimensions)
            {
                fault = $"It has one dimension, and the criteria score pairs. Give --net a net of {FewestDimensions} dimensions or more.";
                return false;
            }

            net = new UserNet(path, whole);
            fault = null;
            return true;
        }
        catch (Exception exception) when (exception is FormatException or ArgumentException)
        {
            fault = $"{exception.Message}{Environment.NewLine}{Formats}";
            return false;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            fault = $"{exception.Message} Check that you may read the file, and that no other program holds it.";
            return false;
        }
    }

    /// <summary>A <see cref="Construction"/> whose seeds were fixed on loading, so that the file is not read again.</summary>
    public QmcSequence Points(int dimensions, Randomization randomization, long unusedSeed) => _forms[(dimensions, randomization)];
}
