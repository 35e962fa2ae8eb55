using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace SpecializedQmc.Generators.Lifting;

// Assignments, which spare the lanes that are switched off and will read the place later.
internal sealed partial class VariantWriter
{
    /// <summary>Whether an assignment has a form here. Others, such as one to a field of a struct, keep their text.</summary>
    private bool IsLiftedAssignment(IOperation operation) =>
        operation is IAssignmentOperation or IIncrementOrDecrementOperation
        && !_variant.Calls.IsUnknown(operation)
        && operation.Targets().All(IsLiftedPlace)
        && operation switch
        {
            ISimpleAssignmentOperation => true,
            IDeconstructionAssignmentOperation deconstruction => CanTakeApart(deconstruction.Target, deconstruction.Value),
            ICompoundAssignmentOperation compound => IsVaryingNumber(compound.Target) && compound.Value.Type.Kind() is not null
                && (compound.Value.Type.Kind() == compound.Type.Kind() || Symbols[compound.OperatorKind].Binding == Binding.Shift),
            _ => IsVaryingNumber(operation.Targets().First()),
        };

    private bool IsVaryingNumber(IOperation place) => place.Type.Kind() is not null && _variant.FormOf(place) != Form.Uniform;

    private bool IsLiftedPlace(IOperation place)
    {
        if (place.AsElement() is not var (container, index))
        {
            return place is IDiscardOperation || place.Variable() is not null
                || (place is IFieldReferenceOperation { Instance: { } tuple } field
                    && TuplePosition(field) is not null && IsLiftedPlace(tuple));
        }

        return _variant.FormOf(container) >= Form.VectorSpan
            ? IsLiftedIndex(index, _variant.FormOf(container))
            : throw new CannotLiftException(place, "writes to memory that all points share", "Use stackalloc scratch.");
    }

    private bool CanTakeApart(IOperation target, IOperation value) => target.AsTuple() is not { } places
        || (value.WithoutImplicitConversions() is ITupleOperation values
            ? places.Elements.Zip(values.Elements, CanTakeApart).All(can => can)
            : value.WithoutImplicitConversions().Type.IsVectorTuple());

    /// <summary>Writes the assignment, and gives its value if that is needed.</summary>
    private Value? Assign(IOperation assignment, bool needsValue)
    {
        if (assignment is IDeconstructionAssignmentOperation deconstruction)
        {
            Deconstruct(deconstruction);
            return needsValue ? throw new CannotLiftException(assignment, "uses the value of a deconstruction", "Use a statement.") : null;
        }

        IOperation target = assignment.Targets().First();
        IOperation? source = (assignment as IAssignmentOperation)?.Value;
        bool sourceWrites = source is not null && _variant.HasWrites(source);
        Place place = PlaceOf(target, assignment, isFixedEarly: sourceWrites);
        Value? old = assignment is ISimpleAssignmentOperation ? null : place.Read();
        bool givesOld = needsValue && assignment is IIncrementOrDecrementOperation { IsPostfix: true };
        old = old is not null && (sourceWrites || givesOld) ? Snapshot(old, "before") : old;

        Value value = assignment switch
        {
            ICompoundAssignmentOperation compound => Calculate(compound.OperatorKind, old!, Lift(compound.Value), compound.IsChecked),
            IIncrementOrDecrementOperation step => Calculate(
                step.Kind == OperationKind.Increment ? BinaryOperatorKind.Add : BinaryOperatorKind.Subtract,
                old!,
                Vector($"{Words.VectorOf(old!.Kind)}.One", old.Type),
                step.IsChecked),
            _ => Lift(source!),
        };
        value = needsValue && !givesOld ? Snapshot(value, "assigned") : value;
        place.Write(value);
        return !needsValue ? null : givesOld ? old : InForm(value, _variant.FormOf(assignment), assignment);
    }

    /// <summary>C# finds all places, then computes all values, and then assigns.</summary>
    private void Deconstruct(IDeconstructionAssignmentOperation deconstruction)
    {
        IOperation[] targets = [.. deconstruction.Targets()];
        Place[] places = [.. targets.Select(target => PlaceOf(target, deconstruction, isFixedEarly: true))];
        bool onlyDeclares = targets.All(
            target => target is IDiscardOperation || (target.Variable() is { } own && deconstruction.Declares(own)));
        bool isDirect = onlyDeclares && !_variant.HasWrites(deconstruction.Value);
        Value[] values = [.. TakeApart(deconstruction.Target, deconstruction.Value, isDirect)];
        for (int i = 0; i < places.Length; i++)
        {
            places[i].Write(Convert(values[i], targets[i].Type!, isChecked: false, deconstruction));
        }
    }

    private IEnumerable<Value> TakeApart(IOperation target, IOperation value, bool isDirect)
    {
        if (target.AsTuple() is { } places && value.WithoutImplicitConversions() is ITupleOperation values)
        {
            return places.Elements
                .Zip(values.Elements, (place, element) => TakeApart(place, element, isDirect))
                .SelectMany(leaves => leaves);
        }

        Value whole = Lift(target.AsTuple() is null ? value : value.WithoutImplicitConversions());
        return LeavesOf(target, isDirect ? whole : Snapshot(whole));
    }

    private IEnumerable<Value> LeavesOf(IOperation target, Value value) =>
        target.AsTuple() is { } places ? places.Elements.Zip(ElementsOf(value), LeavesOf).SelectMany(leaves => leaves) : [value];

    /// <param name="target">What is written.</param>
    /// <param name="write">The operation that writes it.</param>
    /// <param name="isFixedEarly">Whether something runs between finding the place and writing it that could move it.</param>
    private Place PlaceOf(IOperation target, IOperation write, bool isFixedEarly)
    {
        if (target is IDiscardOperation)
        {
            return new(() => throw new InvalidOperationException("A discard has no value."), value => Snapshot(value, "unused"));
        }

        if (target.AsElement() is var (container, index))
        {
            return PlaceOfElement(container, index, isFixedEarly);
        }

        ISymbol variable = target.HoldingVariable()!;
        Value place = WithinVariable(target);
        if (write is IDeconstructionAssignmentOperation && write.Declares(variable))
        {
            return new(() => place, value => Declare(variable, value, write));
        }

        bool isMasked = place.Form != Form.Uniform && _variant.NeedsMask(variable, write);
        return new(() => place, value => Store(place, InForm(value, place.Form, write), isMasked, write));
    }

    /// <summary>A variable, or an element of a tuple in one.</summary>
    private Value WithinVariable(IOperation place) => place is IFieldReferenceOperation field
        ? ElementOf(WithinVariable(field.Instance!), TuplePosition(field)!.Value)
        : VariableValue(place.Variable()!);

    private void Store(Value place, Value value, bool isMasked, IOperation write)
    {
        if (place.Bounds is not (Value start, Value length))
        {
            value = isMasked ? Select(Mask, value, place) : value;
            _code.Line(value.Operands is var (left, symbol, right) && left.Text == place.Text
                ? $"{place} {symbol}= {right};"
                : $"{place} = {value};");
            return;
        }

        // All lanes of a window are cut from one span.
        if (isMasked && value.Text != place.Text)
        {
            throw new CannotLiftException(write, "gives some lanes another span", "Use one span, and an index into it.");
        }

        Value newStart = Snapshot(value.Bounds!.Value.Start, "start");
        Value newLength = Snapshot(value.Bounds.Value.Length, "length");
        _code.Lines(value.Text == place.Text ? [] : [$"{place} = {value};"]);
        Store(start, newStart, isMasked, write);
        Store(length, newLength, isMasked, write);
    }

    private sealed record Place(Func<Value> Read, Action<Value> Write);
}
