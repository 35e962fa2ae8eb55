using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace SpecializedQmc.Generators.Lifting;

// Elements of spans and arrays, at an index that is uniform or that differs between lanes.
internal sealed partial class VariantWriter
{
    /// <summary>An int, or <c>^int</c>. A uniform Index of any kind also serves a span whose length is uniform.</summary>
    private bool IsLiftedIndex(IOperation index, Form container) =>
        index.Type?.SpecialType == SpecialType.System_Int32
        || index is IUnaryOperation { OperatorKind: UnaryOperatorKind.Hat }
        || (index is IConversionOperation { Operand.Type.SpecialType: SpecialType.System_Int32 } && index.Type.Is("System.Index"))
        || (container == Form.VectorSpan && _variant.FormOf(index) == Form.Uniform);

    /// <summary>An index as a vector of offsets from the start.</summary>
    private Value LiftOffset(IOperation index, Value length) => index switch
    {
        IUnaryOperation { OperatorKind: UnaryOperatorKind.Hat } fromEnd =>
            Infix(Broadcast(length), "-", Broadcast(Lift(fromEnd.Operand)), Binding.Sum),
        IConversionOperation fromStart when index.Type.Is("System.Index") => Broadcast(Lift(fromStart.Operand)),
        _ => Broadcast(Lift(index)),
    };

    /// <summary>Null for a read that has no vector form.</summary>
    private Value? LiftElement(IOperation element, IOperation container, IOperation index)
    {
        Form form = _variant.FormOf(container);
        if (!IsLiftedIndex(index, form) || form == Form.Varying)
        {
            return null;
        }

        if (form != Form.Uniform)
        {
            return PlaceOfElement(container, index, isFixedEarly: false, isOnlyRead: true).Read();
        }

        if (element.Type.Kind() is null or LaneKind.Bool || element.Type!.TypeKind == TypeKind.Enum)
        {
            return null;
        }

        bool isRepeated = index is IUnaryOperation { OperatorKind: UnaryOperatorKind.Hat };
        Value table = _variant.HasWrites(element) ? Snapshot(Lift(container), "table") : Lift(container);
        table = isRepeated ? Named(table, "table") : table;
        Value offset = LiftOffset(index, LengthOf(table));
        return Call($"{Lifted}.Gather<{element.Type.Kind()!.Value.Element()}>", element.Type, table, offset, Mask);
    }

    private Value LengthOf(Value span) => span.Bounds?.Length ?? new($"{span.Primary}.Length", Form.Uniform, IntType);

    private Place PlaceOfElement(IOperation container, IOperation index, bool isFixedEarly, bool isOnlyRead = false)
    {
        bool orderMatters = isFixedEarly || _variant.HasWrites(container) || _variant.HasWrites(index);
        Value span = Lift(container);
        span = orderMatters && (span.Binding != Binding.Simple || IsReassigned(container)) ? Snapshot(span, "span") : Named(span, "span");
        return PlaceIn(span, index, orderMatters, isOnlyRead);
    }

    private Place PlaceIn(Value span, IOperation index, bool orderMatters, bool isOnlyRead)
    {
        ITypeSymbol type = span.Type.SpanElement();
        if (span.Form == Form.VectorSpan && _variant.FormOf(index) == Form.Uniform)
        {
            Value element = Vector($"{span}[{Keep(Lift(index))}]", type);
            return new(() => element, value => Store(element, Broadcast(value), isMasked: !AllLanesActive, index));
        }

        Value offset = LiftOffset(index, LengthOf(span));
        if (span.Bounds is (Value start, Value length))
        {
            offset = Infix(start, "+", Call($"{Lifted}.CheckIndex", IntType, offset, length, Mask), Binding.Sum);
        }

        offset = Keep(offset);
        return new(() => ReadVarying(span, offset), value => _code.Line($"{Lifted}.Write({span}, {offset}, {Broadcast(value)}, {Mask});"));

        Value Keep(Value place) => orderMatters ? Snapshot(place, "index") : isOnlyRead ? place : Named(place, "index");
    }

    /// <summary>Whether a span variable is ever pointed elsewhere.</summary>
    private bool IsReassigned(IOperation span) => span.Variable() is not { } variable
        || Function.IsByReference(variable)
        || Function.Body.Tree().SelectMany(_variant.WrittenVariables).Any(variable.SameAs);

    private Value ReadVarying(Value span, Value offset)
    {
        ITypeSymbol type = span.Type.SpanElement();
        return Call($"{Lifted}.Read<{type.Kind()!.Value.Element()}>", type, span, offset, Mask);
    }
}
