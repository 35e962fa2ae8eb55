using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace SpecializedQmc.Tests.Generator;

/// <summary>In these sources, # stands for each of the attributes in turn.</summary>
public class AnnotatedTypeTests
{
    internal static readonly string[] Attributes =
        ["[Halton(2, Randomization = Randomization.DigitalShift)]", "[Faure(5)]", "[Sobol(2)]", "[CbEvaluator(2, Base = 3)]"];

    [Theory]
    [InlineData("# partial class Global;")]
    [InlineData("namespace A.B; # internal sealed partial class Scoped { }")]
    [InlineData("partial record R(int X) { # private partial class C; }")]
    [InlineData("readonly partial record struct R { # public partial class C; }")]
    [InlineData("ref partial struct S { # public partial class C; }")]
    [InlineData("partial interface I { # partial class C; }")]
    [InlineData("static partial class G<T, @int> where T : class { partial struct H<U> { # partial class C; } }")]
    [InlineData("partial class G { # partial class C; } partial class G<T> { # partial class C; }")]
    [InlineData("namespace A { # partial class C; } namespace B { # partial class C; }")]
    [InlineData("namespace A.B { # partial class C; } namespace A { # partial class B_C; }")]
    [InlineData("# partial class Name; # partial class NAME;")]
    [InlineData("namespace @namespace.@event { # partial class @class; # partial class @record; # partial class @seed; }")]
    [InlineData("# partial class Größe; # partial class Grüße;")]
    [InlineData("# partial class Kernel; # partial class Replicate; # partial class Fill; # partial class Evaluate;")]
    [InlineData("class Span<T>; class Span; class Vector256; class Vector512<T>; class Vector; class Unsafe; class Math; class MemoryMarshal; class Array; # partial class C;")]
    [InlineData("namespace N { class System; class SpecializedQmc; class Span; class Vector256; class Unsafe; # partial class C; }")]
    [InlineData("# partial class C; partial class C : System.IDisposable { static C() { } public void Dispose() { } public int Extra => Dimensions; }")]
    [InlineData("[System.Obsolete] # partial class C;")]
    [InlineData("/// <summary>Documented.</summary>\n# public partial class C;")]
    public void These_types_get_working_code_and_no_warning(string source) => Assert.All(Attributes, attribute =>
    {
        Type[] types = [.. new Harness(source.Replace("#", attribute)).Load().GetTypes().Where(type => type.BaseType == typeof(QmcSequence) || type.BaseType == typeof(CbEvaluator))];
        Assert.Equal(source.Count(letter => letter == '#'), types.Length);
        foreach (Type type in types.Select(type => type.IsGenericType ? type.MakeGenericType([.. type.GetGenericArguments().Select(_ => typeof(string))]) : type))
        {
            if (type.BaseType == typeof(CbEvaluator))
            {
                PointSet points = PointSet.From(new SobolSequence(2), 0, 50);
                Assert.Equal(new CbEvaluator(2, 3).Evaluate(points).Worst, ((CbEvaluator)Activator.CreateInstance(type)).Evaluate(points).Worst);
            }
            else
            {
                Assert.Equal(Setup.Of(type).Generic(1).Take(5, 20), Setup.Of(type).Generated(type, 1).Take(5, 20));
            }
        }
    });

    [Theory]
    [InlineData("# class Bad;", "SQMC101", "Bad")]
    [InlineData("class Outer { partial class Inner { # partial class Bad; } }", "SQMC101", "Outer")]
    [InlineData("# file partial class Bad;", "SQMC102", "Bad")]
    [InlineData("file partial class Outer { # partial class Bad; }", "SQMC102", "Outer")]
    [InlineData("# static partial class Bad;", "SQMC102", "Bad")]
    [InlineData("# abstract partial class Bad;", "SQMC102", "Bad")]
    [InlineData("# partial class Bad<T>;", "SQMC102", "Bad")]
    [InlineData("# partial record Bad;", "SQMC102", "Bad")]
    [InlineData("# partial struct Bad;", "SQMC102", "Bad")]
    [InlineData("# partial class Bad : System.Random;", "SQMC103", "Bad")]
    [InlineData("# partial class Bad { public Bad() { } }", "SQMC104", "Bad")]
    [InlineData("# partial class Bad(int x) { int X => x; }", "SQMC104", "Bad")]
    [InlineData("# partial class Bad; partial class Bad { int Dimensions => 1; }", "SQMC104", "Dimensions")]
    [InlineData("# [Sobol(7)] partial class Bad;", "SQMC105", "Sobol(7)")]
    [InlineData("# partial class Bad; [Faure(7)] partial class Bad;", "SQMC105", "Faure(7)")]
    public void These_types_get_one_diagnostic_and_do_not_stop_a_good_class(string source, string id, string place) => Assert.All(Attributes, attribute =>
    {
        var run = new Harness(source.Replace("#", attribute) + " [Sobol(1)] partial class Good;");
        Diagnostic diagnostic = Assert.Single(run.Ours);
        Assert.Equal((id, place), (diagnostic.Id, Harness.TextAt(diagnostic)));
        Assert.Contains("partial class Good", Assert.Single(run.Sources));
    });

    [Theory]
    [InlineData("[Halton]")]
    [InlineData("[Halton()]")]
    [InlineData("[Halton(\"3\")]")]
    [InlineData("[Halton(Missing)]")]
    [InlineData("[Halton(3, Permutation = )]")]
    [InlineData("[Halton(3, Permutation = HaltonPermutation.)]")]
    [InlineData("[Halton(2, Bases = new[] { 2, x })]")]
    [InlineData("[Halton(2, Bases = new[] { 2.0, 3 })]")]
    [InlineData("[Halton(2, Bases = 5)]")]
    [InlineData("[Faure(2, Base = null)]")]
    public void Half_typed_arguments_are_left_to_the_compiler(string attribute)
    {
        var run = new Harness($"{attribute} partial class Bad; [Sobol(1)] partial class Good;");
        Assert.Empty(run.Ours);
        Assert.NotEmpty(run.Problems);
        Assert.Contains("partial class Good", Assert.Single(run.Sources));
    }

    [Fact]
    public void A_null_array_and_a_stated_base_class_are_accepted()
    {
        Type type = new Harness("[Halton(dimensions: 2, Bases = null, Permutations = null)] partial class C : QmcSequence;").Load().GetType("C");
        Assert.Equal(new HaltonSequence(2).Take(0, 9), ((QmcSequence)Activator.CreateInstance(type)).Take(0, 9));
    }

    [Fact]
    public void CSharp_11_works_and_older_versions_are_told_why_not() => Assert.All(Attributes, attribute =>
    {
        Assert.NotEmpty(new Harness($"{attribute} partial class C {{ }}", LanguageVersion.CSharp11).Emit());
        Assert.Equal("SQMC106", Assert.Single(new Harness($"{attribute} partial class C {{ }}", LanguageVersion.CSharp7_3).Ours).Id);
    });

    [Fact]
    public void A_global_type_called_System_is_reported() =>
        Assert.Equal("SQMC107", Assert.Single(new Harness("class System; [Sobol(1)] partial class C;").Ours).Id);

    [Fact]
    public void Two_users_can_see_each_others_internals()
    {
        byte[] first = new Harness("[assembly: System.Runtime.CompilerServices.InternalsVisibleTo(\"Second\")] [Sobol(2)] partial class A;", name: "First").Emit();
        var second = new Harness("[Sobol(3)] partial class B { static int Sum() => new A().Dimensions + new B().Dimensions; }", name: "Second", references: MetadataReference.CreateFromImage(first));
        Assert.NotEmpty(second.Emit());
    }

    [Fact]
    public void A_pragma_silences_our_advice()
    {
        const string Source = "[Halton(2, Permutation = HaltonPermutation.Offset, Randomization = Randomization.NestedScramble)] partial class C;";
        var run = new Harness(Source);
        Assert.Equal(("SQMC201", false), run.Ours.Select(advice => (advice.Id, advice.IsSuppressed)).Single());
        Assert.Single(run.Sources);
        Assert.DoesNotContain(new Harness("#pragma warning disable SQMC201\n" + Source).Ours, advice => !advice.IsSuppressed);
    }
}
