using System.Reflection;

namespace SpecializedQmc.Tests.Lifting;

/// <summary>Constructs that the random programs do not have. Each must lift with no warning.</summary>
public class ConstructTests
{
    private static readonly string[] Valued =
    [
        // Lanes that do not take a branch have no effect there.
        "int k = (int)(u[0] * 8); return k < 4 ? _table[k] : -1;",
        "int k = (int)(u[0] * 3); return k == 0 ? 0 : 10 / k + 10L % k;",
        "if (u[0] > 2) { return _none[0] + 1 / _zero; } return u[1];",
        "if (u[0] > 2) { while (true) { } } return u[1];",
        "double p = 2 * u[0] - 0.5; return p is > 0 and < 1 ? Normal.InverseCdf(p) : 0;",
        "double x = 0; if (u[0] < 0.5) { x = Math.Sqrt(0.5 - u[0]); } return x;",
        "if (u[0] < 0.3) { Probe.Twice(u[1]); } return Probe.Twice(1) + u[2];",
        "int j = 0; while (j < u.Length && u[j] < 0.8) { j++; } return j;",

        // Distributions, alike in all lanes or not.
        "double sum = 0; for (int j = 0; j < u.Length; j++) { sum += _laws[j % 2].InverseCdf(u[j]); } return sum;",
        "return _laws[u[0] < 0.5 ? 0 : 1].InverseCdf(u[1]) + _laws[0].Cdf(u[2]) + _laws[1].InverseCdf(0.5);",
        "if (u[0] > 2) { return _noLaw.InverseCdf(u[1]); } return u[0] > 0.5 ? _laws[0].InverseCdf(probability: u[0] - 0.5) : 0;",
        "int k = 0; return _laws[k++].InverseCdf(u[k++]) + Draw(_laws[1], u[k]); § double Draw(Distribution d, double p) => d.InverseCdf(p);",

        // Order of evaluation.
        "int k = 0; return u[k++] - 2 * u[k++] + (u[k++] < 0.5 ? u[k++] : 0) + u[k];",
        "double a = u[0]; return a + (a = u[1]) * a;",
        "Span<double> s = stackalloc double[4]; int k = (int)(u[0] * 2); s[k++] = k; s[k] += k++; return s[0] + 3 * s[1] + 9 * s[2] + k;",
        "double a = u[0]; return Less(b: a++, a: a); § static double Less(double a, double b, double scale = 2) => scale * a - b;",
        "double a = 0, b = 1; for (int n = 0; n < u[0] * 9; n++) { (a, b) = (b, a + b); } return a;",

        // Helpers and local functions.
        "int k = 0; double x = Next(u, ref k); if (x < 0.5) { x += Next(u, ref k); } return x + Next(u, ref k); "
            + "§ static double Next(ReadOnlySpan<double> u, ref int k) => u[k++];",
        "Split(u[0], out double whole, out _); return whole; "
            + "§ void Split(double x, out double whole, out double rest) { whole = Math.Floor(4 * x); rest = x - whole; }",
        "double sum = 0; const double Weight = 0.1; void Add(double x) { if (x > 0.5) { return; } sum += Weight * x; } Add(u[0]); "
            + "if (u[1] < 0.5) { Add(u[2]); } return sum;",
        "double a = u[0]; double F() => a; double G(double a) => a - 2 * F(); return G(u[1]) + nameof(a).Length;",
        "return Total(Half(u)) / Steps(u); "
            + "§ static ReadOnlySpan<double> Half(ReadOnlySpan<double> u) => u[..(u.Length / 2)]; "
            + "static int Steps(ReadOnlySpan<double> u) => u.Length; static double Total(ReadOnlySpan<double> v) { double s = 0; "
            + "foreach (double x in v) { s += x; } return s; }",
        "Span<double> s = [u[0], u[1], u[2]]; if (s[0] > s[1]) { Swap(ref s[0], ref s[1]); } return s[0] - s[1]; "
            + "§ static void Swap(ref double a, ref double b) => (a, b) = (b, a);",
        "var (low, high) = Sorted(u[0], u[1]); return high - 2 * low; "
            + "§ static (double Low, double High) Sorted(double a, double b) { if (a < b) { return (a, b); } return (b, a); }",
        "return Scale(2) * Scale(u[0]) + Pick(u[1], 1, 2) + Add(1, u[2]); "
            + "§ double Scale(double x) => x * _table[1]; double Scale(int n) => n + 0.5; "
            + "static T Pick<T>(double p, T a, T b) => p < 0.5 ? a : b; static double Add(params double[] all) => all.Sum();",

        // Spans.
        "double sum = 0; foreach (double x in u.Slice(1, (int)(u[0] * 7))) { sum += x; } return sum;",
        "ReadOnlySpan<double> rest = u; while (rest.Length > 2 && rest[0] < 0.6) { rest = rest[2..]; } "
            + "return rest[1] + rest[^1] + rest.Length;",
        "Span<double> s = u.Length <= 4 ? stackalloc double[u.Length] : new double[u.Length]; u.CopyTo(s); s.Sort(); return s[2];",
        "Span<int> bins = stackalloc int[4]; Span<bool> seen = stackalloc bool[600]; "
            + "foreach (double x in u) { bins[(int)(x * 4)]++; seen[(int)(x * 3)] = true; } return bins[1] + (seen[2] ? 0.5 : 0);",
        "Span<float> s = stackalloc[] { 1, (float)u[0] }; Span<long> t = stackalloc long[] { 3, (long)(u[1] * 1e18) }; "
            + "double sum = 0; foreach (double x in s) { sum += x; } return sum + t[u[2] < 0.5 ? 0 : 1];",
        "Span<double> z = stackalloc double[u.Length]; Normal.InverseCdf(u, z); if (u[0] < 0.5) { u[..2].CopyTo(z); } return z[1] + z[^1];",
        "ReadOnlySpan<double> weights = [0.2, 0.3, 0.5]; "
            + "return weights[(int)(u[0] * 3)] + _table[^(1 + (int)(u[1] * 4))] + _table.AsSpan((int)(u[2] * 2))[1];",
        "double sum = 0; foreach (double x in u) { if (x > 0.9) { continue; } sum += Normal.InverseCdf(x); } return sum;",

        // Other types, and code that runs lane by lane.
        "int i = (int)(u[0] * 2); double[] row = _rows[i]; return row[^1] + _rows[1][i] + _list[i] + _bonds[i].Coupon * _bonds[i].Years;",
        "return _map.TryGetValue((int)(u[0] * 3), out var found) ? found : _payoff(u[1]) + _curve.Rate(u[2]).Squared();",
        "double sum = 0; for (int k = 0; k < _curve.Knots; k++) { sum += u[k]; } foreach (double x in _list) { sum *= x; } "
            + "foreach (var (coupon, years) in _bonds) { sum += coupon * years; } return sum;",
        "if (_cap is double cap && u[0] > cap) { return cap; } if (_noCap is not { } "
            + "other) { return Math.Min(u[1], _noCap ?? 0.5); } return other;",
        "Bond bond = u[0] < 0.5 ? _bonds[0] : u[0] < 0.8 ? _bonds[1] : null; return bond is { Years: > 5 } "
            + "lasting ? lasting.Coupon : bond?.Years ?? u[1];",
        "var random = new Lehmer(); random.State = (ulong)(u[0] * 1e9); double x = random.Next(); "
            + "if (x < 0.5) { x += random.Next(); } return x;",
        "Pair p = default; foreach (double x in u) { if (x < 0.5) { p += new Pair(x, 1); } } var (a, b) = p; p.X = b; return a + p.X;",
        "decimal price = (decimal)u[0]; byte b = 3; b += (byte)(u[1] * 9); int q = Math.DivRem(b, 4, out int r); "
            + "return (double)Math.Round(price, 2) + q - r;",
        "var (sine, cosine) = Math.SinCos(u[0]); "
            + "return sine * cosine + Math.Log10(u[1]) + Math.Log(u[2], 3) + Math.Round(u[3], 1) + MathF.Exp((float)u[4]);",
        "Regime regime = Regime.Low; double sum = 0; "
            + "foreach (double x in u) { regime = x < 0.3 ? Regime.High : x > 0.7 ? Regime.Low : regime; "
            + "switch (regime) { case Regime.Low: sum += x; break; default: sum -= 1; continue; } sum *= 2; } return sum;",
        "switch ((int)(u[0] * 3)) { case 0: double x = u[1]; return x; case 1: x = u[2]; return -x; "
            + "case var n when u[3] < 0.5: return n; } return 9;",
        "string name = u[0] < 0.5 ? \"call\" : \"put\"; return name switch { \"call\" => u[1], _ => -name.Length };",
        "Debug.Assert(Probe.Twice(u[0]) >= 0, $\"{u[0]}\"); ArgumentOutOfRangeException.ThrowIfNegative(u[1]); "
            + "return (u[0], 1) == (0.5, 1) ? 0 : u[2];",

        "double sum = 0; foreach (Scaled item in _scaled) { item.Scale(u[0]); sum += item.X; } return sum;",
        "return F(new(1), u[0]) + F(new(u[1]), 3); § static double F(in Scaled s, double x) { s.Scale(x); return s.X + x; }",
        "Span<double> s = [u[0]]; return s[0] + new Bump(s).Value + s[0];",
        "var p = new Pair { X = u[0], Y = 2 }; if (u[1] < 0.5) { p = p with { Y = p.X * u[2] }; } return p is var (a, b) ? a + b : 0;",
        "int? k = u[0] < 0.5 ? 1 : null; switch (k) { case null: return u[1]; default: if (new Flag(u[2])) { return 2; } return 3; }",
        "(double X, int N) t = (u[0], 1); if (u[1] < 0.5) { Double(ref t.X); } return t.X; § static void Double(ref double x) => x *= 2;",
        "if (u[0] > 0.5) { u = u[1..]; } return u[0] + u.Length;",

        // Names and text that the emitted code must not disturb.
        "double active = u[0], result = u[1], lane = u[2], @double = 1, taken = 2; int Doubles = 3, Mask = 4, Lifted = 5; "
            + "if (active < 0.5) { return Math.Atan(lane) + taken; } return result + @double + Doubles + Mask + Lifted;",
        "double x = u[0] /* a */ +\n#if NEVER\n 7 +\n#endif\n @\"two\n  lines\".Length; // b\n return x - -u[1] - (u[2] - u[3]);",
        "int h = (int)(u[0] * 1e9); unchecked { h = h * 31 + int.MaxValue; h += _table.Length * int.MaxValue; } return h;",
    ];

    private static readonly (string Body, string Exception)[] Throwing =
    [
        ("return _table[(int)(u[0] * 4.2)];", nameof(IndexOutOfRangeException)),
        ("return u[(int)(u[0] * 8.3)];", nameof(IndexOutOfRangeException)),
        ("return u[..(int)(u[0] * 30) ].Length < 0 ? 1 : 0;", nameof(ArgumentOutOfRangeException)),
        ("return u[0] < 0.05 ? _none[(int)(u[1] * 2)] : 0;", nameof(NullReferenceException)),
        ("return 1 / (int)(u[0] * 20);", nameof(DivideByZeroException)),
        ("return (u[0] < 0.05 ? int.MinValue : 1) / (_zero - 1);", nameof(OverflowException)),
        ("return (int)(u[0] * 2.2e9);", nameof(OverflowException)),
        ("return Normal.InverseCdf(u[0] * 1.05);", nameof(ArgumentOutOfRangeException)),
        ("return Math.Clamp(1, u[0], 0.95);", nameof(ArgumentException)),
        ("return Math.Sign(Math.Sqrt(u[0] - 0.05));", nameof(ArithmeticException)),
        ("return _map[(int)(u[0] * 1.05)];", nameof(KeyNotFoundException)),
        ("return u[0] < 0.95 ? 1 : throw new TimeoutException($\"{u[0]} of {_list.Count(x => x > 1)}\");", nameof(TimeoutException)),
        ("\n#pragma warning disable CS8509\nreturn (int)(u[0] * 20) switch { < 19 => 1 };", "SwitchExpressionException"),

        // The first point that fails decides, although another lane fails at an earlier statement.
        ("return _laws[0].InverseCdf(1.05 * u[0]);", nameof(ArgumentOutOfRangeException)),
        ("return u[0] < 0.05 ? _noLaw.InverseCdf(u[1]) : 0;", nameof(NullReferenceException)),
        ("double x = _table[(int)(u[0] * 5)]; return x + 1 / (int)(u[1] * 5);", nameof(DivideByZeroException)),
    ];

    private static readonly Lazy<Assembly> Built = new(() => LiftedModels.Build([.. Valued, .. Throwing.Select(each => each.Body)]).Load());

    [Fact]
    public void Each_gives_the_bits_and_makes_the_calls_of_its_scalar_method() => Assert.All(Valued, (_, i) =>
    {
        string[] outcomes = LiftedModels.AgreesWithScalar(LiftedModels.Create(Built.Value, $"Case{i}"));
        Assert.DoesNotContain(outcomes, outcome => outcome.EndsWith("Exception", StringComparison.Ordinal));
        Assert.True(outcomes.Distinct().Count() > 10);
    });

    [Fact]
    public void Each_throws_what_its_scalar_method_throws() => Assert.All(Throwing, (each, i) =>
        Assert.Contains(each.Exception, LiftedModels.AgreesWithScalar(LiftedModels.Create(Built.Value, $"Case{Valued.Length + i}"))));

    [Theory]
    [InlineData("double sum = 0; for (int j = 0; j < u.Length; j++) { if (u[j] > 0.9) { break; } sum += u[j]; } return sum;",
        "for (int j = 0;")]
    [InlineData("double step = Math.Sqrt(_table[0]) / u.Length; return step * u[0];", "double step =")]
    [InlineData("int k = 0; double x = Next(u, ref k); return x * Next(u, ref k); "
        + "§ static double Next(ReadOnlySpan<double> u, ref int k) => u[k++];", "ref int k")]
    [InlineData("return _laws[0].InverseCdf(u[0]);", "Lifted.InverseCdf(_laws[0], u[0], ")]
    [InlineData("return Normal.Cdf(u[0]);", "Lifted.Cdf(u[0])")]
    [InlineData("return Math.Atan(u[0] * u[1]) + u[2];", "= u[0] * u[1];")]
    public void What_is_uniform_stays_scalar_and_what_surrounds_unknown_code_stays_in_vectors(string body, string expected)
    {
        string vectorCode = LiftedModels.Build([body]).Sources.Single(source => source.Contains("Vector512;", StringComparison.Ordinal));
        IEnumerable<string> statements = vectorCode.Split('\n').Where(line => !line.Contains("// ", StringComparison.Ordinal));
        Assert.Contains(statements, line => line.Contains(expected, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("checked { switch (_zero) { case 0 when _table.Length * int.MaxValue > 0: return 1; } } return u[0];")]
    [InlineData("checked { foreach (byte n in (ReadOnlySpan<double>)[1e30]) { return n; } } return u[0];")]
    public void A_checked_block_holds_in_a_project_that_does_not_check(string body)
    {
        Integrand lifted = LiftedModels.Create(LiftedModels.Build([body], checksOverflow: false).Load(), "Case0");
        Assert.Throws<OverflowException>(() => Points.Block(lifted, 0, Points.InLanes));
    }
}
