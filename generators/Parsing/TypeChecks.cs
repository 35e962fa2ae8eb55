using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using SpecializedQmc.Generators.Diagnostics;

namespace SpecializedQmc.Generators.Parsing;

/// <summary>Whether a second part, with a base class and a constructor, can be added to the user's type.</summary>
internal static class TypeChecks
{
    // Fixed lists: a member that a later release adds must not turn a user's class into an error.
    private static readonly string[] SequenceMembers =
        ["Dimensions", "Capacity", "IsRandomized", "Fill", "FillByDimension", "GetPoint", "GetCoordinate", "Points", "Replicate"];

    private static readonly string[] EvaluatorMembers = ["Dimensions", "Evaluate"];

    private static readonly string[] NeededNamespaces = ["System", "SpecializedQmc"];

    public static Diagnostic? Check(
        INamedTypeSymbol type, TypeDeclarationSyntax syntax, Family family, Compilation compilation, CancellationToken cancellation)
    {
        Location name = syntax.Identifier.GetLocation();
        string baseName = family == Family.CbEvaluator ? "CbEvaluator" : "QmcSequence";
        return CheckKind(type, name)
            ?? CheckDeclarations(type, cancellation)
            ?? CheckBase(type, name, baseName)
            ?? CheckMembers(type, family == Family.CbEvaluator ? EvaluatorMembers : SequenceMembers, baseName)
            ?? CheckProject(compilation, syntax, name);
    }

    private static Diagnostic? CheckKind(INamedTypeSymbol type, Location name)
    {
        string? flaw = type switch
        {
            { TypeKind: not TypeKind.Class } => "is not a class",
            { IsRecord: true } => "is a record",
            { IsStatic: true } => "is static",
            { IsAbstract: true } => "is abstract",
            { Arity: > 0 } => "is generic",
            _ => null,
        };
        return flaw is null
            ? null
            : Descriptors.UnsupportedType.At(name, $"'{type.Name}' {flaw}. Declare it as a plain 'sealed partial class'.");
    }

    private static Diagnostic? CheckDeclarations(INamedTypeSymbol type, CancellationToken cancellation)
    {
        for (INamedTypeSymbol? current = type; current is not null; current = current.ContainingType)
        {
            foreach (TypeDeclarationSyntax part in current.DeclaringSyntaxReferences.Select(
                reference => reference.GetSyntax(cancellation)).OfType<TypeDeclarationSyntax>())
            {
                Location name = part.Identifier.GetLocation();
                if (current.IsFileLocal || part.Identifier.IsMissing)
                {
                    return Descriptors.UnsupportedType.At(
                        name,
                        $"'{current.Name}' cannot be named from another file, so generated code cannot join it. Give it a name and remove any 'file' modifier.");
                }

                if (!part.Modifiers.Any(SyntaxKind.PartialKeyword))
                {
                    return Descriptors.NotPartial.At(
                        name, $"'{current.Name}' is not partial, so generated code cannot join it. Add the 'partial' modifier.");
                }
            }
        }

        return null;
    }

    private static Diagnostic? CheckBase(INamedTypeSymbol type, Location name, string baseName) =>
        type.BaseType is null or { SpecialType: SpecialType.System_Object }
            || type.BaseType.ToDisplayString() == $"SpecializedQmc.{baseName}"
            ? null
            : Descriptors.HasBaseClass.At(
                name, $"'{type.Name}' derives from '{type.BaseType.Name}', but it must derive from {baseName}. Remove the base class.");

    private static Diagnostic? CheckMembers(INamedTypeSymbol type, string[] reserved, string baseName)
    {
        if (type.InstanceConstructors.FirstOrDefault(constructor => !constructor.IsImplicitlyDeclared) is { } own)
        {
            return Descriptors.MemberConflict.At(
                own.Locations.FirstOrDefault(),
                $"'{type.Name}' has a constructor, but the generator writes it. Remove it, or make it a static factory method.");
        }

        return type.GetMembers().FirstOrDefault(member => reserved.Contains(member.Name)) is { } clash
            ? Descriptors.MemberConflict.At(
                clash.Locations.FirstOrDefault(),
                $"'{clash.Name}' is also a member of {baseName}, from which '{type.Name}' will derive. Rename it.")
            : null;
    }

    private static Diagnostic? CheckProject(Compilation compilation, SyntaxNode syntax, Location name)
    {
        if (syntax.SyntaxTree.Options is CSharpParseOptions { LanguageVersion: < LanguageVersion.CSharp11 })
        {
            return Descriptors.OldLanguage.At(
                name, "Generated code needs C# 11 or later. Raise LangVersion, or remove it from the project.");
        }

        INamespaceSymbol global = compilation.Assembly.GlobalNamespace;
        if (NeededNamespaces.FirstOrDefault(space => !global.GetTypeMembers(space, 0).IsEmpty) is not { } hidden)
        {
            return null;
        }

        string cause = $"A type called '{hidden}' in the global namespace hides the {hidden} namespace from generated code.";
        return Descriptors.NamespaceHidden.At(name, $"{cause} Rename it, or move it into a namespace.");
    }
}
