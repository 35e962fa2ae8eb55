using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Editing;

namespace SpecializedQmc.CodeFixes;

/// <summary>Mends the arguments of one of our attributes.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
[Shared]
public sealed class ArgumentFix : CodeFixProvider
{
    private const string BaseTooSmall = "SQMC003";
    private const string BaseNotPrime = "SQMC004";
    private const string AbsorbedScrambling = "SQMC201";

    /// <summary>The generator puts the base to use into this property of its diagnostic.</summary>
    private const string FittingBase = "FittingBase";

    private static readonly string[] DeterministicScramblings = ["Permutation", "Permutations", "Multipliers", "Factors", "Matrices"];

    public override ImmutableArray<string> FixableDiagnosticIds => [BaseTooSmall, BaseNotPrime, AbsorbedScrambling];

    public override FixAllProvider GetFixAllProvider() => WellKnownFixAllProviders.BatchFixer;

    public override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        SyntaxNode? root = await context.Document.GetSyntaxRootAsync(context.CancellationToken).ConfigureAwait(false);
        if (root?.FindNode(context.Span) is not AttributeArgumentSyntax { Parent: AttributeArgumentListSyntax list } argument)
        {
            return;
        }

        Diagnostic diagnostic = context.Diagnostics[0];
        if (diagnostic.Id == AbsorbedScrambling)
        {
            Offer("Remove the scrambling that has no effect", editor => editor.ReplaceNode(list, WithoutDeterministicScramblings(list)));
        }
        else if (diagnostic.Properties.TryGetValue(FittingBase, out string? prime))
        {
            ExpressionSyntax literal = SyntaxFactory.ParseExpression(prime!).WithTriviaFrom(argument.Expression);
            Offer($"Use base {prime}", editor => editor.ReplaceNode(argument.Expression, literal));
        }

        void Offer(string title, Action<SyntaxEditor> edit) =>
            context.RegisterCodeFix(CodeAction.Create(title, _ => Edits.Apply(context.Document, root, edit), diagnostic.Id), diagnostic);
    }

    private static AttributeArgumentListSyntax WithoutDeterministicScramblings(AttributeArgumentListSyntax list) => list.RemoveNodes(
        list.Arguments.Where(argument => DeterministicScramblings.Contains(argument.NameEquals?.Name.Identifier.ValueText)),
        SyntaxRemoveOptions.KeepNoTrivia)!;
}
