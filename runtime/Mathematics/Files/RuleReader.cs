using System.Text.RegularExpressions;

namespace SpecializedQmc.Mathematics;

/// <summary>Finds out which of the formats in docs/nets-and-lattices.md a file has, and reads it. The generator uses it too.</summary>
internal static class RuleReader
{
    private const string OnlyThese = "Use a lattice, dnet or soboljk file, or LatNet Builder's lattice, net or soboljk output.";

    /// <summary>LDData names these too.</summary>
    private static readonly string[] OtherKeywords = ["plattice", "sobol", "shiftmod1", "dshift", "lmscramble", "nuscramble"];

    private enum Kind
    {
        NoHeader,
        Lattice,
        Net,
        Sobol,
        LatNetNet,
        LatNetSobol,
        LatNetPolynomial,
    }

    /// <param name="content">The file's text.</param>
    /// <param name="name">Its name, where Kuo's files keep their number of points.</param>
    public static LatticeRule ReadLattice(string content, string name)
    {
        var text = new RuleText(content);
        return KindOf(text) switch
        {
            Kind.Lattice => LatticeFormats.WithHeader(text),
            Kind.NoHeader when !IsNamedCol(name) && text.Next!.Words.Length == 2 => LatticeFormats.TwoColumns(text, name),
            Kind.NoHeader => throw text.Next!.Fault(
                $"The file has no header, and is not two columns of j and z_j. Add the line '# lattice', and then s and n."),
            _ => throw text.Next!.Fault($"The file holds a digital net, not a rank-1 lattice. Use DigitalNetSequence or [DigitalNet]."),
        };
    }

    /// <param name="content">The file's text.</param>
    /// <param name="name">Its name, which may end in .col.</param>
    /// <param name="format">What the user says of a file with no header.</param>
    public static NetMatrices ReadNet(string content, string name, NetFormat format)
    {
        var text = new RuleText(content);
        Kind kind = KindOf(text);
        if (format == NetFormat.Col && kind != Kind.NoHeader)
        {
            throw text.Next!.Fault($"The file has a header, so it is not in the format Col. Remove that argument.");
        }

        return kind switch
        {
            Kind.Net => NetFormats.LDData(text),
            Kind.LatNetNet => NetFormats.LatNet(text),
            Kind.LatNetPolynomial => NetFormats.PolynomialLattice(text),
            Kind.Sobol => SobolFormats.JoeKuo(text),
            Kind.LatNetSobol => SobolFormats.LatNet(text),
            Kind.Lattice => throw text.Next!.Fault($"The file holds a lattice, not a digital net. Use LatticeSequence or [Lattice]."),
            _ when format == NetFormat.Col || IsNamedCol(name) => NetFormats.Col(text),
            _ => throw text.Next!.Fault(
                $"The file has no header, so its bit order is unknown. Use NetFormat.Col if row 0 is the lowest bit, or add a '# dnet' header."),
        };
    }

    private static bool IsNamedCol(string name) => name.EndsWith(".col", StringComparison.OrdinalIgnoreCase);

    private static Kind KindOf(RuleText text) =>
        text.TopComments.Select(comment => KindOf(comment, text)).FirstOrDefault(kind => kind is not null)
        ?? (SobolFormats.IsTitles(text.Next!) ? Kind.Sobol : Kind.NoHeader);

    /// <summary>LDData has a keyword alone in a comment, and LatNet Builder a sentence. Null for any other comment.</summary>
    private static Kind? KindOf(string comment, RuleText text)
    {
        string words = Regex.Replace(comment.Split('#')[0], @"\s+", " ").Trim();
        return words switch
        {
            "lattice" => Kind.Lattice,
            "dnet" => Kind.Net,
            "soboljk" => Kind.Sobol,
            _ when OtherKeywords.Contains(words) => throw text.Next!.Fault($"The format '{words}' is not supported. {OnlyThese}"),
            _ when Says("a lattice") || Says("an embedded lattice") => Kind.Lattice,
            _ when Says("a digital net in base 2") => Kind.LatNetNet,
            _ when Says("a polynomial lattice rule in base 2") => Kind.LatNetPolynomial,
            _ when Says("sobol points, in jk format") => Kind.LatNetSobol,
            _ when Says("sobol points") => throw text.Next!.Fault($"These Sobol' numbers come without their polynomials. {OnlyThese}"),
            _ => null,
        };

        bool Says(string what) => Regex.IsMatch(words, $@"^parameters for {what}\b");
    }
}
