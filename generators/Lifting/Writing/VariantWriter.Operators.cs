using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace SpecializedQmc.Generators.Lifting;

// Operators and conversions on vectors, with the meaning that C# gives them.
internal sealed partial class VariantWriter
{
    private static readonly Dictionary<BinaryOperatorKind, (string Symbol, Binding Binding)> Symbols = new()
    {
        [BinaryOperatorKind.Add] = ("+", Binding.Sum),
        [BinaryOperatorKind.Subtract] = ("-", Binding.Sum),
        [BinaryOperatorKind.Multiply] = ("*", Binding.Product),
        [BinaryOperatorKind.Divide] = ("/", Binding.Product),
        [BinaryOperatorKind.Remainder] = ("%", Binding.Product),
        [BinaryOperatorKind.LeftShift] = ("<<", Binding.Shift),
        [BinaryOperatorKind.RightShift] = (">>", Binding.Shift),
        [BinaryOperatorKind.UnsignedRightShift] = (">>>", Binding.Shift),
        [BinaryOperatorKind.And] = ("&", Binding.And),
        [BinaryOperatorKind.ExclusiveOr] = ("^", Binding.Xor),
        [BinaryOperatorKind.Or] = ("|", Binding.Or),
    };

    private Value? LiftBinary(IBinaryOperation binary)
    {
        if (binary.LeftOperand.Type.Kind() is null || binary.RightOperand.Type.Kind() is null || binary.Type.Kind() is null)
        {
            return null;
        }

        Value[] operands = LiftInOrder(binary.LeftOperand, binary.RightOperand);
        return Symbols.ContainsKey(binary.OperatorKind)
            ? Calculate(binary.OperatorKind, operands[0], operands[1], binary.IsChecked) with { Type = binary.Type! }
            : Relate(binary.OperatorKind, operands[0], operands[1]);
    }

    /// <summary>At least one operand varies.</summary>
    private Value Calculate(BinaryOperatorKind operation, Value left, Value right, bool isChecked)
    {
        (string symbol, Binding binding) = Symbols[operation];
        bool isInteger = left.Kind.IsInteger();
        return operation switch
        {
            BinaryOperatorKind.Add or BinaryOperatorKind.Subtract when isInteger && isChecked => AddChecked(left, symbol, right),
            BinaryOperatorKind.Multiply when isInteger && isChecked =>
                EachLane(left.Type, lane => $"checked({lane[0]} * {lane[1]})", left, right),
            BinaryOperatorKind.Divide or BinaryOperatorKind.Remainder when left.Kind == LaneKind.Int => DivideInts(operation, left, right),
            BinaryOperatorKind.Divide when isInteger => ByScalarOperator(),
            BinaryOperatorKind.Remainder => ByScalarOperator(),
            _ when binding == Binding.Shift => right.Form == Form.Uniform ? Infix(left, symbol, right, binding) : ByScalarOperator(),

            // .NET multiplies a vector by a scalar on either side, and divides it by one.
            BinaryOperatorKind.Multiply => Infix(left, symbol, right, binding),
            BinaryOperatorKind.Divide when ExactInverse(right) is { } inverse => Infix(left, "*", inverse, binding),
            BinaryOperatorKind.Divide => Infix(Broadcast(left), symbol, right, binding),
            _ => Infix(Broadcast(left), symbol, Broadcast(right), binding),
        };

        Value ByScalarOperator() => EachLane(left.Type, lane => $"{lane[0]} {symbol} {lane[1]}", left, right);
    }

    /// <summary>Dividing by a power of two is multiplying by its inverse. The JIT sees that in scalar code only.</summary>
    private static Value? ExactInverse(Value divisor) =>
        divisor.Constant is double number and >= 2 and <= int.MaxValue && number == (int)number && ((int)number & ((int)number - 1)) == 0
            ? new(SyntaxText.Literal(1 / number, "double"), Form.Uniform, divisor.Type, Binding.Simple)
            : null;

    /// <summary>A sum overflows where its sign differs from that of both terms; a − b = c is the sum a = b + c.</summary>
    private Value AddChecked(Value left, string symbol, Value right)
    {
        Value a = Named(Broadcast(left), "left");
        Value b = Named(Broadcast(right), "right");
        Value result = Snapshot(Infix(a, symbol, b, Binding.Sum), "sum");
        string signs = symbol == "+" ? $"({result} ^ {a}) & ({result} ^ {b})" : $"({a} ^ {b}) & ({a} ^ {result})";
        Guard(AsMask(Call($"{Vectors}.IsNegative", a.Type, signs)), "OverflowException");
        return result;
    }

    /// <summary>A quotient of doubles is close enough to that of two ints to have the same whole part.</summary>
    private Value DivideInts(BinaryOperatorKind operation, Value left, Value right)
    {
        Value dividend = Named(Broadcast(left), "dividend");
        Value divisor = Named(right, "divisor");
        bool isSafe = right.Constant is int and not (0 or -1);
        if (!isSafe)
        {
            Guard(Compare("Equals", divisor, IntConstant("0")), "DivideByZeroException");
            Value isLeast = Compare("Equals", dividend, IntConstant("int.MinValue"));
            Guard(And(isLeast, Compare("Equals", divisor, IntConstant("-1"))), "OverflowException");
        }

        string by = divisor.Form == Form.Uniform ? divisor.Primary : $"{Lifted}.ToDoubles({divisor})";
        string exact = $"{Lifted}.ToDoubles({dividend}) / {by}";
        Value quotient = Call($"{Lifted}.ToInts", left.Type, exact);
        return operation == BinaryOperatorKind.Divide
            ? quotient
            : Infix(dividend, "-", Infix(quotient, "*", divisor, Binding.Product), Binding.Sum);
    }

    private Value Relate(BinaryOperatorKind relation, Value left, Value right)
    {
        if (left.Kind == LaneKind.Bool)
        {
            Value differ = Infix(Broadcast(left), "^", Broadcast(right), Binding.Xor);
            return relation == BinaryOperatorKind.Equals ? Not(differ) : differ;
        }

        // Roslyn names the other relations as the vector methods are named.
        return relation == BinaryOperatorKind.NotEquals ? Not(Compare("Equals", left, right)) : Compare(relation.ToString(), left, right);
    }

    private Value Compare(string method, Value left, Value right) =>
        AsMask(Call($"{Vectors}.{method}<{left.Kind.Element()}>", left.Type, Broadcast(left), Broadcast(right)));

    /// <summary>A comparison gives a vector of its operands' type.</summary>
    private Value AsMask(Value compared) => compared.Kind == LaneKind.Double
        ? compared with { Type = BoolType }
        : Call($"{Vectors}.As<{compared.Kind.Element()}, double>", BoolType, compared);

    private Value? LiftUnary(IUnaryOperation unary)
    {
        if (unary.Type.Kind() is null || unary.Operand.Type.Kind() is null)
        {
            return null;
        }

        Value operand = Lift(unary.Operand);
        return unary.OperatorKind switch
        {
            UnaryOperatorKind.Plus => operand,
            UnaryOperatorKind.Minus when unary.IsChecked && operand.Kind.IsInteger() =>
                EachLane(operand.Type, lane => $"checked(-{lane[0]})", operand),
            UnaryOperatorKind.Minus => Vector($"-{operand.Primary}", operand.Type, Binding.Prefix),
            _ => Not(operand),
        };
    }

    private static bool CanConvert(ITypeSymbol? from, ITypeSymbol? to) => from.HasVectors() && to.HasVectors();

    /// <summary>Converts between numbers, enums, and tuples of them.</summary>
    private Value Convert(Value value, ITypeSymbol type, bool isChecked, IOperation source)
    {
        if (value.Type.SameAs(type))
        {
            return value;
        }

        if (value.Form == Form.Uniform)
        {
            return Cast(value with { Elements = null }, type);
        }

        if (value.Type.IsVectorTuple() && type.IsVectorTuple())
        {
            Value[] elements = [.. ElementsOf(value)
                .Zip(type.TupleElements(), (element, field) => Convert(element, field.Type, isChecked, source))];
            return TupleOf(elements, type, value.Form);
        }

        if (!type.IsStorable() || !value.Type.IsStorable())
        {
            throw new CannotLiftException(source, "converts a span inside a tuple or a foreach", "Use a statement of its own.");
        }

        string? text = (value.Type.Kind(), type.Kind()) switch
        {
            (null, _) or (_, null) => null,
            var (from, to) when from == to => value.Text,
            (LaneKind.Int, LaneKind.Long) => $"{Lifted}.ToLongs({value})",
            (_, LaneKind.Int or LaneKind.Long) when isChecked => null,
            (LaneKind.Int or LaneKind.Float, LaneKind.Double) => $"{Lifted}.ToDoubles({value})",
            (LaneKind.Long or LaneKind.Double, LaneKind.Int) => $"{Lifted}.ToInts({value})",
            (LaneKind.Double, LaneKind.Float) => $"{Lifted}.ToFloats({value})",
            (LaneKind.Long, LaneKind.Double) => $"{Vectors}.ConvertToDouble({value})",
            (LaneKind.Double, LaneKind.Long) => $"{Vectors}.ConvertToInt64({value})",
            (LaneKind.Int, LaneKind.Float) => $"{Vectors}.ConvertToSingle({value})",
            (LaneKind.Float, LaneKind.Int) => $"{Vectors}.ConvertToInt32({value})",
            (LaneKind.Float, LaneKind.Long) => $"{Vectors}.ConvertToInt64({Lifted}.ToDoubles({value}))",

            // A long would be rounded twice on its way through a double.
            _ => null,
        };
        return text is null
            ? EachLane(type, lane => $"{(isChecked ? "checked" : "unchecked")}(({ScalarTypeText(type)}){lane[0]})", value)
            : Vector(text, type, text == value.Text ? value.Binding : Binding.Primary);
    }
}
