using System.Reflection;
using Microsoft.CodeAnalysis;
using SpecializedQmc.Tests.Generator;

namespace SpecializedQmc.Tests.Lifting;

/// <summary>A method that cannot be lifted gets one warning at the construct, and still runs.</summary>
public class FallbackTests
{
    private static readonly (string Body, string Place, string Cause)[] Cases =
    [
        ("double[] path = new double[2]; path[0] = u[0]; return path[0];", "new double[2]", "allocates"),
        ("var all = new List<double> { u[0] }; return all[0];", "new List<double> { u[0] }", "allocates"),
        ("double x = u[0]; return _list.Sum(y => x * y);", "y => x * y", "makes a delegate"),
        ("return Deep(u[0], 3); § double Deep(double x, int n) => n == 0 ? x : Deep(x * x, n - 1);", "Deep(x * x, n - 1)", "recursively"),
        ("_last = u[0]; return _last;", "_last = u[0]", "writes a field"),
        ("_table[0] = u[0]; return _table[0];", "_table[0] = u[0]", "writes a field"),
        ("Set(ref _last, u[0]); return _last; § static void Set(ref double a, double b) => a = b;", "ref _last", "writes a field"),
        ("Span<double> shared = _table; shared[0] = 1; return u[0];", "shared[0]", "memory that all points share"),
        ("_tally.Reset(); _tally.Add(u[0]); return _tally.Total;", "_tally.Reset()", "mix their states"),
        ("_list.Clear(); _list.Add(u[0]); return _list[0];", "_list.Clear()", "mix their states"),
        ("u[..4].CopyTo(_table); return _table[1];", "u[..4].CopyTo(_table)", "mix their states"),
        ("Span<double> shared = _table; u[..4].CopyTo(shared); return _table[1];", "u[..4].CopyTo(shared)", "memory that all points share"),
        ("return u[..4].TryCopyTo(_table) ? _table[1] : 0;", "u[..4].TryCopyTo(_table)", "memory that all points share"),
        ("ArraySegment<double> s = _table; s[0] = u[0]; return s[0];", "s[0] = u[0]", "writes a field"),
        ("return _filter.Keep(u[0])[0];", "_filter.Keep(u[0])", "mix their states"),
        ("double s = 0; for (int j = 0; j < 3; j++) { s = _filter.Step(u[j], j == 0); } return s;", "_filter.Step(u[j], j == 0)", "mix"),
        ("IFilter f = _filter; double a = f.Step(u[0], true); return a * f.Step(u[1], false);", "f.Step(u[0], true)", "mix"),
        ("double[] same = _table; Filter.Store(same, u[0]); return _table[0];", "Filter.Store(same, u[0])", "mix their states"),
        ("double x = u[0]; return F(in x, ref x); § static double F(in double a, ref double b) { b++; return a; }", "in x", "as 'in'"),
        ("Scaled s = default; return u[0] > 0.5 && s is { Next: > 0 } ? s.X : u[1];", "Next", "may change its struct"),
        ("try { return u[0]; } finally { Probe.Twice(1); }", "try { return u[0]; } finally { Probe.Twice(1); }", "does not lift"),
        ("if (u[0] < 0.5) { goto end; } return 1; end: return u[1];", "goto end;", "goto"),
        ("double x = u[0]; ref double y = ref x; y++; return x;", "y = ref x", "ref local"),
        ("double sum = 0; foreach (int k in Enumerable.Range(0, 3)) { sum += u[k]; } return sum;",
            "foreach (int k in Enumerable.Range(0, 3)) { sum += u[k]; }", "enumerates"),
        ("double sum = 0; foreach (double x in _rows[(int)(u[0] * 2)]) { sum += x; } return sum;", "_rows[(int)(u[0] * 2)]",
            "differs between lanes"),
        ("Span<double> s = stackalloc double[1 + (int)(u[0] * 3)]; return s.Length;", "1 + (int)(u[0] * 3)", "length differs"),
        ("Span<byte> s = stackalloc byte[2]; s[0] = (byte)(u[0] * 9); return s[0];", "stackalloc byte[2]", "no vector holds"),
        ("ReadOnlySpan<double> s = u[0] < 0.5 ? u : _table; return s[1];", "u[0] < 0.5 ? u : _table", "span that differs"),
        ("ReadOnlySpan<double> s = u; if (u[0] < 0.5) { s = _table; } return s[1];", "s = _table", "mixes spans"),
        ("Span<double> s = [u[0], u[1], 0]; Span<double> t = s[1..]; Normal.InverseCdf(s[1..], t); return s[1];",
            "Normal.InverseCdf(s[1..], t)", "may overlap"),
        ("return u[0] + Line(); § static int Line([System.Runtime.CompilerServices.CallerLineNumber] int line = 0) => line;", "Line()",
            "its own line"),
        ("return u[0] * Outputs;", "Outputs", "cannot see what generators add"),
    ];

    [Fact]
    public void Each_gets_one_warning_at_its_construct_and_runs_as_scalar_code()
    {
        Harness run = LiftedModels.Build(Cases.Select(each => each.Body));
        Assembly assembly = run.Load(allowedWarning: "SQMC202");
        Assert.All(Cases, (each, i) =>
        {
            Diagnostic warning = Assert.Single(run.Ours, ours => ours.GetMessage(null).StartsWith($"'Case{i}'", StringComparison.Ordinal));
            Assert.Equal((DiagnosticSeverity.Warning, each.Place), (warning.Severity, Harness.TextAt(warning)));
            Assert.Contains(each.Cause, warning.GetMessage(null));
            Assert.True(LiftedModels.AgreesWithScalar(LiftedModels.Create(assembly, $"Case{i}")).Distinct().Count() > 10);
        });
    }

    [Fact]
    public void An_override_is_never_passed_over()
    {
        var run = new Harness(LiftedModels.Usings + """
            [Integrand] partial class Option { public double Evaluate(ReadOnlySpan<double> u) => Payoff(2 * u[0]);
                protected virtual double Payoff(double x) => x; }
            class Put : Option { protected override double Payoff(double x) => 1 - x; }
            [Integrand] partial class Open { public virtual double Evaluate(ReadOnlySpan<double> u) => u[0]; }
            class Changed : Open { public override double Evaluate(ReadOnlySpan<double> u) => -u[1]; }
            """, references: LiftedModels.Probes);
        Assert.Contains("'Open' runs as scalar code, because it can be overridden", Assert.Single(run.Ours).GetMessage(null));
        Assembly assembly = run.Load(allowedWarning: "SQMC202");
        LiftedModels.AgreesWithScalar(LiftedModels.Create(assembly, "Put"));
        LiftedModels.AgreesWithScalar(LiftedModels.Create(assembly, "Changed"));
    }

    [Theory]
    [InlineData("public double Evaluate(System.ReadOnlySpan<double> u) { double x; return x + System.Math.Exp(u[0]); }")]
    [InlineData("public double Evaluate(System.ReadOnlySpan<double> u) { if (u[0] > ) { return 1; } }")]
    [InlineData("public double Evaluate(System.ReadOnlySpan<double> u) => Missing(u[0]);")]
    [InlineData("public double Evaluate(System.ReadOnlySpan<double> u);")]
    public void The_users_own_errors_are_not_repeated_in_generated_code(string method) =>
        Assert.NotEmpty(new Harness($"[Integrand] partial class C {{ {method} }}").Problems);

    [Fact]
    public void A_pragma_silences_the_warning()
    {
        const string Source = "[Integrand] partial class C { public double Evaluate(System.ReadOnlySpan<double> u) => new double[1][0]; }";
        Assert.False(Assert.Single(new Harness(Source).Ours).IsSuppressed);
        Assert.DoesNotContain(new Harness("#pragma warning disable SQMC202\n" + Source).Ours, warning => !warning.IsSuppressed);
    }
}
