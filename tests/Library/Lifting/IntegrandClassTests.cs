using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;
using SpecializedQmc.Tests.Generator;

namespace SpecializedQmc.Tests.Lifting;

/// <summary>The shapes of class and project that [Integrand] meets. In these sources, # stands for a method that lifts.</summary>
public class IntegrandClassTests
{
    private const string Method = """
        public double Evaluate(global::System.ReadOnlySpan<double> u)
        {
            global::System.Span<double> scratch = stackalloc double[2];
            u.Slice(1, 2).CopyTo(scratch);
            uint hash = (uint)(u[3] * 100);
            return u[0] < 0.25 ? global::System.Math.Pow(scratch[1], 2) : scratch[(int)(hash % 2)] / 1e-3 + -0.5;
        }
        """;

    private const string Model = """
        using System;

        namespace Shop
        {
            [Integrand]
            sealed partial class Example(double barrier, double[] rebates)
            {
                public double Evaluate(ReadOnlySpan<double> u)
                {
                    double price = 100;
                    for (int week = 0; week < u.Length; week++)
                    {
                        price *= Growth(Normal.InverseCdf(u[week]));
                        if (price > barrier)
                        {
                            return rebates[(int)(price - barrier) / 5];
                        }
                    }

                    return price > 100 ? Math.Cbrt(price - 100) : 0;
                }

                private static double Growth(double normal) => Math.Exp(0.001 + 0.03 * normal);
            }
        }
        """;

    [Fact]
    public Task Snapshot()
    {
        string[] sources = new Harness(Model).Sources;
        Assert.Equal(4, sources.Length);
        return Verify(string.Join("\n", sources.Where(source => !source.Contains("Numerics.Vector;", StringComparison.Ordinal))), "cs")
            .UseDirectory("../Generator/Snapshots")
            .UseFileName("Integrand");
    }

    [Fact]
    public void These_types_get_working_code_and_no_warning()
    {
        string[] shapes =
        [
            "[Integrand] partial class Global { # }",
            "partial record R(int X) { [Integrand] private partial class C { # } }",
            "ref partial struct S { [Integrand] internal partial class C { # } }",
            "partial interface I { [Integrand] partial class C { # } }",
            "static partial class G<T, @int> where T : class { partial struct H<U> { [Integrand] partial class C { # } } }",
            "namespace A.B { [Integrand] partial class C { # } }",
            "namespace A { [Integrand] partial class B_C { # } [Integrand] partial class C { # } }",
            "[Integrand] partial class Name { # } [Integrand] partial class NAME { # } [Integrand] partial class Größe { # }",
            "namespace @namespace.@event { [Integrand] partial class @class { # } }",
            "class Span<T>; class Vector; class Vector512<T>; class Unsafe; class Math;",
            "class Doubles; class Lifted; class MethodImpl; class Runtime;",
            "namespace N { class System; class SpecializedQmc; class Vectors; class Mask; [Integrand] partial class C { # } }",
            "[Integrand] partial class Own { public Own() { } int EvaluateInLanes => 1; int EvaluatePortably => 2; # }",
            "[Integrand] partial class Overloaded { double Evaluate(int x) => x; # }",
            "[Integrand] partial class Split : System.IDisposable { public void Dispose() { } } partial class Split { # }",
            "[System.Obsolete] [Integrand(Outputs = 1, Normals = false, Transform = null)] partial class Old { # }",
        ];
        string source = string.Join("\n", shapes);
        Type[] types = [.. new Harness(source.Replace("#", Method)).Load().GetTypes().Where(type => type.IsSubclassOf(typeof(Integrand)))];
        Assert.Equal(source.Count(letter => letter == '#'), types.Length);
        Assert.All(types, type =>
        {
            type = type.IsGenericType ? type.MakeGenericType([.. type.GetGenericArguments().Select(_ => typeof(string))]) : type;
            var integrand = (Integrand)Activator.CreateInstance(type);
            Assert.Equal(Points.Block(Points.Scalar(integrand), 0, 21), Points.Block(integrand, 0, 21), (a, b) => Math.Abs(a - b) <= 1e-15);
        });
    }

    [Theory]
    [InlineData("[Integrand] class Bad { # }", "SQMC101", "Bad")]
    [InlineData("class Outer { [Integrand] partial class Bad { # } }", "SQMC101", "Outer")]
    [InlineData("[Integrand] file partial class Bad { # }", "SQMC102", "Bad")]
    [InlineData("[Integrand] static partial class Bad;", "SQMC102", "Bad")]
    [InlineData("[Integrand] abstract partial class Bad { # }", "SQMC102", "Bad")]
    [InlineData("[Integrand] partial class Bad<T> { # }", "SQMC102", "Bad")]
    [InlineData("[Integrand] partial record Bad { # }", "SQMC102", "Bad")]
    [InlineData("[Integrand] partial class Bad : System.Random { # }", "SQMC103", "Bad")]
    [InlineData("[Integrand] partial class Bad { const int Outputs = 1; # }", "SQMC104", "Outputs")]
    [InlineData("[Integrand] partial class Bad(int Outputs) { int Count => Outputs; # }", "SQMC104", "Outputs")]
    [InlineData("[Integrand] [Sobol(7)] partial class Bad { # }", "SQMC105", "Sobol(7)")]
    [InlineData("[Sobol(7)] [Integrand] partial class Bad { # }", "SQMC105", "Integrand")]
    [InlineData("[Integrand] partial class Bad;", "SQMC108", "Bad")]
    [InlineData("[Integrand] partial class Bad { double Evaluate(double[] u) => 0; }", "SQMC108", "Evaluate")]
    [InlineData("[Integrand(Outputs = 2)] partial class Bad { # }", "SQMC108", "Evaluate")]
    [InlineData("[Integrand(Outputs = 0)] partial class Bad { # }", "SQMC002", "Outputs = 0")]
    [InlineData("[Integrand(Outputs = int.MaxValue)] partial class Bad { # }", "SQMC002", "Outputs = int.MaxValue")]
    [InlineData("[Integrand(Transform = \"x\\\"; \\n{0}\")] partial class Bad { # }", "SQMC109", "Transform = \"x\\\"; \\n{0}\"")]
    [InlineData("[Integrand(Transform = \"Path\")] partial class Bad { int Path => 0; # }", "SQMC109", "Transform = \"Path\"")]
    [InlineData("[Integrand(Normals = true, Transform = \"Path\")] partial class Bad { Box Path => null; # }", "SQMC011", "Normals = true")]
    public void These_types_get_one_diagnostic_and_do_not_stop_a_good_class(string source, string id, string place)
    {
        var run = new Harness((source + " [Integrand] partial class Good { # }").Replace("#", Method));
        Diagnostic diagnostic = Assert.Single(run.Ours);
        Assert.Equal((id, place), (diagnostic.Id, Harness.TextAt(diagnostic)));
        Assert.Equal(4, run.Sources.Count(text => text.Contains("partial class Good", StringComparison.Ordinal)));
        Assert.Equal(4, run.Sources.Length);
    }

    [Theory]
    [InlineData("Outputs = ")]
    [InlineData("Outputs = \"3\"")]
    [InlineData("Transform = nameof(Missing)")]
    [InlineData("Normals = 1")]
    public void Half_typed_arguments_are_left_to_the_compiler(string argument)
    {
        var run = new Harness($"[Integrand({argument})] partial class Bad {{ {Method} }}");
        Assert.NotEmpty(run.Problems);
        Assert.Empty(run.Sources);
    }

    [Fact]
    public void It_builds_in_CSharp_11_under_an_alias_and_in_a_compliant_documented_library()
    {
        string source = $"[Integrand] partial class C {{ {Method} }}";
        Assert.NotEmpty(new Harness(source, LanguageVersion.CSharp11).Emit());
        Assert.NotEmpty(new Harness(source, aliases: ["Q"]).Emit());
        string documented = $"/// <summary/>\n[Integrand] public partial class C {{\n/// <summary/>\n{Method} }}";
        Assert.NotEmpty(new Harness($"[assembly: System.CLSCompliant(true)]\n{documented}").Emit());
        Assert.Equal("SQMC106", Assert.Single(new Harness(source, LanguageVersion.CSharp10).Ours).Id);
    }

    [Fact]
    public void Each_part_of_a_class_keeps_the_usings_of_its_own_file()
    {
        var run = new Harness(
            """
            using static System.Math; using Real = System.Double; namespace Shop;
            [Integrand] partial class C { public Real Evaluate(System.ReadOnlySpan<Real> u) => Max(Other(u[0]) + 1, Exp(0)); }
            """,
            otherFile: """
            namespace Shop { using Real = System.Single; partial class C { double Other(double x) => (Real)x * 3 + System.Math.Log(1); } }
            """);
        LiftedModels.AgreesWithScalar(LiftedModels.Create(run.Load(), "Shop.C"));
    }

    [Fact]
    public void Every_culture_gives_the_same_bytes()
    {
        string[] results = [.. ((string[])["", "sv-SE", "de-DE", "tr-TR"]).Select(name =>
        {
            CultureInfo original = CultureInfo.CurrentCulture;
            CultureInfo.CurrentCulture = new(name);
            try
            {
                return string.Concat(new Harness(Model + $"[Integrand] partial class I {{ {Method} }}").Sources);
            }
            finally
            {
                CultureInfo.CurrentCulture = original;
            }
        })];
        Assert.Single(results.Distinct());
    }

    [Fact]
    public void Among_two_hundred_classes_editing_one_method_regenerates_one()
    {
        var run = new Harness(string.Concat(Enumerable.Range(0, 200).Select(
            i => $"[Integrand] partial class C{i} {{ public double Evaluate(System.ReadOnlySpan<double> u) => u[0] * {i}; }}\n")));
        SyntaxTree tree = run.Input.SyntaxTrees[0];
        string edited = tree.ToString().Replace("* 77;", "\n\n* 78;", StringComparison.Ordinal);
        Assert.Equal(1, run.Regenerated(run.Input.ReplaceSyntaxTree(tree, tree.WithChangedText(SourceText.From(edited)))));
    }
}
