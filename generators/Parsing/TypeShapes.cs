using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace SpecializedQmc.Generators.Parsing;

/// <summary>Turns a symbol into the text that declares another part of it.</summary>
internal static class TypeShapes
{
    /// <summary>Emitted files can be written to disk, where names are limited.</summary>
    private const int LongestHint = 80;

    public static TypeShape Of(INamedTypeSymbol type)
    {
        List<string> parents = [];
        for (INamedTypeSymbol? parent = type.ContainingType; parent is not null; parent = parent.ContainingType)
        {
            string parameters = parent.Arity == 0
                ? ""
                : $"<{string.Join(", ", parent.TypeParameters.Select(parameter => Escape(parameter.Name)))}>";
            parents.Insert(0, $"partial {Keyword(parent)} {Escape(parent.Name)}{parameters}");
        }

        List<string> spaces = [];
        for (INamespaceSymbol space = type.ContainingNamespace; !space.IsGlobalNamespace; space = space.ContainingNamespace)
        {
            spaces.Insert(0, Escape(space.Name));
        }

        string fullName = type.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat);
        return new(
            spaces.Count == 0 ? null : string.Join(".", spaces),
            new([.. parents]),
            Escape(type.Name),
            fullName,
            HintName(type.Name, fullName));
    }

    private static string Keyword(INamedTypeSymbol type) => type switch
    {
        { TypeKind: TypeKind.Interface } => "interface",
        { IsRecord: true, IsValueType: true } => "record struct",
        { IsRecord: true } => "record",
        { IsValueType: true } => "struct",
        _ => "class",
    };

    /// <summary>The compiler warns about type names of lower-case letters only, since they may become keywords.</summary>
    public static string Escape(string name) =>
        SyntaxFacts.GetKeywordKind(name) != SyntaxKind.None || name.All(letter => letter is >= 'a' and <= 'z') ? "@" + name : name;

    /// <summary>Hint names must differ even when case is ignored, so a hash (FNV-1a) of the exact full name ends each.</summary>
    private static string HintName(string name, string fullName)
    {
        ulong hash = fullName.Aggregate(0xCBF29CE484222325, (state, letter) => unchecked((state ^ letter) * 0x100000001B3));
        string stem = new([.. name.Take(LongestHint).Select(letter => letter < 128 ? letter : '_')]);
        return $"{stem}.{hash.ToString("x16", CultureInfo.InvariantCulture)}.g.cs";
    }
}
