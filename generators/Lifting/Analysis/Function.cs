using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace SpecializedQmc.Generators.Lifting;

/// <summary>Evaluate, or a method or local function that it reaches.</summary>
/// <param name="symbol">Its signature.</param>
/// <param name="body">Its statements.</param>
/// <param name="outer">The method that holds a local function, or null for a method.</param>
internal sealed class Function(IMethodSymbol symbol, IBlockOperation body, Function? outer)
{
    private bool? _usesPortableFunctions;

    public IMethodSymbol Symbol { get; } = symbol;

    public IBlockOperation Body { get; } = body;

    public SyntaxNode Declaration => Body.Parent!.Syntax;

    public SemanticModel Model => Body.SemanticModel!;

    public bool IsLocal => outer is not null;

    /// <summary>The method whose text holds this function: itself, unless it is local.</summary>
    public Function Method => outer ?? this;

    /// <summary>The helper that each call in the body reaches.</summary>
    public Dictionary<IOperation, Function> Callees { get; } = [];

    /// <summary>The outer variables that a local function uses. Vector code passes them as further parameters.</summary>
    public List<ISymbol> Captures { get; } = [];

    /// <summary>The variables of a method that its local functions can change, and so capture by reference.</summary>
    public HashSet<ISymbol> CapturedByReference { get; } = new(SymbolEqualityComparer.Default);

    public IReadOnlyList<ISymbol> Parameters => [.. Symbol.Parameters, .. Captures];

    public bool IsByReference(ISymbol variable) => Captures.Contains(variable, SymbolEqualityComparer.Default)
        ? Method.CapturedByReference.Contains(variable)
        : variable is IParameterSymbol { RefKind: RefKind.Ref or RefKind.Out };

    /// <summary>Whether it, or a helper below it, calls a function that we compute ourselves.</summary>
    public bool UsesPortableFunctions => _usesPortableFunctions ??=
        Body.Tree().Any(Calls.IsPortableFunction) || Callees.Values.Any(callee => callee.UsesPortableFunctions);
}
