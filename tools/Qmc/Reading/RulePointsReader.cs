using System.Text.RegularExpressions;
using SpecializedQmc.Files;
using SpecializedQmc.Mathematics;

namespace SpecializedQmc.Tool.Reading;

/// <summary>Makes the points that a file of a lattice or a digital net defines. The library calls either a rule.</summary>
static partial class RulePointsReader
{
    /// <summary>A table may have a comment such as "# lattice" too, but a rule has no fractions.</summary>
    public static bool IsRule(string start, string name, ReadOptions options)
    {
        if (options.Kind is { } kind)
        {
            return kind != FileKind.Table;
        }

        string data = Comment().Replace(start, "");
        return data.Any(char.IsAsciiDigit) && !Fraction().IsMatch(data) && RuleReader.IsAnnounced(start, name);
    }

    public static Table Read(Stream file, string name, ReadOptions options, List<string> notes)
    {
        PointRule rule = RuleFile.Read(file, name, text => options.Kind switch
        {
            FileKind.Lattice => RuleReader.ReadLattice(text, name),
            FileKind.Net => RuleReader.ReadNet(text, name, NetFormat.Detect),
            FileKind.Col => RuleReader.ReadNet(text, name, NetFormat.Col),
            _ => RuleReader.ReadEither(text, name),
        });
        QmcSequence sequence = SequenceOf(rule, options.Count);
        int[] chosen = ColumnChoice.AmongUnnamed(sequence.Dimensions, options.Columns, notes);
        int rows = CountRows(sequence, chosen.Length, options.Count, notes);

        List<double>[] values = Array.ConvertAll(
            chosen, column => Enumerable.Range(0, rows).Select(row => sequence.GetCoordinate(row, column)).ToList());
        string format = rule is NetMatrices net ? $"the matrices of a digital net in base {net.Base}" : "the vector of a lattice";
        return new(format, Array.ConvertAll(chosen, Column.At), values, row => $"point {row + 1}");
    }

    private static QmcSequence SequenceOf(PointRule rule, int? count)
    {
        try
        {
            if (rule is not LatticeRule lattice)
            {
                return DigitalNetSequence.Of((NetMatrices)rule, new(Dimensions: null, Randomization.None, Interlacing: null), seed: null);
            }

            long points = lattice.Points ?? count ?? throw new FileException("It does not say how many points it is for. Give --count.");
            int[] vector = lattice.Vector;
            return new LatticeSequence(vector.Length, generatingVector: vector, points: points, extensible: lattice.Extensible);
        }
        catch (ArgumentException fault)
        {
            throw new FileException(LibraryMessages.Reword(fault));
        }
    }

    private static int CountRows(QmcSequence sequence, int columns, int? count, List<string> notes)
    {
        long rows = Math.Min(sequence.Capacity, count ?? long.MaxValue);
        if (count is null && rows > Limits.UnaskedRuleValues / columns)
        {
            string size = $"It defines {rows:N0} points of {Words.Count(columns, "coordinate")}, which is too many to take unasked.";
            string columnsToo = columns > 2 ? ", and coordinates with --columns 1-2" : "";
            throw new FileException($"{size} Choose the first points, as with --count 1024{columnsToo}.");
        }

        Limits.CheckSize(rows, columns);
        if (rows < sequence.Capacity)
        {
            notes.Add($"Took the first {rows:N0} of its {sequence.Capacity:N0} points. They are even only if the rule was made to extend.");
        }

        return (int)rows;
    }

    [GeneratedRegex(@"#[^\r\n]*")]
    private static partial Regex Comment();

    [GeneratedRegex("[0-9][.,][0-9]")]
    private static partial Regex Fraction();
}
