using Microsoft.CodeAnalysis;

namespace SpecializedQmc.Generators.Lifting;

// Moving values between their forms, into temporaries, and into and out of single lanes.
internal sealed partial class VariantWriter
{
    private static Value Vector(string text, ITypeSymbol type, Binding binding = Binding.Primary) => new(text, Form.Varying, type, binding);

    /// <summary>The variables that hold a value: three for a window, and otherwise one.</summary>
    private static Value[] Parts(Value value) => value.Bounds is (Value start, Value length) ? [value, start, length] : [value];

    private static Value TupleOf(IReadOnlyList<Value> elements, ITypeSymbol type, Form form) =>
        new($"({string.Join(", ", elements)})", form, type) { Elements = elements };

    private static Value Infix(Value left, string symbol, Value right, Binding binding) =>
        Vector($"{left.AtLeast(binding)} {symbol} {right.AtLeast(binding + 1)}", left.Type, binding) with
        {
            Operands = (left, symbol, right),
        };

    private static Value And(Value left, Value right) => Infix(left, "&", right, Binding.And);

    private static Value Or(Value left, Value right) => Infix(left, "|", right, Binding.Or);

    private static Value Not(Value operand) => Vector($"~{operand.Primary}", operand.Type, Binding.Prefix);

    private static Value Call(string function, ITypeSymbol type, params object[] arguments) =>
        Vector($"{function}({string.Join(", ", arguments)})", type);

    private Value IntConstant(string text) => new(text, Form.Uniform, IntType, Binding.Simple) { IsConstant = true };

    /// <summary>Declares a temporary. With no value it is 0, since C# cannot see which lanes get one later.</summary>
    private Value Temporary(string name, ITypeSymbol type, Form form, string value = "default")
    {
        var temporary = new Value(_locals.Fresh(name), form, type, Binding.Simple);
        _code.Line($"{TypeText(temporary)} {temporary} = {value};");
        return temporary;
    }

    /// <summary>Computes a value now, so that later writes cannot change it.</summary>
    private Value Snapshot(Value value, string name = "value") => value switch
    {
        { IsConstant: true } => value,
        { Elements: { } elements } => TupleOf([.. elements.Select(element => Snapshot(element, name))], value.Type, value.Form),
        _ => Temporary(name, value.Type, value.Form, value.Text) with
        {
            Bounds = value.Bounds is (Value start, Value length) ? (Snapshot(start, "start"), Snapshot(length, "length")) : null,
        },
    };

    /// <summary>Makes a value safe to mention several times, or not at all.</summary>
    private Value Named(Value value, string name = "value") => value switch
    {
        { Elements: { } elements } => TupleOf([.. elements.Select(element => Named(element, name))], value.Type, value.Form),
        { Bounds: (Value start, Value length) } =>
            Named(value with { Bounds = null }, name) with { Bounds = (Named(start, "start"), Named(length, "length")) },
        { Binding: Binding.Simple } => value,
        _ => Snapshot(value, name),
    };

    /// <summary>An element of a named tuple.</summary>
    private static Value ElementOf(Value tuple, int position)
    {
        IFieldSymbol field = tuple.Type.TupleElements()[position];
        return tuple.Elements?[position]
            ?? new(FormattableString.Invariant($"{tuple.Primary}.Item{position + 1}"), tuple.Form, field.Type, Binding.Simple);
    }

    private Value[] ElementsOf(Value tuple)
    {
        Value named = Named(tuple, "tuple");
        return [.. tuple.Type.TupleElements().Select((_, position) => ElementOf(named, position))];
    }

    /// <summary>Repeats a uniform value in every lane.</summary>
    private Value Broadcast(Value value)
    {
        if (value.Form != Form.Uniform)
        {
            return value;
        }

        if (value.Type.IsVectorTuple())
        {
            return TupleOf([.. ElementsOf(value).Select(Broadcast)], value.Type, Form.Varying);
        }

        string text = value.Type.Kind() switch
        {
            null => $"new {TypeText(value.Type, Form.Varying)}({value})",
            LaneKind.Bool when value.Text is "true" or "false" => $"{Words.Mask}.{(value.Text == "true" ? "AllBitsSet" : "Zero")}",
            LaneKind.Bool => $"({value.AtLeast(Binding.Or)} ? {Words.Mask}.AllBitsSet : {Words.Mask}.Zero)",
            _ => $"{Vectors}.Create({AsNumber(value)})",
        };
        return Vector(text, value.Type) with { IsConstant = value.IsConstant };
    }

    private static string AsNumber(Value scalar) => scalar.Type.TypeKind == TypeKind.Enum ? $"(int){scalar.Primary}" : scalar.Text;

    /// <summary>Raises a value to the form of the place that it goes to.</summary>
    private Value InForm(Value value, Form form, IOperation source)
    {
        if (value.Form == form)
        {
            return value;
        }

        if (form == Form.Varying)
        {
            return Broadcast(value);
        }

        if (form == Form.Window && value.Form == Form.VectorSpan)
        {
            Value span = Named(value, "span");
            Value length = Call($"{Vectors}.Create", IntType, $"{span}.Length");
            return span with { Form = Form.Window, Bounds = (Vector($"{Words.Ints}.Zero", IntType, Binding.Simple), length) };
        }

        throw new CannotLiftException(
            source, "mixes spans of shared memory with the point's own, or picks one for each lane", "Use one span, and an index into it.");
    }

    /// <summary>The new value in the lanes of a mask, and the old one in the others.</summary>
    private Value Select(Value mask, Value value, Value old)
    {
        if (old.Type.IsVectorTuple())
        {
            Value named = Named(mask, "taken");
            Value[] elements = [.. ElementsOf(Broadcast(value)).Zip(ElementsOf(Broadcast(old)), (a, b) => Select(named, a, b))];
            return TupleOf(elements, old.Type, Form.Varying);
        }

        if (old.Type.Kind() is not { } kind)
        {
            return Call($"{Broadcast(old).Primary}.With", old.Type, $"{Lifted}.Active({mask})", Broadcast(value));
        }

        string typed = kind.Element() == "double" ? mask.Text : $"{Vectors}.As<double, {kind.Element()}>({mask})";
        return Call($"{Vectors}.ConditionalSelect", old.Type, typed, Broadcast(value), Broadcast(old));
    }

    /// <summary>A named value as the scalar method sees it in the current lane.</summary>
    private string InThisLane(Value value)
    {
        if (value.Form == Form.Uniform)
        {
            return value.Primary;
        }

        if (value.Type.IsVectorTuple())
        {
            return $"(({ScalarTypeText(value.Type)})({string.Join(", ", ElementsOf(value).Select(InThisLane))}))";
        }

        return value.Type.Kind() switch
        {
            LaneKind.Bool => $"{Lifted}.IsSet({value}, {_lane})",
            LaneKind.Int when value.Type.TypeKind == TypeKind.Enum => $"(({ScalarTypeText(value.Type)}){value.Primary}[2 * {_lane}])",
            LaneKind.Int or LaneKind.Float => $"{value.Primary}[2 * {_lane}]",
            _ => $"{value.Primary}[{_lane}]",
        };
    }

    /// <summary>Stores a scalar in the current lane of a variable.</summary>
    private void SetThisLane(Value variable, Value scalar)
    {
        if (variable.Form == Form.Uniform)
        {
            _code.Line($"{variable} = {scalar};");
        }
        else if (variable.Type.IsVectorTuple())
        {
            Value[] elements = ElementsOf(scalar);
            for (int position = 0; position < elements.Length; position++)
            {
                SetThisLane(ElementOf(variable, position), elements[position]);
            }
        }
        else if (variable.Type.Kind() is { } kind)
        {
            _code.Line($"{Lifted}.SetLane<{Words.VectorOf(kind)}, {kind.Keyword()}>(ref {variable}, {_lane}, {AsNumber(scalar)});");
        }
        else
        {
            _code.Line($"{variable}[{_lane}] = {scalar};");
        }
    }
}
