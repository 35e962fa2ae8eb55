using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace SpecializedQmc.Generators.Lifting;

/// <summary>Finds the helpers that Evaluate reaches, and checks each against the list of allowed constructs.</summary>
internal sealed class CallGraph
{
    private readonly Compilation _compilation;
    private readonly CancellationToken _cancellation;
    private readonly Dictionary<ISymbol, Function> _bySymbol = new(SymbolEqualityComparer.Default);
    private readonly HashSet<Function> _underWay = [];
    private readonly List<Function> _functions = [];

    public CallGraph(IMethodSymbol evaluate, Compilation compilation, CancellationToken cancellation)
    {
        _compilation = compilation;
        _cancellation = cancellation;
        Calls = new(evaluate.ContainingType, compilation);
        Root = Visit(evaluate, outer: null);
        SharedState.Check(_functions, Calls, compilation);
    }

    public Calls Calls { get; }

    public Function Root { get; }

    /// <summary>In the order in which they are first reached, so Evaluate comes first.</summary>
    public IReadOnlyList<Function> Functions => _functions;

    private Function Visit(IMethodSymbol symbol, Function? outer)
    {
        _cancellation.ThrowIfCancellationRequested();
        symbol = symbol.PartialImplementationPart ?? symbol;
        var function = new Function(symbol, FindBody(symbol, outer), outer);
        _bySymbol[symbol.PartialDefinitionPart ?? symbol] = function;
        _functions.Add(function);
        AllowedConstructs.Check(function, Calls, _cancellation);

        _underWay.Add(function);
        foreach (IInvocationOperation call in function.Body.Tree().Where(Calls.IsHelper).Cast<IInvocationOperation>())
        {
            function.Callees[call] = Reach(call, function);
        }

        _underWay.Remove(function);
        if (function.IsLocal)
        {
            FindCaptures(function);
        }

        return function;
    }

    /// <summary>A local function comes from the tree of its method, so that both use the same symbols.</summary>
    private IBlockOperation FindBody(IMethodSymbol symbol, Function? outer)
    {
        IBlockOperation? body = outer is null
            ? symbol.BodyIn(_compilation)
            : outer.Body.Descendants().OfType<ILocalFunctionOperation>().First(local => local.Symbol.SameAs(symbol)).Body;
        return body ?? throw new CannotLiftException(
            symbol.DeclaringSyntaxReferences[0].GetSyntax(_cancellation), $"calls '{symbol.Name}', which has no body", "Give it one.");
    }

    private Function Reach(IInvocationOperation call, Function caller)
    {
        IMethodSymbol method = call.TargetMethod.OriginalDefinition;
        bool isLocal = method.MethodKind == MethodKind.LocalFunction;
        if (!_bySymbol.TryGetValue(method, out Function? callee))
        {
            callee = Visit(method, isLocal ? caller.Method : null);
        }
        else if (_underWay.Contains(callee))
        {
            throw new CannotLiftException(
                call,
                $"calls '{method.Name}' recursively",
                "Use a loop, or move that method to another class, where it runs lane by lane.");
        }

        // A variable that is both an argument and a capture must be one place, so it is captured by reference.
        if (isLocal)
        {
            callee.Method.CapturedByReference.UnionWith(call.Arguments.SelectMany(WrittenVariables));
        }

        return callee;
    }

    private void FindCaptures(Function function)
    {
        IOperation whole = function.Body.Parent!;
        IEnumerable<ISymbol> used = function.Body.Tree().Select(Operations.Variable).OfType<ISymbol>()
            .Concat(function.Callees.Values.SelectMany(callee => callee.Captures));
        function.Captures.AddRange(used
            .Where(variable => !whole.Declares(variable))
            .Distinct(SymbolEqualityComparer.Default)
            .OrderBy(variable => variable.Locations[0].SourceSpan.Start));
        function.Method.CapturedByReference.UnionWith(function.Body.Tree().SelectMany(WrittenVariables));
    }

    private IEnumerable<ISymbol> WrittenVariables(IOperation operation) => Effects.WrittenVariables(operation, Calls);
}
