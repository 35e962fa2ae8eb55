using static System.FormattableString;

namespace SpecializedQmc;

/// <summary>
/// Writes the generating matrices or vector of a sequence in the formats of LDData.
/// A file holds no randomization and no tent transform, and its matrices have any order, factors and interlacing folded in.
/// A scramble of the loaded net then comes after the interlacing, and does not give the higher order.
/// </summary>
public static class LDData
{
    /// <summary>Writes a file, and replaces one of that name only once the new one is whole.</summary>
    /// <inheritdoc cref="Write" path="/exception"/>
    public static void Save(QmcSequence sequence, string path)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        IEnumerable<string> lines = LinesOf(sequence);
        string unfinished = $"{path}.{Path.GetRandomFileName()}";
        try
        {
            using (StreamWriter writer = File.CreateText(unfinished))
            {
                WriteLines(lines, writer);
            }

            File.Move(unfinished, path, overwrite: true);
        }
        catch when (File.Exists(unfinished))
        {
            File.Delete(unfinished);
            throw;
        }
    }

    /// <summary>Writes a lattice as <c>lattice</c>, and a digital net, a Faure or a Sobol' sequence as <c>dnet</c>.</summary>
    /// <exception cref="ArgumentException">The sequence is of another family.</exception>
    public static void Write(QmcSequence sequence, TextWriter writer)
    {
        ArgumentNullException.ThrowIfNull(writer);
        WriteLines(LinesOf(sequence), writer);
    }

    private static void WriteLines(IEnumerable<string> lines, TextWriter writer)
    {
        foreach (string line in lines)
        {
            writer.Write(line);
            writer.Write('\n');
        }
    }

    private static IEnumerable<string> LinesOf(QmcSequence sequence)
    {
        ArgumentNullException.ThrowIfNull(sequence);
        return sequence.Kernel.Rule?.Invoke() switch
        {
            LatticeRule lattice => LinesOf(lattice),
            NetMatrices net => LinesOf(net),
            _ => throw new ArgumentException(
                "This sequence has no generating matrices in one base. Give a lattice, a digital net, or a Faure or Sobol' sequence.",
                nameof(sequence)),
        };
    }

    private static IEnumerable<string> LinesOf(LatticeRule lattice) =>
    [
        "# lattice",
        Invariant($"{lattice.Vector.Length} # dimensions"),
        Invariant($"{lattice.Points} # points"),
        .. lattice.Vector.Select(component => Invariant($"{(component == 0 ? lattice.Points : component)}")),
    ];

    /// <summary>The third value is b^k, as in LDData's own files, although its specification says k.</summary>
    private static IEnumerable<string> LinesOf(NetMatrices net) =>
    [
        "# dnet",
        Invariant($"{net.Base} # base"),
        Invariant($"{net.Count} # dimensions"),
        Invariant($"{net.Points} # points, from {net.ColumnCount} columns"),
        Invariant($"{Radix.Precision(net.Base)} # digits in a column"),
        .. net.Numerators.Chunk(net.ColumnCount).Select(columns => string.Join(' ', columns.Select(column => Invariant($"{column}")))),
    ];
}
