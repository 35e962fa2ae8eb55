using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace SpecializedQmc.Generators.Lifting;

/// <summary>
/// Writes the vector method of one variant; each part of this class handles one kind of construct. Lifting an expression
/// writes any statements that it needs, and returns the rest as a <see cref="Value"/>. Emitted code keeps one rule: whatever can
/// throw, call out or loop runs only while some lane is active.
/// </summary>
internal sealed partial class VariantWriter
{
    private readonly Variant _variant;
    private readonly bool _isRoot;
    private readonly ClassLifter _class;
    private readonly Code _code = new();
    private readonly NamePool _locals;
    private readonly Dictionary<ISymbol, string> _variableNames = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<(ISymbol, string), string> _boundNames = [];

    /// <summary>Variables that are declared at the top, since the emitted blocks are narrower than their scope.</summary>
    private readonly List<ISymbol> _declaredEarly = [];

    private readonly string _active;
    private readonly string _result;
    private readonly string _lane;

    public VariantWriter(Variant variant, bool isRoot, ClassLifter owner)
    {
        _variant = variant;
        _isRoot = isRoot;
        _class = owner;
        HashSet<string> written = [.. ClassLifter.Identifiers(Function.Method.Declaration)];
        _locals = new(written.Contains);
        _active = _locals.Fresh("active");
        _result = _locals.Fresh("result");
        _lane = _locals.Fresh("lane");
        _scopes.Add(new(ScopeKind.Function, _active, null));
    }

    private Function Function => _variant.Function;

    private Divergence Divergence => _variant.Divergence;

    private Vocabulary Words => _class.Words;

    private string Vectors => Words.Vectors;

    private string Lifted => Words.Lifted;

    private Form ResultForm => _isRoot ? Form.Varying : _variant.Result;

    /// <summary>The result so far, for the lanes that have returned.</summary>
    private Value Result => new(_result, ResultForm, Function.Symbol.ReturnType, Binding.Simple);

    public List<string> Write()
    {
        IMethodSymbol method = Function.Symbol;
        if (!method.ReturnsVoid && (ResultForm == Form.Window || (ResultForm == Form.Varying && !method.ReturnType.IsStorable())))
        {
            throw new CannotLiftException(Function.Declaration, "returns a span that differs between lanes", "Use an offset of type int.");
        }

        List<string> body = _code.Aside(() => WriteStatements(Function.Body.Operations, endsBranch: false));
        return _code.Aside(() =>
        {
            _code.Line($"// {method.Name} with one point in each lane.");
            _code.Line(Words.Optimize(inline: !_isRoot && JitBudget.IsInlined(Function)));
            _code.Block(Signature(), () =>
            {
                WriteFirstDeclarations(body);
                _code.Gap();
                _code.Lines(body);
                if (!method.ReturnsVoid && !EndsInJump(body))
                {
                    _code.Gap();
                    _code.Line(Divergence.HasMaskedReturn ? $"return {_result};" : "return default;");
                }
            });
        });
    }

    private static bool EndsInJump(List<string> lines) =>
        lines.Count > 0 && lines[^1].Split(' ', ';')[0] is "return" or "throw" or "break" or "continue" or "goto";

    private string Signature()
    {
        IMethodSymbol method = Function.Symbol;
        IEnumerable<string> parameters = Function.Parameters.SelectMany(parameter =>
        {
            string scope = parameter is IParameterSymbol { ScopedKind: ScopedKind.ScopedValue } ? "scoped " : "";
            string modifier = Function.IsByReference(parameter) ? "ref " : "";
            Value value = VariableValue(parameter);

            // The runtime passes whole spans to Evaluate, which declares any bounds itself.
            return (_isRoot ? [value] : Parts(value)).Select((part, i) => $"{modifier}{(i == 0 ? scope : "")}{TypeText(part)} {part}");
        });
        string[] mask = _isRoot ? [] : [$"{Words.Mask} {_active}"];
        string sharing = Function.Method.Symbol.IsStatic ? "static " : "";
        string result = method.ReturnsVoid ? "void" : TypeText(Result);
        return $"private {sharing}{result} {_class.NameOf(_variant)}({string.Join(", ", parameters.Concat(mask))})";
    }

    private void WriteFirstDeclarations(List<string> body)
    {
        if (_isRoot && body.Any(line => line.Contains(_active)))
        {
            _code.Line($"{Words.Mask} {_active} = {Words.Mask}.AllBitsSet;");
        }

        if (Divergence.HasMaskedReturn && !Function.Symbol.ReturnsVoid)
        {
            _code.Line($"{TypeText(Result)} {_result} = default;");
        }

        foreach (Value window in Function.Parameters.Select(VariableValue).Where(value => _isRoot && value.Form == Form.Window))
        {
            _code.Line($"{Words.Ints} {window.Bounds!.Value.Start} = {Words.Ints}.Zero;");
            _code.Line($"{Words.Ints} {window.Bounds.Value.Length} = {Vectors}.Create({window}.Length);");
        }

        foreach (Value variable in _declaredEarly.Select(VariableValue).SelectMany(Parts))
        {
            _code.Line($"{(variable.Type.IsRefLikeType ? "scoped " : "")}{TypeText(variable)} {variable} = default;");
        }

        DeclareNormals();
    }

    private void DeclareEarly(ISymbol variable)
    {
        if (!_declaredEarly.Any(variable.SameAs))
        {
            _declaredEarly.Add(variable);
        }
    }

    /// <summary>A variable keeps its name, unless it moves to a wider scope in which that name has another meaning.</summary>
    private string NameOf(ISymbol variable)
    {
        if (!_variableNames.TryGetValue(variable, out string? name))
        {
            bool needsNewName = MovesToWiderScope(variable) && NameHasAnotherMeaning(variable);
            name = _variableNames[variable] = needsNewName ? _locals.Fresh(variable.Name) : NamePool.Escape(variable.Name);
        }

        return name;
    }

    private bool MovesToWiderScope(ISymbol variable) =>
        Function.Captures.Any(variable.SameAs) || DeclarationOf(variable) is SingleVariableDesignationSyntax || SpansSections(variable);

    /// <summary>Whether the function's text has the name more often than the variable's declaration and uses account for.</summary>
    private bool NameHasAnotherMeaning(ISymbol variable)
    {
        int occurrences = ClassLifter.Identifiers(Function.Declaration).Count(identifier => identifier == variable.Name);
        int declarations = Function.Captures.Any(variable.SameAs) ? 0 : 1;
        int uses = Function.Body.Descendants().Count(step => step.Syntax is IdentifierNameSyntax && step.Variable().SameAs(variable));
        return occurrences > declarations + uses || Function.Captures.Any(other => other.Name == variable.Name && !other.SameAs(variable));
    }

    private static SyntaxNode? DeclarationOf(ISymbol variable) => variable.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax();

    /// <summary>A variable of a switch section is in scope in the later sections too.</summary>
    private bool SpansSections(ISymbol variable) =>
        DeclarationOf(variable)?.FirstAncestorOrSelf<StatementSyntax>()?.Parent is SwitchSectionSyntax section
        && Function.Body.Tree().Any(step => step.Variable().SameAs(variable) && !section.Span.Contains(step.Syntax.Span));

    private Value VariableValue(ISymbol variable)
    {
        var value = new Value(NameOf(variable), _variant.FormOf(variable), variable.TypeOfVariable(), Binding.Simple);
        if (value.Form == Form.Varying && !value.Type.IsStorable())
        {
            throw new CannotLiftException(
                DeclarationOf(variable) ?? Function.Declaration,
                $"keeps a different {value.Type.Name} for each lane in '{variable.Name}'",
                "Keep an index in its place.");
        }

        return value.Form == Form.Window ? value with { Bounds = (BoundOf(variable, "Start"), BoundOf(variable, "Length")) } : value;
    }

    private Value BoundOf(ISymbol window, string bound)
    {
        if (!_boundNames.TryGetValue((window, bound), out string? name))
        {
            name = _boundNames[(window, bound)] = _locals.Fresh(window.Name + bound);
        }

        return new(name, Form.Varying, IntType, Binding.Simple);
    }

    /// <summary>The short name if that is enough. A longer one starts from global::, since a type may hide a namespace.</summary>
    private string ScalarTypeText(ITypeSymbol type)
    {
        SymbolDisplayFormat format = SymbolDisplayFormat.FullyQualifiedFormat;
        string shortest = type.ToMinimalDisplayString(Function.Model, Function.Body.Syntax.SpanStart, format);
        return shortest.Contains(".") && !shortest.Contains("::") ? type.ToDisplayString(format) : shortest;
    }

    private string TypeText(Value value) => TypeText(value.Type, value.Form);

    private string TypeText(ITypeSymbol type, Form form)
    {
        if (form == Form.Uniform)
        {
            return ScalarTypeText(type);
        }

        if (form != Form.Varying)
        {
            string span = ScalarTypeText(type.OriginalDefinition).Split('<')[0];
            return $"{span}<{TypeText(type.SpanElement(), Form.Varying)}>";
        }

        return type.Kind() is { } kind ? Words.VectorOf(kind)
            : type.IsVectorTuple() ? $"({string.Join(", ", type.TupleElements().Select(ElementText))})"
            : $"{Words.Runtime}.PerLane<{ScalarTypeText(type)}>";

        string ElementText(IFieldSymbol element) =>
            TypeText(element.Type, Form.Varying) + (element.IsExplicitlyNamedTupleElement ? $" {NamePool.Escape(element.Name)}" : "");
    }

    private ITypeSymbol IntType => Function.Model.Compilation.GetSpecialType(SpecialType.System_Int32);

    private ITypeSymbol BoolType => Function.Model.Compilation.GetSpecialType(SpecialType.System_Boolean);

    private ITypeSymbol DoubleType => Function.Model.Compilation.GetSpecialType(SpecialType.System_Double);
}
