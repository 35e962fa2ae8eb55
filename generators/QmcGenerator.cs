using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using SpecializedQmc.Generators.Emitting;
using SpecializedQmc.Generators.Parsing;

namespace SpecializedQmc.Generators;

/// <summary>Writes a specialized kernel for each class that has one of the library's attributes.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class QmcGenerator : IIncrementalGenerator
{
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        foreach (Family family in Enum.GetValues(typeof(Family)))
        {
            IncrementalValuesProvider<ParseResult> results = context.SyntaxProvider.ForAttributeWithMetadataName(
                $"SpecializedQmc.{family}Attribute",
                static (node, _) => node is TypeDeclarationSyntax,
                (target, cancellation) => Parser.Parse(target, family, cancellation));

            // Diagnostics hold syntax trees, so they take their own branch and never spoil the cache of the source.
            context.RegisterSourceOutput(
                results.Select(static (result, _) => result.Diagnostic).Where(static diagnostic => diagnostic is not null),
                static (output, diagnostic) => output.ReportDiagnostic(diagnostic!));

            context.RegisterSourceOutput(
                results.Select(static (result, _) => result.Class).Where(
                    static annotated => annotated is not null).WithTrackingName("Classes"),
                static (output, annotated) => output.AddSource(annotated!.Type.HintName, FileEmitter.Emit(annotated)));
        }
    }
}
