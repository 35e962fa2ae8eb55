using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using SpecializedQmc.Generators;

namespace SpecializedQmc.Tests.Generator;

/// <summary>Settings of the user's whole project. In these sources, # stands for each of the attributes in turn.</summary>
public class ProjectSettingTests
{
    private const string Compliant = "[assembly: System.CLSCompliant(true)]\n#pragma warning disable CS1591\n";

    [Theory]
    [InlineData("# public partial class C;")]
    [InlineData("# public sealed partial class C : System.ICloneable { public object Clone() => this; }")]
    [InlineData("# internal partial class C;")]
    [InlineData("public partial class Outer<T> { # protected partial class C; }")]
    [InlineData("public partial interface I { # public partial class C; }")]
    [InlineData("[System.CLSCompliant(false)] # public partial class C;")]
    [InlineData("public interface IUser { Estimate Run(QmcSequence sequence, Randomization randomization); } # public partial class C;")]
    public void A_cls_compliant_assembly_gets_no_warning(string source) => Assert.All(AnnotatedTypeTests.Attributes, attribute =>
    {
        var run = new Harness(Compliant + source.Replace("#", attribute));
        Assert.Empty(run.Problems);
        Assert.Single(run.Sources);
    });

    [Theory]
    [InlineData("[Halton(2, Bases = [2, 5])]", true)]
    [InlineData("[Faure(2, Multipliers = new[] { 1, 1 })]", true)]
    [InlineData("[SpecializedQmc.CbEvaluatorAttribute(2, Bases = [2, 5])]", true)]
    [InlineData("[Own(Values = [1])]", false)]
    public async Task The_cls_warning_about_lists_is_suppressed_on_our_attributes_only(string attribute, bool isSuppressed)
    {
        const string Own = "public class OwnAttribute : System.Attribute { public int[] Values; }";
        var run = new Harness($"{Compliant} {Own} {attribute} public partial class C;");
        Type type = typeof(QmcGenerator).Assembly.GetType("SpecializedQmc.Generators.Diagnostics.ArrayArgumentSuppressor");
        var suppressor = (DiagnosticAnalyzer)Activator.CreateInstance(type);
        var options = new CompilationWithAnalyzersOptions(new([]), null, false, false, reportSuppressedDiagnostics: true);

        ImmutableArray<Diagnostic> all = await run.Output.WithAnalyzers([suppressor], options).GetAllDiagnosticsAsync();
        Diagnostic warning = Assert.Single(all, diagnostic => diagnostic.Id == "CS3016");
        Assert.Equal(isSuppressed, warning.IsSuppressed);
    }

    [Theory]
    [InlineData("Q")]
    [InlineData("Q,R")]
    [InlineData("Q,global")]
    [InlineData("event")]
    public void A_reference_under_an_alias_gives_the_same_results(string aliases)
    {
        string source = string.Concat(AnnotatedTypeTests.Attributes.Select((attribute, i) => $"{attribute} partial class C{i};"));
        Type[] types = new Harness(source, aliases: aliases.Split(',')).Load().GetTypes();

        Type[] sequences = [.. types.Where(type => type.BaseType == typeof(QmcSequence))];
        Assert.Equal(3, sequences.Length);
        Assert.All(sequences, type => Assert.Equal(Setup.Of(type).Generic(1).Take(5, 20), Setup.Of(type).Generated(type, 1).Take(5, 20)));
        Assert.Single(types, type => type.BaseType == typeof(CbEvaluator));
    }

    [Fact]
    public void Under_an_alias_a_global_type_with_the_name_of_our_namespace_is_reported() =>
        Assert.Equal("SQMC107", Assert.Single(new Harness("class SpecializedQmc; [Sobol(1)] partial class C;", aliases: ["Q"]).Ours).Id);
}
