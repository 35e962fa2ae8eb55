using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace SpecializedQmc.Generators.Lifting;

/// <summary>
/// Copies of the user's methods that call our Exp, Log and so on in place of the system's. They give a point the bits that it
/// has in a lane, for the points left over from whole vectors, for uniform values, and where there are no vectors.
/// </summary>
internal sealed class PortableMethods
{
    private readonly Vocabulary _words;
    private readonly Dictionary<Function, string> _names = [];

    public PortableMethods(CallGraph graph, Vocabulary words, NamePool members)
    {
        _words = words;
        foreach (IGrouping<Function, Function> method in graph.Functions.GroupBy(function => function.Method))
        {
            if (method.Any(function => function.UsesPortableFunctions))
            {
                _names[method.Key] = members.Fresh($"{method.Key.Symbol.Name}Portably");
            }
        }
    }

    /// <summary>The copy of a method, or the method itself if it needs none.</summary>
    public string NameOf(Function method) => _names.TryGetValue(method, out string? name) ? name : NamePool.Escape(method.Symbol.Name);

    /// <summary>Makes a call in scalar text reach our function, or the copy of a helper.</summary>
    public void Redirect(IOperation operation, Function caller, Dictionary<SyntaxNode, string> replacements)
    {
        if (operation is not IInvocationOperation { Syntax: InvocationExpressionSyntax syntax } call)
        {
            return;
        }

        if (caller.Callees.TryGetValue(call, out Function? callee) && _names.TryGetValue(callee, out string? copy))
        {
            replacements[syntax.Expression] = copy;
        }
        else if (Calls.IsPortableFunction(call))
        {
            replacements[syntax.Expression] = $"{_words.Lifted}.{call.TargetMethod.Name}<double>";

            // Math.Exp(d: x) must lose its label, since our parameter is called x. Those of Pow have the same names.
            if (syntax.ArgumentList.Arguments is [{ NameColon: { } label }])
            {
                replacements[label] = "";
            }
        }
    }

    /// <summary>The lines of a method's copy, if it has one.</summary>
    /// <param name="method">A method, not a local function.</param>
    /// <param name="functions">It and its local functions.</param>
    public IEnumerable<string> Write(Function method, IEnumerable<Function> functions)
    {
        if (!_names.TryGetValue(method, out string? name))
        {
            return [];
        }

        Dictionary<SyntaxNode, string> replacements = [];
        foreach (Function function in functions)
        {
            foreach (IOperation operation in function.Body.Tree())
            {
                Redirect(operation, function, replacements);
            }
        }

        var syntax = (MethodDeclarationSyntax)method.Declaration;
        int margin = SyntaxText.PositionOf(syntax.GetFirstToken()).StartLinePosition.Character;
        List<string> body = SyntaxText.InLines((SyntaxNode?)syntax.Body ?? syntax.ExpressionBody!, replacements, margin);
        if (syntax.Body is null)
        {
            body[0] = $"    {body[0]}";
            body[^1] += ";";
        }

        string result = SyntaxText.OnOneLine(syntax.ReturnType, replacements);
        string parameters = SyntaxText.OnOneLine(syntax.ParameterList, replacements);
        return
        [
            $"// {method.Symbol.Name} for one point, with the elementary functions that the lanes use.",
            $"[{_words.MethodImpl}({_words.MethodImplOptions}.AggressiveOptimization)]",
            $"private {(method.Symbol.IsStatic ? "static " : "")}{result} {name}{parameters}",
            .. body,
        ];
    }
}
