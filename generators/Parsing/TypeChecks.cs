using System.Diagnostics.CodeAnalysis;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using SpecializedQmc.Generators.Diagnostics;

namespace SpecializedQmc.Generators.Parsing;

/// <summary>Whether a second part, with a base class and a constructor, can be added to the user's type.</summary>
internal static class TypeChecks
{
    private static readonly string[] NeededNamespaces = ["System", "SpecializedQmc"];

    /// <summary>Whether code can be generated for the target of an attribute. If not, there is at most one diagnostic.</summary>
    public static bool Accept(
        GeneratorAttributeSyntaxContext context,
        BaseClass baseClass,
        CancellationToken cancellation,
        [NotNullWhen(true)] out AttributeSyntax? attribute,
        out Diagnostic? unfit)
    {
        attribute = context.Attributes[0].ApplicationSyntaxReference?.GetSyntax(cancellation) as AttributeSyntax;
        unfit = null;
        if (context.TargetSymbol is not INamedTypeSymbol type || attribute is null)
        {
            return false;
        }

        if (type.GetAttributes().Where(other => Parser.IsOurs(other.AttributeClass)).ElementAtOrDefault(1) is { } second)
        {
            unfit = ReportSecond(second, context, cancellation);
            return false;
        }

        var syntax = (TypeDeclarationSyntax)context.TargetNode;
        Location name = syntax.Identifier.GetLocation();
        unfit = CheckKind(type, name)
            ?? CheckDeclarations(type, cancellation)
            ?? CheckBase(type, name, baseClass)
            ?? CheckMembers(type, baseClass)
            ?? CheckProject(context.SemanticModel.Compilation, syntax, name);
        return unfit is null;
    }

    public static IEnumerable<IParameterSymbol> PrimaryParameters(INamedTypeSymbol type) => type.InstanceConstructors
        .Where(constructor => constructor.DeclaringSyntaxReferences.Any(reference => reference.GetSyntax() is TypeDeclarationSyntax))
        .SelectMany(constructor => constructor.Parameters);

    /// <summary>Each attribute is parsed on its own; only the second speaks, so the class gets one diagnostic.</summary>
    private static Diagnostic? ReportSecond(AttributeData second, GeneratorAttributeSyntaxContext context, CancellationToken cancellation)
    {
        SyntaxNode? syntax = second.ApplicationSyntaxReference?.GetSyntax(cancellation);
        bool isThisOne = syntax?.Parent?.Parent == context.TargetNode
            && second.AttributeClass!.Name == context.Attributes[0].AttributeClass!.Name;
        string cause = $"'{context.TargetSymbol.Name}' has more than one SpecializedQmc attribute.";
        return isThisOne
            ? Descriptors.SeveralAttributes.At(syntax?.GetLocation(), $"{cause} Keep one, and give each of the others its own class.")
            : null;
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

    private static Diagnostic? CheckBase(INamedTypeSymbol type, Location name, BaseClass baseClass)
    {
        bool isStated = baseClass.HasGeneratedConstructor && type.BaseType?.ToDisplayString() == $"SpecializedQmc.{baseClass.Name}";
        return type.BaseType is null or { SpecialType: SpecialType.System_Object } || isStated
            ? null
            : Descriptors.HasBaseClass.At(
                name, $"'{type.Name}' derives from '{type.BaseType.Name}', but the generator gives it its base. Remove the base class.");
    }

    private static Diagnostic? CheckMembers(INamedTypeSymbol type, BaseClass baseClass)
    {
        if (baseClass.HasGeneratedConstructor && type.InstanceConstructors.FirstOrDefault(each => !each.IsImplicitlyDeclared) is { } own)
        {
            return Descriptors.MemberConflict.At(
                own.Locations.FirstOrDefault(),
                $"'{type.Name}' has a constructor, but the generator writes it. Remove it, or make it a static factory method.");
        }

        // An inherited member would hide a parameter of a primary constructor.
        IEnumerable<ISymbol> names = type.GetMembers().Concat(PrimaryParameters(type));
        return names.FirstOrDefault(member => baseClass.Members.Contains(member.Name)) is { } clash
            ? Descriptors.MemberConflict.At(
                clash.Locations.FirstOrDefault(),
                $"'{clash.Name}' is also a member of {baseClass.Name}, from which '{type.Name}' will derive. Rename it.")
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
