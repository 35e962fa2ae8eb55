using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using SpecializedQmc.Generators.Parsing;

namespace SpecializedQmc.Generators.Lifting;

/// <summary>Turns Evaluate and its helpers into lines of vector code, or throws a <see cref="CannotLiftException"/>.</summary>
internal sealed class ClassLifter
{
    private readonly CallGraph _graph;
    private readonly Dictionary<Variant, string> _names = [];
    private readonly Queue<Variant> _unwritten = [];

    private ClassLifter(CallGraph graph, Variant root, bool takesRawPoints)
    {
        _graph = graph;
        InlinesExp = JitBudget.HasRoomForExp(root);
        TakesRawPoints = takesRawPoints;
        Function[] methods = [.. graph.Functions.Where(function => !function.IsLocal)];
        HashSet<string> written = [.. methods.SelectMany(method => Identifiers(method.Declaration))];
        Members = new(name => written.Contains(name) || methods.Any(method => IsVisible(name, method)));
        Words = Vocabulary.Choose(Members.Fresh);
        Portable = new(graph, Words, Members);
    }

    /// <summary>The names of emitted methods and aliases.</summary>
    public NamePool Members { get; }

    /// <summary>Whether Evaluate gets the sequence's points with no transform.</summary>
    public bool TakesRawPoints { get; }

    public bool InlinesExp { get; }

    public Vocabulary Words { get; }

    public PortableMethods Portable { get; }

    public static LiftedCode Lift(IMethodSymbol evaluate, bool takesRawPoints, Compilation compilation, CancellationToken cancellation)
    {
        if (Calls.IsOverridable(evaluate))
        {
            throw new CannotLiftException(
                evaluate.DeclaringSyntaxReferences[0].GetSyntax(cancellation), "can be overridden", "Remove 'virtual', or seal the class.");
        }

        var graph = new CallGraph(evaluate, compilation, cancellation);
        var variants = new Variants(graph.Calls, cancellation);
        Variant root = variants.Of(graph.Root, [.. evaluate.Parameters.Select(_ => new Passing(Form.VectorSpan))]);
        return new ClassLifter(graph, root, takesRawPoints).Write(root);
    }

    public static IEnumerable<string> Identifiers(SyntaxNode node) =>
        node.DescendantTokens().Where(token => token.IsKind(SyntaxKind.IdentifierToken)).Select(token => token.ValueText);

    /// <summary>The name of a variant's vector method, which is then written in its turn.</summary>
    public string NameOf(Variant variant)
    {
        if (!_names.TryGetValue(variant, out string? name))
        {
            name = _names[variant] = Members.Fresh($"{variant.Function.Symbol.Name}InLanes");
            _unwritten.Enqueue(variant);
        }

        return name;
    }

    private static bool IsVisible(string name, Function method) =>
        !method.Model.LookupSymbols(method.Body.Syntax.SpanStart, name: name).IsEmpty;

    private LiftedCode Write(Variant root)
    {
        string vectorMethod = NameOf(root);
        List<(Function Function, List<string> Lines)> written = [];
        while (_unwritten.Count > 0)
        {
            Variant next = _unwritten.Dequeue();
            written.Add((next.Function, new VariantWriter(next, isRoot: next == root, this).Write()));
        }

        // Each part of the class has its own usings, so what is lifted from it gets its own files.
        var byPart = _graph.Functions.GroupBy(function => function.Method.Declaration.Parent!);
        IEnumerable<LiftedPart> parts = byPart.Select(part => new LiftedPart(
            new([.. Surroundings(part.Key)]),
            Join(written.Where(method => part.Contains(method.Function)).Select(method => method.Lines)),
            Join(part.GroupBy(function => function.Method).Select(method => Portable.Write(method.Key, method)))));
        return new(Words, vectorMethod, Portable.NameOf(_graph.Root), new([.. parts]));
    }

    private static EquatableArray<string> Join(IEnumerable<IEnumerable<string>> methods) =>
        new([.. methods.Where(lines => lines.Any()).SelectMany(lines => lines.Prepend("")).Skip(1)]);

    /// <summary>The file and the namespaces round a declaration, from the outside in.</summary>
    private static IEnumerable<Surrounding> Surroundings(SyntaxNode declaration)
    {
        foreach (SyntaxNode outer in declaration.Ancestors().Reverse())
        {
            if (outer is CompilationUnitSyntax file)
            {
                yield return Of(null, file.Externs, file.Usings);
            }
            else if (outer is BaseNamespaceDeclarationSyntax space)
            {
                yield return Of(Text(space.Name), space.Externs, space.Usings);
            }
        }

        static Surrounding Of(string? name, IEnumerable<SyntaxNode> externs, IEnumerable<UsingDirectiveSyntax> usings) => new(
            name, new([.. externs.Select(Text)]), new([.. usings.Where(directive => directive.GlobalKeyword.RawKind == 0).Select(Text)]));

        static string Text(SyntaxNode node) => SyntaxText.OnOneLine(node, new Dictionary<SyntaxNode, string>());
    }
}
