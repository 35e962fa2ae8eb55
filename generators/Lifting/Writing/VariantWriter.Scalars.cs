using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace SpecializedQmc.Generators.Lifting;

// The user's own text, for what is uniform or has no vector form. Its operands are lifted first, so the rest stays vector code.
internal sealed partial class VariantWriter
{
    /// <summary>Runs an operation as its own text: once if it is uniform, and otherwise for each active lane.</summary>
    private Value? RunAsScalar(IOperation operation, bool needsValue)
    {
        if (operation is ICompoundAssignmentOperation { Target: var target, Value: var change }
            && change.Tree().SelectMany(_variant.WrittenVariables).Any(target.HoldingVariable().SameAs))
        {
            throw new CannotLiftException(operation, "changes a variable on both sides of one assignment", "Use two statements.");
        }

        if (needsValue && _variant.FormOf(operation) != Form.Uniform && !operation.Type.IsStorable())
        {
            throw new CannotLiftException(operation, "keeps a span that differs between lanes", "Use one span, and an index into it.");
        }

        RefuseChangedInArguments(operation);
        bool onlySearches = operation.CalledMethod() is { ReturnsVoid: false } method
            && method.ContainingType.Is("System.MemoryExtensions");
        if (!onlySearches && Effects.WritableSpans(operation).Any(span => _variant.FormOf(span) < Form.VectorSpan))
        {
            throw new CannotLiftException(
                operation, "lets a call write to memory that all points share", "Use stackalloc scratch, or a ReadOnlySpan.");
        }

        Dictionary<IOperation, Value> operands = [];
        bool orderMatters = operation.Children().Any(
            child => _variant.HasWrites(child is IArgumentOperation argument ? argument.Value : child));
        bool inEachLane = _variant.FormOf(operation) != Form.Uniform;
        LiftOperands(operation, operands, orderMatters, inEachLane);

        // Only a condition can call a type's operator true.
        bool isTruthTest = operation is IUnaryOperation { OperatorKind: UnaryOperatorKind.True };
        return RunScalarText(
            operation, operands, inEachLane, needsValue ? operation.Type : null, text => isTruthTest ? $"({text}) ? true : false" : text);
    }

    /// <summary>
    /// In <c>Other.F(a * b, table[k].X)</c>, the product is computed in vectors first. <c>table[k]</c> has no vector type, so it stays
    /// in the text that reads its X, and only k is taken from a vector.
    /// </summary>
    private void LiftOperands(IOperation parent, Dictionary<IOperation, Value> operands, bool orderMatters, bool inEachLane)
    {
        if (Variant.IsOpaque(parent))
        {
            return;
        }

        foreach (IOperation child in parent.Children().Where(child => !child.ConstantValue.HasValue))
        {
            if (!IsLiftedFirst(child, orderMatters))
            {
                LiftOperands(child, operands, orderMatters, inEachLane);
                continue;
            }

            Value value = Lift(child);
            operands[child] = orderMatters ? Snapshot(value, "operand") : inEachLane ? Named(value, "operand") : value;
        }
    }

    private bool IsLiftedFirst(IOperation operand, bool orderMatters)
    {
        bool isPlace = operand.Syntax.Parent is ArgumentSyntax { RefKindKeyword.RawKind: not 0 } || IsWrittenPart(operand);

        // In b += c on bytes, C# widens c, but would not accept an int in its place.
        bool isWidened = operand is IConversionOperation { IsImplicit: true } conversion
            && !CanConvert(conversion.Operand.Type, conversion.Type);
        if (isPlace || isWidened || !operand.Type.IsStorable() || !HasOwnText(operand))
        {
            return false;
        }

        // Lifting one of these that has no vector type would only add a loop over the lanes.
        bool isSimpleRead = operand is IMemberReferenceOperation or IArrayElementReferenceOperation or IConversionOperation
            or IRangeOperation or IUnaryOperation or IInterpolatedStringOperation or ITupleOperation
            or ILocalReferenceOperation or IParameterReferenceOperation;
        bool staysInText = isSimpleRead && !operand.Type.HasVectors() && !_variant.Calls.IsUnknown(operand);
        return orderMatters || !(_variant.IsPlain(operand) || staysInText);
    }

    /// <summary>Part of a place that is written, or a struct whose method may change it. A copy would lose the change.</summary>
    private static bool IsWrittenPart(IOperation operand)
    {
        bool isInTarget = operand.Enclosing().Any(step => step.Parent.Targets().Any()
            && step.Child == step.Parent.Children().First()
            && IsOnWayToPlace(operand, step.Child));
        bool isReceiver = operand.Type.IsMutableStruct()
            && (operand is IFieldReferenceOperation or IArrayElementReferenceOperation || operand.Variable() is not null)
            && operand.Parent is IInvocationOperation or IMemberReferenceOperation;
        return isInTarget || isReceiver;

        static bool IsOnWayToPlace(IOperation part, IOperation place) => part == place || place switch
        {
            IMemberReferenceOperation { Instance: { Type.IsValueType: true } whole } => IsOnWayToPlace(part, whole),
            ITupleOperation or IDeclarationExpressionOperation => place.Children().Any(inner => IsOnWayToPlace(part, inner)),
            _ => false,
        };
    }

    private static bool HasOwnText(IOperation operation) => operation.Syntax is ExpressionSyntax
        && operation is not (IInstanceReferenceOperation or IObjectOrCollectionInitializerOperation)
        && (!operation.IsImplicit || (operation is IConversionOperation conversion && HasOwnText(conversion.Operand)));

    /// <summary>The parts of an operation that stay in its text.</summary>
    private static IEnumerable<IOperation> Inline(IOperation operation, IReadOnlyDictionary<IOperation, Value> operands) =>
        operands.ContainsKey(operation) ? [] : operation.Children().SelectMany(child => Inline(child, operands)).Prepend(operation);

    /// <summary>The text of an operation, with our names for its variables and callees, and with some nodes replaced.</summary>
    private string ScalarText(IOperation operation, Dictionary<SyntaxNode, string> replacements)
    {
        Dictionary<SyntaxNode, string> all = [];
        foreach (IOperation part in operation.Tree())
        {
            _class.Portable.Redirect(part, Function, all);
            if ((part.DeclaredInline() ?? part.Variable()) is { } variable
                && IsOwn(variable)
                && part is not IDeclarationExpressionOperation)
            {
                all[MentionOf(part)] = NameOf(variable);
            }
            else if (part is INameOfOperation
                || (part is ILocalReferenceOperation { Local.IsConst: true } constant && IsOutOfReach(constant.Local)))
            {
                all[part.Syntax] = SyntaxText.Literal(part.ConstantValue.Value, ScalarTypeText(part.Type!));
            }
        }

        foreach (KeyValuePair<SyntaxNode, string> replacement in replacements)
        {
            all[replacement.Key] = replacement.Value;
        }

        return SyntaxText.OnOneLine(operation.Syntax, all);
    }

    /// <summary>False for the variables of a lambda inside a throw.</summary>
    private static bool IsOwn(ISymbol variable) =>
        variable.ContainingSymbol is not IMethodSymbol { MethodKind: MethodKind.AnonymousFunction };

    /// <summary>Emitted code has a local function apart from its method, and each section of a switch in a block of its own.</summary>
    private bool IsOutOfReach(ILocalSymbol constant) =>
        !Function.Body.Declares(constant) || DeclarationOf(constant)?.FirstAncestorOrSelf<StatementSyntax>()?.Parent is SwitchSectionSyntax;

    /// <summary>The identifier by which an operation names or declares its variable.</summary>
    private static SyntaxNode MentionOf(IOperation part) => part.DeclaredInline() is { } declared ? DeclarationOf(declared)! : part.Syntax;

    /// <summary>The checked or unchecked round an operation is not part of its text, so each piece of text gets it again.</summary>
    private static string? OverflowKeyword(IOperation operation)
    {
        bool canOverflow = operation.Tree().Any(part => part is IBinaryOperation or IUnaryOperation or ICompoundAssignmentOperation
            or IIncrementOrDecrementOperation or IConversionOperation { IsImplicit: false });
        return canOverflow ? NearestOverflowKeyword(operation) : null;
    }

    private static string? NearestOverflowKeyword(IOperation operation) => operation.Syntax.Ancestors()
        .Select(outer => (outer as CheckedExpressionSyntax)?.Keyword.Text ?? (outer as CheckedStatementSyntax)?.Keyword.Text)
        .FirstOrDefault(keyword => keyword is not null);

    private bool IsInCheckedContext(IOperation operation) =>
        NearestOverflowKeyword(operation) is { } keyword ? keyword == "checked" : Function.Model.Compilation.Options.CheckOverflow;

    private static Value InOverflowContext(string text, IOperation operation, ITypeSymbol type) => OverflowKeyword(operation) is { } keyword
        ? new($"{keyword}({text})", Form.Uniform, type)
        : new(text, Form.Uniform, type, SyntaxText.BindingOf(operation.Syntax));

    private void WriteScalarStatement(string text, IOperation operation) =>
        _code.Line(OverflowKeyword(operation) is { } keyword ? $"{keyword} {{ {text}; }}" : $"{text};");

    private void WriteThrow(IThrowOperation thrown) =>
        RunScalarText(thrown, operands: [], inEachLane: !_variant.IsPlain(thrown), type: null, text => text.TrimEnd(';'));
}
