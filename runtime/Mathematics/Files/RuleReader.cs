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
        FixedLattice,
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
            Kind.FixedLattice => LatticeFormats.WithHeader(text) with { IsFixed = true },
            Kind.NoHeader when HasTwoColumns(text, name) => LatticeFormats.TwoColumns(text, name),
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
            Kind.Lattice or Kind.FixedLattice =>
                throw text.Next!.Fault($"The file holds a lattice, not a digital net. Use LatticeSequence or [Lattice]."),
            _ when format == NetFormat.Col || IsNamedCol(name) => NetFormats.Col(text),
            _ => throw UnknownBitOrder(text.Next!),
        };
    }

    /// <summary>Reads whichever of the two a file holds. Two columns with no header are a lattice, unless the name ends in .col.</summary>
    public static PointRule ReadEither(string content, string name)
    {
        var text = new RuleText(content);
        bool isLattice = KindOf(text) switch
        {
            Kind.NoHeader => HasTwoColumns(text, name),
            var kind => kind is Kind.Lattice or Kind.FixedLattice,
        };
        return isLattice ? ReadLattice(content, name) : ReadNet(content, name, NetFormat.Detect);
    }

    /// <summary>Whether the start of a file, or its name, says that it holds a lattice or a net.</summary>
    public static bool IsAnnounced(string start, string name)
    {
        try
        {
            return IsNamedCol(name) || LatticeFormats.PointsInName(name) is not null || KindOf(new(start)) != Kind.NoHeader;
        }
        catch (RuleFileException)
        {
            // A comment may name a format that we refuse, and then reading the file will say so.
            return start.Any(letter => letter == '#');
        }
    }

    private static bool HasTwoColumns(RuleText text, string name) => !IsNamedCol(name) && text.Next!.Words.Length == 2;

    private static bool IsNamedCol(string name) => name.EndsWith(".col", StringComparison.OrdinalIgnoreCase);

    private static RuleFileException UnknownBitOrder(RuleLine first)
    {
        // A web page saved by mistake is no net at all, and this says so.
        first.Numbers("a lattice or a digital net");
        const string Cure = "Use NetFormat.Col if row 0 is the lowest bit, or add a '# dnet' header.";
        return first.Fault($"The file has no header, so its bit order is unknown. {Cure}");
    }

    /// <summary>LDData has a keyword alone in a comment, and LatNet Builder a sentence.</summary>
    private static Kind KindOf(RuleText text)
    {
        string[] comments = [.. text.TopComments.Select(comment => Regex.Replace(comment.Split('#')[0], @"\s+", " ").Trim())];
        RuleLine first = text.Next!;

        // Read as a dnet, it would give wrong points and no error.
        if (comments.Contains("dnetup"))
        {
            throw first.Fault($"The format 'dnetup' has row 0 in the lowest bit. Keep only its lines of matrices, and use NetFormat.Col.");
        }

        if (comments.Select(KindNamedBy).FirstOrDefault(kind => kind is not null) is { } named)
        {
            return named;
        }

        if (comments.FirstOrDefault(OtherKeywords.Contains) is { } keyword)
        {
            throw first.Fault($"The format '{keyword}' is not supported. {OnlyThese}");
        }

        if (comments.Any(comment => Regex.IsMatch(comment, @"^parameters (m_\S+ )?for sobol points")))
        {
            throw first.Fault($"These Sobol' numbers come without their polynomials. {OnlyThese}");
        }

        return SobolFormats.IsTitles(first) ? Kind.Sobol : Kind.NoHeader;
    }

    private static Kind? KindNamedBy(string comment)
    {
        return comment switch
        {
            "lattice" => Kind.Lattice,
            "dnet" => Kind.Net,
            "soboljk" => Kind.Sobol,
            _ when Says("an embedded lattice") => Kind.Lattice,
            _ when Says("a lattice") => Kind.FixedLattice,
            _ when Says("a digital net in base 2") => Kind.LatNetNet,
            _ when Says("a polynomial lattice rule in base 2") => Kind.LatNetPolynomial,
            _ when Says("sobol points, in jk format") => Kind.LatNetSobol,
            _ => null,
        };

        bool Says(string what) => Regex.IsMatch(comment, $@"^parameters for {what}\b");
    }
}
