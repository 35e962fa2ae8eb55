using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Testing;
using Microsoft.CodeAnalysis.Testing;
using SpecializedQmc.CodeFixes;
using SpecializedQmc.Generators;

namespace SpecializedQmc.Tests.Generator;

/// <summary>Each fix must leave code that compiles with no diagnostic. Text that stays as it is has no fix.</summary>
public class CodeFixTests
{
    private const string Method = "public double Evaluate(System.ReadOnlySpan<double> u) => u[0];";

    [Theory]
    [InlineData("[Sobol(2)] class {|SQMC101:C|};", "[Sobol(2)] partial class C;")]
    [InlineData(
        "[Sobol(2)] class {|SQMC101:A|}; [Faure(2)] class {|SQMC101:B|};",
        "[Sobol(2)] partial class A; [Faure(2)] partial class B;")]
    [InlineData(
        "// Outer.\nrecord struct R\n{\n    [Integrand]\n    public sealed class {|SQMC101:C|} { # }\n}",
        "// Outer.\npartial record struct R\n{\n    [Integrand]\n    public sealed partial class C { # }\n}")]
    [InlineData("[Sobol(2)]\n  static partial class {|SQMC102:C|};", "[Sobol(2)]\n  partial class C;")]
    [InlineData("[Integrand] public abstract partial class {|SQMC102:C|} { # }", "[Integrand] public partial class C { # }")]
    [InlineData("file partial struct {|SQMC102:S|} { [Sobol(2)] partial class C; }", "partial struct S { [Sobol(2)] partial class C; }")]
    [InlineData("[Sobol(2)] partial class {|SQMC102:C|}<T>;", "[Sobol(2)] partial class {|SQMC102:C|}<T>;")]
    [InlineData("[Integrand] partial class {|SQMC103:C|} : System.Random\n{ # }", "[Integrand] partial class C\n{ # }")]
    [InlineData(
        "interface I; [Sobol(2)] partial class {|SQMC103:C|} : System.Random, I;", "interface I; [Sobol(2)] partial class C : I;")]
    public Task A_declaration_is_mended(string source, string mended) => new Run<DeclarationFix>(source, mended).RunAsync();

    [Theory]
    [InlineData("[Faure(3, {|SQMC004:Base = 8|})] partial class C;", "[Faure(3, Base = 11)] partial class C;")]
    [InlineData("[Faure(12, {|SQMC003:Base = 5|})] partial class C;", "[Faure(12, Base = 13)] partial class C;")]
    [InlineData("[Halton(2, {|SQMC003:Bases = [1, 3]|})] partial class C;", "[Halton(2, {|SQMC003:Bases = [1, 3]|})] partial class C;")]
    [InlineData(
        "[Faure(3, Factors = FaureFactors.Offset, {|SQMC201:Randomization = Randomization.NestedScramble|})] partial class C;",
        "[Faure(3, Randomization = Randomization.NestedScramble)] partial class C;")]
    public Task An_argument_is_mended(string source, string mended) => new Run<ArgumentFix>(source, mended).RunAsync();

    private sealed class Run<TFix> : CSharpCodeFixTest<EmptyDiagnosticAnalyzer, TFix, DefaultVerifier>
        where TFix : CodeFixProvider, new()
    {
        public Run(string source, string mended)
        {
            TestCode = $"using SpecializedQmc;\n{source.Replace("#", Method)}";
            FixedCode = $"using SpecializedQmc;\n{mended.Replace("#", Method)}";
            TestBehaviors = TestBehaviors.SkipGeneratedSourcesCheck | TestBehaviors.SkipSuppressionCheck;

            // Named by no package, so that nothing is downloaded.
            ReferenceAssemblies = new("net10.0");
            TestState.AdditionalReferences.AddRange(Basic.Reference.Assemblies.Net100.References.All);
            TestState.AdditionalReferences.Add(MetadataReference.CreateFromFile(typeof(QmcSequence).Assembly.Location));
        }

        protected override IEnumerable<Type> GetSourceGenerators() => [typeof(QmcGenerator)];
    }
}
