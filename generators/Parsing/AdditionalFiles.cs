using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using SpecializedQmc.Generators.Diagnostics;

namespace SpecializedQmc.Generators.Parsing;

/// <summary>The second step of parsing, for an attribute that names one of the project's AdditionalFiles.</summary>
internal static class AdditionalFiles
{
    public static ParseResult<AnnotatedClass> Read(
        ParseResult<AnnotatedClass> parsed, ImmutableArray<AdditionalText> files, CancellationToken cancellation)
    {
        if (parsed is not { Class: { Model.UnreadFile: { } name } annotated, Unfinished: { } syntax })
        {
            return parsed;
        }

        // A project can list one file twice.
        AdditionalText[] named = [.. files.Where(file => HasName(file, name)).GroupBy(file => file.Path, (_, same) => same.First())];
        if (named is not [AdditionalText found] || found.GetText(cancellation) is not { } text)
        {
            return new(null, Descriptors.For(FaultKind.MissingFile).At(Parser.Locate(syntax, "File"), WhyNotRead(name, named.Length)));
        }

        try
        {
            string content = text.Length <= RuleText.MaxLength ? text.ToString() : throw RuleText.TooLarge();
            KernelModel model = annotated.Model.WithFile(content, found.Path);
            return model.Validate() is { } fault
                ? new(null, Parser.Report(fault, model, syntax))
                : new(annotated with { Model = model }, null);
        }
        catch (RuleFileException fault)
        {
            Location line = LocationOf(fault, found, text, syntax);
            return new(null, Descriptors.For(FaultKind.BadFile).At(line, fault.Describe(Printable(name))));
        }
    }

    /// <summary>Whether the name is the file's whole path or its last parts. Either slash and either case will do, as on Windows.</summary>
    private static bool HasName(AdditionalText file, string name)
    {
        string path = $"/{file.Path.Replace('\\', '/')}";
        string parts = name.Replace('\\', '/').TrimStart('/');

        // The compiler gets whole paths, in which no leading . or .. is left.
        string lastParts = string.Join("/", parts.Split('/').SkipWhile(part => part is "." or ".."));
        return path.EndsWith($"/{lastParts}", StringComparison.OrdinalIgnoreCase);
    }

    private static string WhyNotRead(string name, int matches) => matches switch
    {
        0 when string.IsNullOrWhiteSpace(name) => "File is empty. Name one of the project's AdditionalFiles.",
        0 => $"The project's AdditionalFiles have no '{Printable(name)}'. Add <AdditionalFiles Include=\"{Printable(name)}\" /> to it.",
        1 => $"'{Printable(name)}' is missing, or is not text. Put it where the project says, as UTF-8.",
        _ => $"Several of the project's AdditionalFiles are called '{Printable(name)}'. Give more of its path.",
    };

    private static string Printable(string name) => new([.. name.Select(letter => char.IsControl(letter) ? '?' : letter)]);

    /// <summary>The line in the file, which an editor can then open.</summary>
    private static Location LocationOf(RuleFileException fault, AdditionalText file, SourceText text, AttributeSyntax syntax)
    {
        if (fault.Line > text.Lines.Count)
        {
            return Parser.Locate(syntax, "File");
        }

        TextSpan span = text.Lines[fault.Line - 1].Span;
        return Location.Create(file.Path, span, text.Lines.GetLinePositionSpan(span));
    }
}
