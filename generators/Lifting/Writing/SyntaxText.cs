using System.Globalization;
using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace SpecializedQmc.Generators.Lifting;

/// <summary>
/// Copies the user's text token by token, with some nodes replaced. Comments and directives stay behind, and the inside of a
/// string is never touched.
/// </summary>
internal static class SyntaxText
{
    private const int LongestComment = 120;

    public static string OnOneLine(SyntaxNode node, IReadOnlyDictionary<SyntaxNode, string> replacements)
    {
        var text = new StringBuilder();
        SyntaxToken previous = default;
        foreach ((SyntaxToken first, SyntaxToken last, string piece) in Pieces(node, replacements))
        {
            bool isTight = text.Length == 0 || previous.IsKind(SyntaxKind.OpenParenToken) || first.IsKind(SyntaxKind.DotToken);
            text.Append(!isTight && previous.Span.End < first.SpanStart ? " " : "").Append(piece);
            previous = last;
        }

        return text.ToString();
    }

    /// <summary>Keeps the line breaks, and the indentation beyond a margin.</summary>
    public static List<string> InLines(SyntaxNode node, IReadOnlyDictionary<SyntaxNode, string> replacements, int margin)
    {
        List<string> lines = [];
        SyntaxToken previous = default;
        foreach ((SyntaxToken first, SyntaxToken last, string piece) in Pieces(node, replacements))
        {
            int breaks = lines.Count == 0 ? 1 : PositionOf(first).StartLinePosition.Line - PositionOf(previous).EndLinePosition.Line;
            if (breaks == 0)
            {
                lines[^1] += previous.Span.End < first.SpanStart ? $" {piece}" : piece;
            }
            else
            {
                int indent = lines.Count == 0 ? 0 : Math.Max(0, PositionOf(first).StartLinePosition.Character - margin);
                lines.AddRange(breaks > 1 ? [""] : []);
                lines.Add(new string(' ', indent) + piece);
            }

            previous = last;
        }

        return lines;
    }

    public static FileLinePositionSpan PositionOf(SyntaxToken token) => token.GetLocation().GetLineSpan();

    /// <summary>A comment of one line, whatever the text holds.</summary>
    public static string Comment(string text)
    {
        string flat = new([.. text.Select(letter => SyntaxFacts.IsNewLine(letter) || char.IsSurrogate(letter) ? ' ' : letter)]);
        return flat.Length > LongestComment ? $"// {flat.Substring(0, LongestComment)} ..." : $"// {flat.TrimEnd()}";
    }

    /// <summary>A constant as text that has exactly its type.</summary>
    /// <param name="value">The constant, or null for a default.</param>
    /// <param name="type">The name of its type.</param>
    public static string Literal(object? value, string type) => (value, type) switch
    {
        (null, _) => $"default({type})",
        (double number, "double") when !double.IsNaN(number) && !double.IsInfinity(number) => WithPoint(number),
        (double or float, _) => $"(({type})({Floating(Convert.ToDouble(value, CultureInfo.InvariantCulture))}))",
        (int and >= 0, "int") or (bool, "bool") => SymbolDisplay.FormatPrimitive(value, quoteStrings: true, useHexadecimalNumbers: false)!,
        _ => $"(({type})({SymbolDisplay.FormatPrimitive(value, true, false)}{(value is decimal ? "m" : "")}))",
    };

    public static Binding BindingOf(SyntaxNode node) => node switch
    {
        IdentifierNameSyntax or LiteralExpressionSyntax => Binding.Simple,
        MemberAccessExpressionSyntax or InvocationExpressionSyntax or ElementAccessExpressionSyntax or TupleExpressionSyntax
            or PostfixUnaryExpressionSyntax or ParenthesizedExpressionSyntax => Binding.Primary,
        PrefixUnaryExpressionSyntax or CastExpressionSyntax => Binding.Prefix,
        _ => node.Kind() switch
        {
            SyntaxKind.MultiplyExpression or SyntaxKind.DivideExpression or SyntaxKind.ModuloExpression => Binding.Product,
            SyntaxKind.AddExpression or SyntaxKind.SubtractExpression => Binding.Sum,
            _ => Binding.Loose,
        },
    };

    private static string Floating(double number) => number switch
    {
        double.NaN => "double.NaN",
        double.PositiveInfinity => "double.PositiveInfinity",
        double.NegativeInfinity => "double.NegativeInfinity",
        _ => WithPoint(number),
    };

    /// <summary>Seventeen digits always give the number back, on .NET Framework too, where "R" may not.</summary>
    private static string WithPoint(double number)
    {
        string shortest = Math.Abs(number).ToString("G15", CultureInfo.InvariantCulture);
        bool isEnough = double.TryParse(shortest, NumberStyles.Float, CultureInfo.InvariantCulture, out double parsed)
            && parsed == Math.Abs(number);
        string digits = isEnough ? shortest : Math.Abs(number).ToString("G17", CultureInfo.InvariantCulture);
        digits += digits.All(char.IsDigit) ? ".0" : "";
        return BitConverter.DoubleToInt64Bits(number) < 0 ? $"(-{digits})" : digits;
    }

    private static IEnumerable<(SyntaxToken First, SyntaxToken Last, string Text)> Pieces(
        SyntaxNode root, IReadOnlyDictionary<SyntaxNode, string> replacements)
    {
        Stack<SyntaxNodeOrToken> pending = new([root]);
        while (pending.Count > 0)
        {
            SyntaxNodeOrToken next = pending.Pop();
            if (next.AsNode() is not { } node)
            {
                yield return (next.AsToken(), next.AsToken(), next.AsToken().Text);
            }
            else if (replacements.TryGetValue(node, out string? replacement))
            {
                yield return (node.GetFirstToken(), node.GetLastToken(), replacement);
            }
            else
            {
                foreach (SyntaxNodeOrToken child in node.ChildNodesAndTokens().Reverse())
                {
                    pending.Push(child);
                }
            }
        }
    }
}
