using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using SpecializedQmc.Generators.Emitting;
using SpecializedQmc.Generators.Lifting;

namespace SpecializedQmc.Generators.Parsing;

/// <summary>
/// Lifted code holds the user's text in new surroundings, and no list of rules covers all of C#. So the compiler has the last word:
/// code that it rejects is dropped, and the user gets a warning in place of an error in a generated file.
/// </summary>
internal static class TrialBuild
{
    public static void Check(AnnotatedIntegrand integrand, IMethodSymbol evaluate, Compilation compilation, CancellationToken cancellation)
    {
        SyntaxNode method = evaluate.DeclaringSyntaxReferences[0].GetSyntax(cancellation);
        var options = (CSharpParseOptions)method.SyntaxTree.Options;
        SyntaxTree[] files = [.. IntegrandEmitter.EmitCopiedText(integrand).Select(
            text => CSharpSyntaxTree.ParseText(text, options, cancellationToken: cancellation))];
        Compilation trial = compilation.AddSyntaxTrees(files);
        Diagnostic? error = files
            .SelectMany(file => trial.GetSemanticModel(file).GetDiagnostics(cancellationToken: cancellation))
            .FirstOrDefault(diagnostic => diagnostic.DefaultSeverity == DiagnosticSeverity.Error);
        if (error is not null)
        {
            throw new CannotLiftException(method, $"has no vector form at '{LineOf(error)}' ({error.Id})", "Use simpler statements there.");
        }
    }

    private static string LineOf(Diagnostic error) =>
        error.Location.SourceTree?.GetText().Lines[error.Location.GetLineSpan().StartLinePosition.Line].ToString().Trim() ?? "";
}
