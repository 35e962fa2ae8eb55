using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Editing;

namespace SpecializedQmc.CodeFixes;

/// <summary>Mends the declaration of an annotated class, or of a type round it.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
[Shared]
public sealed class DeclarationFix : CodeFixProvider
{
    private const string NotPartial = "SQMC101";
    private const string UnsupportedType = "SQMC102";
    private const string HasBaseClass = "SQMC103";

    public override ImmutableArray<string> FixableDiagnosticIds => [NotPartial, UnsupportedType, HasBaseClass];

    public override FixAllProvider GetFixAllProvider() => WellKnownFixAllProviders.BatchFixer;

    public override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        SemanticModel? model = await context.Document.GetSemanticModelAsync(context.CancellationToken).ConfigureAwait(false);
        SyntaxNode? root = await context.Document.GetSyntaxRootAsync(context.CancellationToken).ConfigureAwait(false);
        if (model is null || root?.FindNode(context.Span) is not TypeDeclarationSyntax type)
        {
            return;
        }

        Diagnostic diagnostic = context.Diagnostics[0];
        if (diagnostic.Id == NotPartial)
        {
            Offer("Make the type partial", editor => MakePartial(editor, type));
        }
        else if (diagnostic.Id == UnsupportedType && UnwantedModifier(type) is { } modifier)
        {
            Offer($"Remove the '{modifier.Text}' modifier", editor => editor.ReplaceNode(type, Without(type, modifier)));
        }
        else if (diagnostic.Id == HasBaseClass && type.BaseList?.Types.FirstOrDefault() is { } first
            && model.GetTypeInfo(first.Type, context.CancellationToken).Type?.TypeKind == TypeKind.Class)
        {
            Offer("Remove the base class", editor => editor.ReplaceNode(type, WithoutBaseClass(type)));
        }

        void Offer(string title, Action<SyntaxEditor> edit) =>
            context.RegisterCodeFix(CodeAction.Create(title, _ => Edits.Apply(context.Document, root, edit), diagnostic.Id), diagnostic);
    }

    /// <summary>Every type round the class must be partial too, so one fix does them all.</summary>
    private static void MakePartial(SyntaxEditor editor, TypeDeclarationSyntax type)
    {
        foreach (TypeDeclarationSyntax each in type.AncestorsAndSelf().OfType<TypeDeclarationSyntax>())
        {
            if (!each.Modifiers.Any(SyntaxKind.PartialKeyword))
            {
                editor.ReplaceNode(each, (current, _) => WithPartial((TypeDeclarationSyntax)current));
            }
        }
    }

    /// <summary>The modifier goes right before the keyword, and takes over what stood before that.</summary>
    private static TypeDeclarationSyntax WithPartial(TypeDeclarationSyntax type)
    {
        SyntaxToken partial = SyntaxFactory.Token(type.Keyword.LeadingTrivia, SyntaxKind.PartialKeyword, [SyntaxFactory.Space]);
        return type.WithKeyword(type.Keyword.WithLeadingTrivia()).AddModifiers(partial);
    }

    /// <summary>Null for a struct, a record or a generic class, which needs more than a modifier removed.</summary>
    private static SyntaxToken? UnwantedModifier(TypeDeclarationSyntax type) =>
        type is ClassDeclarationSyntax { TypeParameterList: null } || type.Modifiers.Any(SyntaxKind.FileKeyword)
            ? type.Modifiers.Where(each => each.Kind() is SyntaxKind.StaticKeyword or SyntaxKind.AbstractKeyword or SyntaxKind.FileKeyword)
                .OrderByDescending(each => each.IsKind(SyntaxKind.FileKeyword))
                .Cast<SyntaxToken?>()
                .FirstOrDefault()
            : null;

    private static TypeDeclarationSyntax Without(TypeDeclarationSyntax type, SyntaxToken modifier)
    {
        SyntaxToken next = modifier.GetNextToken();
        TypeDeclarationSyntax moved = type.ReplaceToken(next, next.WithLeadingTrivia(modifier.LeadingTrivia));
        return moved.WithModifiers(moved.Modifiers.RemoveAt(type.Modifiers.IndexOf(modifier)));
    }

    private static TypeDeclarationSyntax WithoutBaseClass(TypeDeclarationSyntax type)
    {
        BaseListSyntax bases = type.BaseList!;
        if (bases.Types.Count > 1)
        {
            return type.WithBaseList(bases.WithTypes(bases.Types.RemoveAt(0)));
        }

        SyntaxToken before = bases.ColonToken.GetPreviousToken();
        return type.ReplaceToken(before, before.WithTrailingTrivia(bases.GetTrailingTrivia())).WithBaseList(null);
    }
}
