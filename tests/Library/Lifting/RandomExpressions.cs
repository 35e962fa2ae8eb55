namespace SpecializedQmc.Tests.Lifting;

/// <summary>Random expressions of the allowed grammar. Few of them throw, so that most points reach the end of a program.</summary>
internal sealed class RandomExpressions(Random random, bool withElementary)
{
    public static readonly string[] Types =
        ["double", "double", "int", "int", "bool", "float", "long", "uint", "(double A, int B)", "Mood"];

    private static readonly string[] Relations = ["<", "<=", ">", ">=", "==", "!="];

    /// <summary>The variables in scope.</summary>
    public List<(string Name, string Type, bool IsWritable)> Variables { get; } = [];

    /// <summary>The helpers and local functions in reach.</summary>
    public List<(string Type, string Name, string[] Parameters)> Functions { get; } = [];

    /// <summary>Spans of doubles in scope.</summary>
    public List<(string Name, bool IsWritable)> Spans { get; } = [];

    public string Pick(params string[] choices) => choices[random.Next(choices.Length)];

    public string Pick(params Func<string>[] choices) => choices[random.Next(choices.Length)]();

    public bool Chance(double probability) => random.NextDouble() < probability;

    public string Writable(string type) => Choose(Variables.Where(each => each.Type == type && each.IsWritable).Select(each => each.Name));

    public string Span(bool writable = false) => Choose(Spans.Where(each => each.IsWritable || !writable).Select(each => each.Name));

    public string Index(string span, int depth) => Pick(
        () => Chance(0.02) ? Of("int", depth) : $"({Of("int", depth)} & 1023) % {span}.Length",
        () => $"{random.Next(100)} % {span}.Length",
        () => $"^(1 + ({Of("int", depth)} & 255) % {span}.Length)",
        () => Pick("0", "^1"));

    /// <summary>A slice that is never empty.</summary>
    public string Slice(string span, int depth) => Pick(
        () => span,
        () => $"{span}[(({Of("int", depth)} & 7) % {span}.Length)..]",
        () => $"{span}[..^(({Of("int", depth)} & 7) % {span}.Length)]",
        () => $"{span}.Slice(({Of("int", depth)} & 7) % {span}.Length)",
        () => $"{span}.Slice(0, 1 + ({Of("int", depth)} & 7) % {span}.Length)",
        () => $"{span}[({span}.Length / 2)..]");

    public string Of(string type, int depth)
    {
        if (depth <= 0)
        {
            return (Chance(0.75) ? Choose(Variables.Where(each => each.Type == type).Select(each => each.Name)) : null) ?? Leaf(type);
        }

        depth -= random.Next(1, 3);
        return (Chance(0.25) ? General(type, depth) : null) ?? type switch
        {
            "double" => Double(depth),
            "int" => Integer("int", depth),
            "long" => Integer("long", depth),
            "bool" => Bool(depth),
            "float" => Pick(
                () => $"({Of(type, depth)} {Pick("+", "-", "*", "/")} {Of(type, depth)})",
                () => $"((float){Of(Pick("double", "int", "long"), depth)})",
                () => $"MathF.{Pick("Abs", "Sqrt", "Floor", "Round")}({Of(type, depth)})",
                () => $"Math.{Pick("Max", "Min")}({Of(type, depth)}, {Of(type, depth)})"),
            "uint" => Pick(
                () => $"unchecked({Of(type, depth)} {Pick("*", "+", "^")} {Of(type, depth)})",
                () => $"unchecked((uint){Of("int", depth)})"),
            "Mood" => $"((Mood)({Of("int", depth)} & 3))",
            _ => $"(({type})({Of(Pick("double", "double", "float", "int"), depth)}, {Of("int", depth)}))",
        };
    }

    /// <summary>A test of a coordinate, or of whatever else is in reach.</summary>
    public string Toss() => Spans is [var (span, _), ..]
        ? $"({span}[{random.Next(8)} % {span}.Length] < 0.{random.Next(2, 8)})"
        : $"({Of("double", 0)} < 0.5)";

    public string IntPattern() => Pick("0", "1", "2 or 3", "> 4", "< 0", ">= 1 and <= 5", "not 2");

    private string Choose(IEnumerable<string> names) => names.ToArray() is { Length: > 0 } all ? Pick(all) : null;

    private string Leaf(string type) => type switch
    {
        "double" when Chance(0.5) && Span() is { } span => $"{span}[{random.Next(8)} % {span}.Length]",
        "double" when Chance(0.08) => Pick("double.NaN", "double.PositiveInfinity", "(-0.0)", "0.0", "1e300", "(-3e9)", "2.5", "5e-324"),
        "double" => Pick("0.5", "0.25", "3.0", "(-1.5)", "10.0", "_rate", "Scale", "offset"),
        "int" when Chance(0.5) && Span() is { } span => $"((int)({span}[{random.Next(8)} % {span}.Length] * 9))",
        "int" when Chance(0.04) => Pick("_least", "_most"),
        "int" => Pick("_three", "_counts[1]", "_counts.Length", "_one"),
        "long" => Pick("_big", "((long)_three)"),
        "float" => Pick("0.1f", "(-7.5f)", "_single"),
        "uint" => Pick("_hash", "((uint)_three)"),
        "bool" => Pick("_yes", "(!_yes)"),
        "Mood" => Pick("_mood", "Mood.Calm"),
        _ => "_pair",
    };

    /// <summary>The forms that every type has.</summary>
    private string General(string type, int depth) => Pick(
        () => $"({Of("bool", depth)} ? {Of(type, depth)} : {Of(type, depth)})",
        () => $"({Of("bool", depth)} ? {Of(type, depth)} : {Of(type, depth)})",
        () => $"({Of("int", depth)} switch {{ 0 => {Of(type, depth)}, > 3 when {Of("bool", depth)} => {Of(type, depth)}, "
            + $"_ => {Of(type, depth)} }})",
        () => $"(({Of("bool", depth)}, {Of("Mood", 0)}) switch {{ (true, Mood.Wild) => {Of(type, depth)}, _ => {Of(type, depth)} }})",
        () => Writable(type) is { } variable ? $"({variable} = {Of(type, depth)})" : null,
        () => type is "double" or "int" && Writable(type) is { } read ? $"unchecked({read} - ({read} = {Of(type, depth)}))" : null,
        () => Call(type, depth),
        () => Call(type, depth));

    private string Call(string type, int depth)
    {
        if (Functions.Where(function => function.Type == type).ToArray() is not { Length: > 0 } candidates)
        {
            return null;
        }

        (_, string name, string[] parameters) = candidates[random.Next(candidates.Length)];
        string[] arguments = [.. parameters.Select(parameter => parameter switch
        {
            "ReadOnlySpan<double>" => Span() is { } span ? Slice(span, depth - 1) : null,
            ['r', 'e', 'f', ' ', .. var referenced] => Writable(referenced) is { } variable ? $"ref {variable}" : null,
            _ => Of(parameter, depth),
        })];
        return arguments.Contains(null) ? null : $"{name}({string.Join(", ", arguments)})";
    }

    private string Double(int depth) => Pick(
        () => $"({Of("double", depth)} {Pick("+", "-", "*")} {Of("double", depth)})",
        () => $"({Of("double", depth)} {Pick("+", "-", "*", "/", "%")} {Of(Pick("double", "int", "float", "long"), depth)})",
        () => $"({Of("double", depth)} / {Pick("2", "8.0", "3")})",
        () => $"(-{Of("double", depth)})",
        () => $"((double){Of(Pick("int", "long", "float", "uint"), depth)})",
        () => $"{Pick("Math", "double")}.{Pick("Abs", "Floor", "Ceiling", "Truncate", "Round", "Atan")}({Of("double", depth)})",
        () => $"Math.Sqrt(Math.Abs({Of("double", depth)}))",
        () => $"Math.{Pick("Max", "Min")}({Of("double", depth)}, {Of("double", depth)})",
        () => $"Math.Clamp({Of("double", depth)}, {Pick("0.0", "-0.0", "-1")}, {Pick("0.0", "0.7", "double.NaN")})",
        () => $"Math.CopySign({Of("double", depth)}, {Of("int", depth)})",
        () => $"Math.FusedMultiplyAdd({Of("double", depth)}, {Of("double", depth)}, {Of("double", depth)})",
        () => Span() is { } span ? $"{span}[{Index(span, depth)}]" : "1.0",
        () => $"{Pick("_short", "_middle", "_long")}[({Of("int", depth)} & 1023) % {Pick("5", "5", "_short.Length")}]",
        () => $"_long[({Of("int", depth)} & 127)]",
        () => $"_middle[({Of("int", depth)} & 31) + 9]",
        () => $"_grid[{Of("int", depth)} & 1, {Of("int", depth)} & 1]",
        () => $"{Of("(double A, int B)", depth)}.Item1",
        () => $"Probe.Twice({Of("double", depth)})",
        () => Span() is { } span ? $"Probe.Sum({Slice(span, depth)})" : "2.0",
        () => Spans.Any(each => each.Name == "point") ? $"Normal.InverseCdf(point[{Index("point", depth)}])" : "3.0",
        () => $"Normal.InverseCdf(({Of("int", depth)} & 15) / {(Chance(0.05) ? "14.0" : "15.0")})",
        () => withElementary ? $"Math.{Pick("Exp", "Log", "Sin", "Cos", "Tanh")}({Of("double", depth)})" : Of("double", depth),
        () => withElementary ? $"Math.Pow({Of("double", depth)}, {Of(Pick("double", "int"), depth)})" : Of("double", depth));

    private string Integer(string type, int depth) => Pick(
        () => $"{(Chance(0.1) ? "checked" : "unchecked")}({Of(type, depth)} {Pick("+", "-", "*")} {Of(type, depth)})",
        () => $"({Of(type, depth)} {Pick("&", "|", "^")} {Of(type, depth)})",
        () => $"({Of(type, depth)} {Pick("/", "%")} {(Chance(0.05) ? Of(type, depth) : Chance(0.5) ? "3" : $"({Of(type, depth)} | 1)")})",
        () => $"({Of(type, depth)} {Pick("<<", ">>", ">>>")} {Pick("1", "35", "_three", Of("int", depth))})",
        () => $"unchecked({Pick("-", "~")}{Of(type, depth)})",
        () => $"{(Chance(0.03) ? "checked" : "unchecked")}(({type})({Of(Pick("double", "float", "long", "int"), depth)} * _three))",
        () => $"Math.{Pick("Max", "Min")}({Of(type, depth)}, {Of(type, depth)})",
        () => $"Math.Abs({Of(type, depth)})",
        () => $"Math.Clamp({Of(type, depth)}, -2, 6)",
        () => Writable(type) is { } variable ? Pick($"({variable}++)", $"(--{variable})", $"({variable} += 2)") : Leaf(type),
        () => $"(({type})({Integer(depth)}))");

    private string Integer(int depth) => Pick(
        () => $"Math.Sign({Of(Pick("int", "long", "int", "double"), depth)})",
        () => $"_counts[{Of("int", depth)} & 3]",
        () => $"(int){Of("Mood", depth)}",
        () => $"{Of("(double A, int B)", depth)}.Item2",
        () => $"{Of("uint", depth)} % 7",
        () => Span() is { } span ? $"{Slice(span, depth)}.Length" : "_one",
        () => Writable("double") is { } rest ? $"Probe.Split({Of("double", depth)}, out {rest})" : "_one");

    private string Bool(int depth) => Pick(
        () => $"({Of("double", depth)} {Pick(Relations)} {Of("double", depth)})",
        () => Span() is { } span ? $"({span}[{Index(span, 0)}] < 0.{random.Next(1, 10)})" : "_yes",
        () => $"({Of(Pick("int", "long", "float"), depth)} {Pick(Relations)} {Of("int", depth)})",
        () => $"({Of("bool", depth)} {Pick("&&", "||", "&&", "||", "&", "|", "^", "==", "!=")} {Of("bool", depth)})",
        () => $"(!{Of("bool", depth)})",
        () => $"({Of("int", depth)} is {IntPattern()})",
        () => $"({Of("double", depth)} is {Pick("> 0.5", "double.NaN", "0", "not (< 0.2 or > 0.9)")})",
        () => $"({Of("Mood", depth)} {Pick("==", "!=", ">")} {Of("Mood", 0)})",
        () => $"double.{Pick("IsNaN", "IsFinite", "IsInfinity", "IsPositiveInfinity", "IsNegativeInfinity")}({Of("double", depth)})");
}
