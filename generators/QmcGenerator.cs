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
        foreach (Family family in Enum.GetValues(typeof(Family)))
        {
            Register<AnnotatedClass>(
                context,
                $"{family}Attribute",
                (target, cancellation) => Parser.Parse(target, family, cancellation),
                static annotated => [(annotated.Type.HintName, FileEmitter.Emit(annotated))]);
        }

        Register(context, "IntegrandAttribute", IntegrandParser.Parse, IntegrandEmitter.Emit);
    }

    private static void Register<TClass>(
        IncrementalGeneratorInitializationContext context,
        string attribute,
        Func<GeneratorAttributeSyntaxContext, CancellationToken, ParseResult<TClass>> parse,
        Func<TClass, IEnumerable<(string HintName, string Text)>> emit)
        where TClass : class
    {
        IncrementalValuesProvider<ParseResult<TClass>> results = context.SyntaxProvider.ForAttributeWithMetadataName(
            $"SpecializedQmc.{attribute}", static (node, _) => node is TypeDeclarationSyntax, parse);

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
