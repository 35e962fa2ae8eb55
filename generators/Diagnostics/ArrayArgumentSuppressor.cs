using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using SpecializedQmc.Generators.Parsing;

namespace SpecializedQmc.Generators.Diagnostics;

/// <summary>Lets a public class in a CLS-compliant assembly give lists, such as <c>Bases</c>, to our attributes.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class ArrayArgumentSuppressor : DiagnosticSuppressor
{
    private static readonly SuppressionDescriptor Descriptor = new(
        id: "SQMC301",
        suppressedDiagnosticId: "CS3016",
        justification: "Only the generator reads this attribute. Code in another language can use the class without it.");

    public override ImmutableArray<SuppressionDescriptor> SupportedSuppressions => [Descriptor];

    public override void ReportSuppressions(SuppressionAnalysisContext context)
    {
        foreach (Diagnostic warning in context.ReportedDiagnostics)
        {
            if (IsOnOurAttribute(warning.Location, context))
            {
                context.ReportSuppression(Suppression.Create(Descriptor, warning));
            }
        }
    }

    private static bool IsOnOurAttribute(Location location, SuppressionAnalysisContext context)
    {
        if (location.SourceTree?.GetRoot(context.CancellationToken).FindNode(location.SourceSpan) is not AttributeSyntax attribute)
        {
            return false;
        }

        SemanticModel model = context.GetSemanticModel(attribute.SyntaxTree);
        return Parser.IsOurs(model.GetTypeInfo(attribute, context.CancellationToken).Type);
    }
}
