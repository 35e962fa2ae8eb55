using System.Reflection;
using Microsoft.CodeAnalysis;
using SpecializedQmc.Tests.Generator;

namespace SpecializedQmc.Tests.Lifting;

/// <summary>Builds many small integrands at once, and holds each to its own scalar method.</summary>
internal static class LiftedModels
{
    public static readonly MetadataReference Probes = MetadataReference.CreateFromFile(typeof(Probe).Assembly.Location);

    public const string Usings = """
        using System; using System.Collections.Generic; using System.Diagnostics; using System.Linq;
        using System.Runtime.CompilerServices; using SpecializedQmc.Tests.Lifting;
        #pragma warning disable CS1591, CS0169, CS0414, CS0649

        """;

    /// <summary>Types and fields that the cases share.</summary>
    private const string Others = """
        record Bond(double Coupon, int Years);
        record struct Pair(double X, double Y) { public static Pair operator +(Pair a, Pair b) => new(a.X + b.X, a.Y + b.Y); }
        struct Lehmer { public ulong State;
            public double Next() => (State = unchecked(State * 6364136223846793005 + 1)) / 18446744073709551616.0; }
        class Tally { private double _sum; public double Total => _sum;
            public void Reset() => _sum = 0; public void Add(double x) => _sum += x; }
        interface ICurve { double Rate(double time); int Knots { get; } }
        class Flat : ICurve { public double Rate(double time) => 0.01 * time; public int Knots => 3; }
        record struct Scaled(double X) { public void Scale(double by) => X *= by; public double Next => ++X; }
        struct Bump { public double Value; public Bump(Span<double> span) { span[0] += 1; Value = 0; } }
        struct Flag(double x) { public double X = x; public static bool operator true(Flag f) => f.X > 0.5;
            public static bool operator false(Flag f) => f.X <= 0.5; }
        interface IFilter { double Step(double x, bool isFirst); }
        class Filter : IFilter { private readonly double[] _last = [0]; public double[] Keep(double x) { _last[0] = x; return _last; }
            public double Step(double x, bool isFirst) => _last[0] = isFirst ? x : _last[0] / 2 + x;
            public static double Store(double[] into, double x) => into[0] = x; }
        enum Regime { Low, High }
        static class Extensions { public static double Squared(this double x) => x * x; }

        """;

    private const string Fields = """
        readonly double[] _table = [0.5, 1.5, 4, 8]; readonly double[] _none = null; readonly double[][] _rows = [[1, 2], [3, 4, 5]];
        readonly List<double> _list = [1, 2, 3]; readonly Dictionary<int, double> _map = new() { [0] = 5, [2] = 7 };
        readonly Bond[] _bonds = [new(0.02, 3), new(0.05, 10)]; readonly ICurve _curve = new Flat(); readonly Tally _tally = new();
        readonly double? _cap = 0.6, _noCap = null; readonly Func<double, double> _payoff = x => x + 1; readonly int _zero = 0;
        readonly Scaled[] _scaled = [new(2)]; readonly Filter _filter = new();
        readonly Distribution[] _laws = [Distribution.Exponential(2), Distribution.Poisson(30)]; readonly Distribution _noLaw = null;
        double _last;
        """;

    /// <summary>A case is the body of Evaluate, and after a § any further members.</summary>
    public static Harness Build(IEnumerable<string> cases, bool checksOverflow = true) => new(
        Usings + Others + string.Concat(cases.Select((text, i) => text.Split('§') is [var body, .. var members]
            ? $"[Integrand] sealed partial class Case{i} {{ {Fields}\n"
                + $"public double Evaluate(ReadOnlySpan<double> u) {{\n{body}\n}}\n{string.Concat(members)} }}\n"
            : "")),
        checksOverflow: checksOverflow,
        references: Probes);

    public static Integrand Create(Assembly assembly, string name, params object[] arguments) =>
        (Integrand)Activator.CreateInstance(assembly.GetType(name, throwOnError: true), arguments);

    /// <summary>Returns the outcomes, so that a test can check that they are not all alike.</summary>
    public static string[] AgreesWithScalar(Integrand lifted) => [.. Enumerable.Range(0, 24).Select(block =>
    {
        // The last blocks have points left over from whole vectors.
        int count = block < 20 ? Points.InLanes : 21;
        string expected = Points.Outcome(() => Points.Block(Points.Scalar(lifted), 32 * block, count));
        Assert.Equal(expected, Points.Outcome(() => Points.Block(lifted, 32 * block, count)));
        return expected;
    })];
}
