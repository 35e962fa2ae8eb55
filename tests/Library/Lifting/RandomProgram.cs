using System.Text;

namespace SpecializedQmc.Tests.Lifting;

/// <summary>A random [Integrand] class of the allowed grammar. Every loop has a counter, so it ends.</summary>
internal sealed class RandomProgram
{
    private const string Members = """
        private const double Half = 0.5;
        private readonly double _rate = 0.05;
        private readonly float _single = 1.25f;
        private readonly int _one = 1, _three = 3, _least = int.MinValue, _most = int.MaxValue;
        private readonly long _big = (1L << 53) + 1;
        private readonly uint _hash = 2654435761;
        private readonly bool _yes = true;
        private readonly Mood _mood = Mood.Wild;
        private readonly (double A, int B) _pair = (0.75, 2);
        private readonly int[] _counts = [4, 2, 0, 7];
        private readonly double[] _short = [0.1, 0.9, -2, 4, 0.6];
        private readonly double[] _middle = [.. Enumerable.Range(0, 41).Select(i => i / 7.0)];
        private readonly double[] _long = [.. Enumerable.Range(0, 128).Select(i => 1 - i / 50.0)];
        private readonly double[,] _grid = { { 1, 2 }, { 3, 0.5 } };
        private double Scale => 3 * Half;
        private enum Mood { Calm, Busy, Wild, Gone }
        """;

    private readonly Random _random;
    private readonly RandomExpressions _expressions;
    private readonly StringBuilder _text = new();
    private int _names;

    /// <summary>Gives the statement that returns from the function being written.</summary>
    private Func<string> _return;

    private RandomProgram(int seed, bool withElementary)
    {
        _random = new(seed);
        _expressions = new(_random, withElementary);
    }

    private IEnumerable<(string Name, string Type, bool)> MostVariables => _expressions.Variables.Where(_ => _expressions.Chance(0.8));

    public static string Source(int seed, bool withElementary) => new RandomProgram(seed, withElementary).Write($"Program{seed}");

    private string Write(string name)
    {
        Line($"[Integrand(Outputs = 2)] public sealed partial class {name}(double offset) {{\n{Members}");
        for (int helpers = _random.Next(3); helpers > 0; helpers--)
        {
            Function(isLocal: false);
        }

        Line("public void Evaluate(ReadOnlySpan<double> point, Span<double> results) {");
        Line("double total = offset; int count = 0; Span<double> scratch = stackalloc double[4]; results[1] = 0;");
        _expressions.Variables.AddRange([("total", "double", true), ("count", "int", true)]);
        _expressions.Spans.AddRange([("point", false), ("scratch", true)]);
        _return = () => $"{{ results[0] = {Summary()}; return; }}";
        Statements(_random.Next(4, 9), depth: 3, inLoop: false, inSwitch: false);
        Line($"results[0] = {Summary()};\nresults[1] += scratch[0] + 2 * scratch[1] + 3 * scratch[2] + 5 * scratch[3];\n}}\n}}");
        return _text.ToString();
    }

    /// <summary>A number that depends on most variables in scope. An infinity or NaN in one must not hide the others.</summary>
    private string Summary() => string.Join(" + ", MostVariables.Select(each => each.Type switch
    {
        "bool" => $"({each.Name} ? 0.3 : 0.7)",
        "double" or "float" => $"(Math.Abs({each.Name}) < 1e9 ? {each.Name} : 0.125)",
        "(double A, int B)" => $"{each.Name}.B + (Math.Abs({each.Name}.A) < 1e9 ? {each.Name}.A : 0.125)",
        _ => $"unchecked((int){each.Name}) % 1000 * 0.01",
    }).Prepend("0.0"));

    private void Line(string text) => _text.Append(text).Append('\n');

    private string NewName(string stem) => $"{stem}{_names++}";

    private string AnyType() => _expressions.Pick(RandomExpressions.Types);

    private string Of(string type) => _expressions.Of(type, _random.Next(4));

    private void InScope(Action write)
    {
        (int variables, int spans, int functions) = (_expressions.Variables.Count, _expressions.Spans.Count, _expressions.Functions.Count);
        write();
        _expressions.Variables.RemoveRange(variables, _expressions.Variables.Count - variables);
        _expressions.Spans.RemoveRange(spans, _expressions.Spans.Count - spans);
        _expressions.Functions.RemoveRange(functions, _expressions.Functions.Count - functions);
    }

    private void Function(bool isLocal)
    {
        (string type, string name) = (AnyType(), NewName("Function"));
        string[] parameters = [.. Enumerable.Range(0, _random.Next(4)).Select(
            _ => _expressions.Pick(AnyType(), AnyType(), _expressions.Pick("ref int", "ref double"), "ReadOnlySpan<double>"))];
        (string, bool)[] outerSpans = [.. _expressions.Spans];
        (string Name, string, bool)[] outerVariables = [.. _expressions.Variables];
        Func<string> outerReturn = _return;

        // A local function can capture neither a span nor a ref parameter.
        _expressions.Spans.Clear();
        _expressions.Variables.RemoveAll(variable => variable.Name.StartsWith("shared", StringComparison.Ordinal));
        InScope(() =>
        {
            Line($"{(isLocal ? "" : "private ")}{type} {name}({string.Join(", ", parameters.Select(Parameter))}) {{");
            _return = () => $"return {Of(type)};";
            Statements(_random.Next(3), depth: isLocal ? 1 : 2, inLoop: false, inSwitch: false);
            Line(_return() + "\n}");
        });
        _expressions.Spans.AddRange(outerSpans);
        _expressions.Variables.Clear();
        _expressions.Variables.AddRange(outerVariables);
        _expressions.Functions.Add((type, name, parameters));
        _return = outerReturn;
    }

    private string Parameter(string type)
    {
        string name = NewName(type.StartsWith("ref", StringComparison.Ordinal) ? "shared" : "given");
        if (type == "ReadOnlySpan<double>")
        {
            _expressions.Spans.Add((name, false));
        }
        else
        {
            _expressions.Variables.Add((name, type.Replace("ref ", ""), true));
        }

        return $"{type} {name}";
    }

    private void Block(string header, int depth, bool inLoop, bool inSwitch, Action declare = null, string end = "}") => InScope(() =>
    {
        Line(header + " {");
        declare?.Invoke();
        LeaveTrace();
        Statements(_random.Next(1, 4), depth - 1, inLoop, inSwitch);
        LeaveTrace();
        if (_expressions.Chance(0.06))
        {
            Line(Jump(inLoop, inSwitch));
        }

        Line(end);
    });

    /// <summary>Makes the result depend on which lanes passed here, and how often.</summary>
    private void LeaveTrace()
    {
        if (_expressions.Chance(0.6) && _expressions.Writable("int") is { } trace)
        {
            Line($"{trace} = ({trace} & 63) * 3 + {_random.Next(1, 9)};");
        }
    }

    /// <summary>Often one that is sure to differ between lanes.</summary>
    private string Condition() => _expressions.Chance(0.6) ? _expressions.Toss() : Of("bool");

    private string Jump(bool inLoop, bool inSwitch) => _expressions.Pick(
        () => inLoop ? "continue;" : _return(),
        () => inLoop ? "continue;" : _return(),
        () => inLoop || inSwitch ? "break;" : _return(),
        () => inLoop || inSwitch ? "break;" : _return(),
        () => _expressions.Chance(0.1) ? $"throw new InvalidOperationException($\"{{({_expressions.Of("int", 0)})}}\");" : _return());

    private void Statements(int count, int depth, bool inLoop, bool inSwitch)
    {
        for (; count > 0; count--)
        {
            switch (_random.Next(depth > 0 ? 14 : 8))
            {
                case 0 or 1:
                    Declaration();
                    break;
                case 2 or 3 or 4:
                    Line(Assignment() ?? ";");
                    break;
                case 5:
                    SpanStatement();
                    break;
                case 6 or 7:
                    Line($"if ({Condition()}{(inLoop ? "" : $" && {_expressions.Toss()} && {Condition()}")}) {Jump(inLoop, inSwitch)}");
                    break;
                case 8 or 9:
                    Block($"if ({Condition()})", depth, inLoop, inSwitch);
                    if (_expressions.Chance(0.5))
                    {
                        Block("else", depth, inLoop, inSwitch);
                    }

                    break;
                case 10:
                    Switch(depth, inLoop);
                    break;
                case 11 when _expressions.Chance(0.5):
                    Function(isLocal: true);
                    break;
                default:
                    Loop(depth);
                    break;
            }
        }
    }

    private void Declaration()
    {
        (string type, string name) = (AnyType(), NewName("local"));
        if (_expressions.Chance(0.15))
        {
            string second = NewName("local");
            Line($"var ({name}, {second}) = {_expressions.Of("(double A, int B)", 2)};");
            _expressions.Variables.AddRange([(name, "double", true), (second, "int", true)]);
            return;
        }

        Line($"{type} {name} = {Of(type)};");
        _expressions.Variables.Add((name, type, true));
    }

    private string Assignment()
    {
        string type = AnyType();
        return _expressions.Writable(type) is not { } variable ? null : type switch
        {
            _ when _expressions.Chance(0.15) => $"({variable}, {_expressions.Writable(type)}) = ({Of(type)}, {variable});",
            _ when _expressions.Chance(0.3) => $"{variable} = {Of(type)};",
            "double" or "float" => $"{variable} {_expressions.Pick("+=", "+=", "-=", "*=")} {Of(type)};",
            "int" or "long" =>
                _expressions.Pick($"{variable}++;", $"{variable} += {Of(type)};", $"{variable} ^= {Of(type)};", $"{variable} >>= 1;"),
            "bool" => $"{variable} {_expressions.Pick("&=", "|=", "^=")} {Of(type)};",
            "uint" => $"unchecked {{ {variable} *= 31; }}",
            "Mood" => $"{variable}++;",
            _ => $"{variable}.A += {Of("double")};",
        };
    }

    private void SpanStatement()
    {
        if (_expressions.Span(writable: _expressions.Chance(0.7)) is not { } span)
        {
            return;
        }

        bool isWritable = _expressions.Spans.Contains((span, true));
        if (!isWritable || _expressions.Chance(0.2))
        {
            string name = NewName("slice");
            Line($"{(isWritable ? "Span" : "ReadOnlySpan")}<double> {name} = {_expressions.Slice(span, 1)};");
            _expressions.Spans.Add((name, isWritable));
            return;
        }

        Line(_expressions.Pick(
            () => $"{span}[{_expressions.Index(span, 1)}] {_expressions.Pick("=", "+=")} {Of("double")};",
            () => $"{span}[{_expressions.Index(span, 1)}] {_expressions.Pick("=", "+=")} {Of("double")};",
            () => $"({span}[0], {span}[^1]) = ({span}[^1], {Of("double")});",
            () => $"{span}.Fill({Of("double")});",
            () => $"_ = Probe.Reverse({span});",
            () => span == "scratch" ? "scratch[1..].Clear();" : $"{span} = {span}[({span}.Length / 2)..];"));
    }

    private void Switch(int depth, bool inLoop)
    {
        Line($"switch ({Of("int")}) {{");
        string[] labels = ["case 0: case 2:", "case 1:", $"case > 4 when {_expressions.Of("bool", 1)}:", "case 3: default:"];
        foreach (string label in labels.Where(_ => _expressions.Chance(0.8)).OrderBy(_ => _random.Next()))
        {
            Block(label, depth, inLoop, inSwitch: true, end: "}\nbreak;");
        }

        Line("}");
    }

    private void Loop(int depth)
    {
        string counter = NewName("pass");
        string span = _expressions.Span();
        switch (_random.Next(span is null ? 4 : 6))
        {
            case 0 or 1:
                string limit = _expressions.Chance(0.5) ? "3" : $"({Of("int")} & 3)";
                string step = _expressions.Chance(0.7) ? $"{counter}++" : $"{counter} += 1 + ({Of("int")} & 1)";
                Block($"for (int {counter} = 0; {counter} < {limit}; {step})", depth, true, false, () => Declare("int"));
                break;
            case 2:
                Line($"int {counter} = 0;");
                Declare("int");
                Block($"while ({counter}++ < 4 && {Condition()})", depth, true, false);
                break;
            case 3:
                Line($"int {counter} = 0;");
                Block("do", depth, true, false, end: $"}} while (++{counter} < 3 && {Condition()});");
                break;
            default:
                string items = _expressions.Chance(0.2) ? "_short" : _expressions.Slice(span, 1);
                Block($"foreach (double {counter} in {items})", depth, true, false, () => Declare("double"));
                break;
        }

        void Declare(string type) => _expressions.Variables.Add((counter, type, false));
    }
}
