using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace SpecializedQmc.Generators.Lifting;

// The choice of how to lift an expression, and the expressions that choose between values.
internal sealed partial class VariantWriter
{
    /// <summary>Whatever has no vector form here keeps its text, and runs once or lane by lane.</summary>
    private Value Lift(IOperation expression)
    {
        if (_variant.IsPlain(expression))
        {
            return KeepText(expression);
        }

        if (expression.Variable() is { } variable)
        {
            return VariableValue(variable);
        }

        Form form = _variant.FormOf(expression);
        Value? lifted = expression switch
        {
            IInvocationOperation call when Function.Callees.ContainsKey(call) => LiftHelperCall(call),
            _ when _variant.Calls.IsUnknown(expression) => null,
            _ when IsLiftedAssignment(expression) => Assign(expression, needsValue: true),
            _ when form >= Form.VectorSpan => LiftSpan(expression),
            _ when expression.MeasuredSpan() is { } span && _variant.FormOf(span) >= Form.VectorSpan => LiftLength(expression, span),
            _ when Variant.IsOpaque(expression) && form != Form.Uniform => null,
            IConditionalOperation choice => LiftConditional(choice),
            IBinaryOperation both when both.IsShortCircuit() => LiftShortCircuit(both),
            ISwitchExpressionOperation choice => LiftSwitchExpression(choice),
            IIsPatternOperation test => LiftIsPattern(test),
            ITupleOperation tuple when tuple.Type.IsVectorTuple() => LiftTuple(tuple),
            IConversionOperation { Operand: IConditionalOperation or ISwitchExpressionOperation or ITupleOperation } typed
                when typed.Operand.Type.SameAs(typed.Type) => Lift(typed.Operand),
            _ when form == Form.Uniform => null,
            _ => LiftVarying(expression),
        };
        return lifted ?? RunAsScalar(expression, needsValue: true)!;
    }

    private Value? LiftVarying(IOperation expression) => expression switch
    {
        IBinaryOperation binary => LiftBinary(binary),
        IUnaryOperation unary => LiftUnary(unary),
        IConversionOperation conversion when CanConvert(conversion.Operand.Type, conversion.Type) =>
            Convert(Lift(conversion.Operand), conversion.Type!, conversion.IsChecked, conversion),
        IInvocationOperation call => LiftMathCall(call),
        IFieldReferenceOperation { Instance: { } tuple } field when TuplePosition(field) is { } position =>
            ElementsOf(Lift(tuple))[position],
        _ => expression.AsElement() is (IOperation container, IOperation index) ? LiftElement(expression, container, index) : null,
    };

    private static int? TuplePosition(IFieldReferenceOperation field)
    {
        if (!(field.Instance?.Type).IsVectorTuple())
        {
            return null;
        }

        int position = field.Instance!.Type!.TupleElements().ToList().FindIndex(
            element => element.CorrespondingTupleField?.Name == field.Field.CorrespondingTupleField?.Name);
        return position < 0 ? null : position;
    }

    /// <summary>Lifts operands from left to right. If any writes, each is computed before the next can change what it read.</summary>
    private Value[] LiftInOrder(params IOperation[] operands)
    {
        bool orderMatters = operands.Length > 1 && operands.Any(_variant.HasWrites);
        return [.. operands.Select(operand => orderMatters ? Snapshot(Lift(operand)) : Lift(operand))];
    }

    /// <summary>The user's own text, with any implicit conversion spelled out, so that it has exactly the type of the operation.</summary>
    private Value KeepText(IOperation expression)
    {
        ITypeSymbol type = expression.Type ?? Function.Model.Compilation.ObjectType;
        bool isConstant = expression.ConstantValue.HasValue;
        IOperation written = expression;
        while (written is IConversionOperation { IsImplicit: true } conversion)
        {
            written = conversion.Operand;
        }

        if (isConstant && (written.IsImplicit || (written != expression && written is ILiteralOperation)))
        {
            string literal = SyntaxText.Literal(expression.ConstantValue.Value, ScalarTypeText(type));
            return new(literal, Form.Uniform, type, Binding.Simple) { IsConstant = true, Constant = expression.ConstantValue.Value };
        }

        Value value = InOverflowContext(ScalarText(expression, []), expression, type) with
        {
            IsConstant = isConstant,
            Constant = expression.ConstantValue.Value,
        };
        return HasOwnType(expression, written) ? value : Cast(value, type);
    }

    private static bool HasOwnType(IOperation expression, IOperation written) =>
        written.Type.SameAs(expression.Type)
        && written.Syntax is not (ImplicitObjectCreationExpressionSyntax or CollectionExpressionSyntax or TupleExpressionSyntax)
        && !(written is IDefaultValueOperation && written.Syntax is LiteralExpressionSyntax)
        && !(written != expression && written is IConditionalOperation or ISwitchExpressionOperation);

    private Value Cast(Value scalar, ITypeSymbol type)
    {
        // C# would read (Name)[...] as an index.
        string operand = scalar.Text.StartsWith("[", StringComparison.Ordinal) ? $"({scalar})" : scalar.Primary;
        return scalar with { Text = $"({ScalarTypeText(type)}){operand}", Type = type, Binding = Binding.Prefix, Constant = null };
    }

    private Value LiftTuple(ITupleOperation tuple)
    {
        Form form = _variant.FormOf(tuple);
        IReadOnlyList<IFieldSymbol> fields = tuple.Type!.TupleElements();
        Value[] elements = LiftInOrder([.. tuple.Elements]);
        return TupleOf(
            [.. elements.Select((element, i) => InForm(Convert(element, fields[i].Type, isChecked: false, tuple), form, tuple))],
            tuple.Type!,
            form);
    }

    private Value LiftConditional(IConditionalOperation choice)
    {
        Value condition = Lift(choice.Condition);
        if (condition.Form == Form.Uniform)
        {
            return ChooseUniformly(choice, condition, () => LiftArm(choice.WhenTrue), () => LiftArm(choice.WhenFalse!));
        }

        if (IsHarmlessValue(choice.WhenTrue) && IsHarmlessValue(choice.WhenFalse!))
        {
            return Select(condition, Lift(choice.WhenTrue), Lift(choice.WhenFalse!));
        }

        Value taken = Snapshot(AmongActive(condition), "taken");
        Value notTaken = Snapshot(AmongActive(Not(taken)), "notTaken");
        Value chosen = Temporary("chosen", choice.Type!, Form.Varying);
        ChooseIn(taken, choice.WhenTrue, chosen);
        ChooseIn(notTaken, choice.WhenFalse!, chosen);
        return chosen;
    }

    /// <summary>Gives the lanes of a mask the value of one arm.</summary>
    private void ChooseIn(Value mask, IOperation arm, Value chosen)
    {
        if (IsHarmlessValue(arm))
        {
            Choose();
        }
        else
        {
            Branch(mask, Choose);
        }

        void Choose()
        {
            if (LiftArm(arm) is { } value)
            {
                _code.Line($"{chosen} = {Select(mask, value, chosen)};");
            }
        }
    }

    /// <summary>Null for an arm that throws.</summary>
    private Value? LiftArm(IOperation arm)
    {
        if (arm.WithoutImplicitConversions() is not IThrowOperation thrown)
        {
            return Lift(arm);
        }

        WriteThrow(thrown);
        return null;
    }

    /// <summary>All lanes take the same arm. It stays an expression unless an arm needs statements.</summary>
    private Value ChooseUniformly(IOperation choice, Value condition, Func<Value?> whenTrue, Func<Value?> whenFalse)
    {
        Form form = _variant.FormOf(choice);
        (Value? first, List<string> beforeFirst) = Prepare(whenTrue);
        (Value? second, List<string> beforeSecond) = Prepare(whenFalse);
        if (beforeFirst.Count + beforeSecond.Count == 0 && form != Form.Window)
        {
            return new($"{condition.AtLeast(Binding.Or)} ? {first} : {second}", form, choice.Type!, Binding.Loose);
        }

        if (!choice.Type.IsStorable())
        {
            throw new CannotLiftException(choice, "chooses between spans in a way that has no vector form", "Use an if statement.");
        }

        Value chosen = Temporary("chosen", choice.Type!, form);
        _code.Block($"if ({condition})", () => _code.Lines(first is null ? beforeFirst : [.. beforeFirst, $"{chosen} = {first};"]));
        _code.Block("else", () => _code.Lines(second is null ? beforeSecond : [.. beforeSecond, $"{chosen} = {second};"]));
        return chosen;

        (Value? Value, List<string> Before) Prepare(Func<Value?> lift)
        {
            Value? value = null;
            List<string> before = _code.Aside(() => { value = lift() is { } arm ? InForm(arm, form, choice) : null; });
            return (value, before);
        }
    }

    private Value LiftShortCircuit(IBinaryOperation both)
    {
        bool isAnd = both.OperatorKind == BinaryOperatorKind.ConditionalAnd;
        Value left = Lift(both.LeftOperand);
        if (left.Form == Form.Uniform)
        {
            var decided = new Value(isAnd ? "false" : "true", Form.Uniform, BoolType, Binding.Simple);
            return isAnd
                ? ChooseUniformly(both, left, () => Lift(both.RightOperand), () => decided)
                : ChooseUniformly(both, left, () => decided, () => Lift(both.RightOperand));
        }

        if (IsHarmlessValue(both.RightOperand))
        {
            Value right = Broadcast(Lift(both.RightOperand));
            return isAnd ? And(left, right) : Or(left, right);
        }

        Value result = Snapshot(isAnd ? AmongActive(left) : left, isAnd ? "both" : "either");
        Value undecided = isAnd ? result : Snapshot(AmongActive(Not(result)), "undecided");
        Branch(undecided, () => _code.Line($"{result} {(isAnd ? "&=" : "|=")} {Broadcast(Lift(both.RightOperand))};"));
        return result;
    }
}
