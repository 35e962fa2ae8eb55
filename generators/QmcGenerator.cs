using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using SpecializedQmc.Generators.Emitting;
using SpecializedQmc.Generators.Parsing;

namespace SpecializedQmc.Generators;

/// <summary>Writes a specialized kernel, or a model in vector code, for each class that has one of the library's attributes.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class QmcGenerator : IIncrementalGenerator
{
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        IncrementalValueProvider<ImmutableArray<AdditionalText>> files = context.AdditionalTextsProvider.Collect();
        foreach (Family family in Family.All)
        {
            IncrementalValuesProvider<ParseResult<AnnotatedClass>> results =
                Find(context, family.Name, (target, cancellation) => Parser.Parse(target, family, cancellation))
                    .Combine(files)
                    .Select(static (both, cancellation) => AdditionalFiles.Read(both.Left, both.Right, cancellation));
            Register(context, results, annotated => [(annotated.Type.HintName, FileEmitter.Emit(annotated, family))]);
        }

        Register(context, Find(context, "Integrand", IntegrandParser.Parse), IntegrandEmitter.Emit);
    }

    private static IncrementalValuesProvider<TResult> Find<TResult>(
        IncrementalGeneratorInitializationContext context,
        string attribute,
        Func<GeneratorAttributeSyntaxContext, CancellationToken, TResult> parse) => context.SyntaxProvider.ForAttributeWithMetadataName(
            $"SpecializedQmc.{attribute}Attribute", static (node, _) => node is TypeDeclarationSyntax, parse);

    private static void Register<TClass>(
        IncrementalGeneratorInitializationContext context,
        IncrementalValuesProvider<ParseResult<TClass>> results,
        Func<TClass, IEnumerable<(string HintName, string Text)>> emit)
        where TClass : class
    {
        // Diagnostics hold syntax trees, so they take their own branch and never spoil the cache of the source.
        context.RegisterSourceOutput(
            results.Select(static (result, _) => result.Diagnostic).Where(static diagnostic => diagnostic is not null),
            static (output, diagnostic) => output.ReportDiagnostic(diagnostic!));

        context.RegisterSourceOutput(
            results.Select(static (result, _) => result.Class).Where(static annotated => annotated is not null).WithTrackingName("Classes"),
            (output, annotated) =>
            {
                foreach ((string hintName, string text) in emit(annotated!))
                {
                    output.AddSource(hintName, text);
                }
            });
    }
}
