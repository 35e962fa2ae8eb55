using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace SpecializedQmc.Generators.Lifting;

// Spans of vectors: making scratch, and cutting slices.
internal sealed partial class VariantWriter
{
    /// <summary>An element takes up to 64 bytes in lanes. Scratch of more than this many, 32 KB, comes from the heap.</summary>
    private const int MostOnStack = 512;

    private Value LiftSpan(IOperation span)
    {
        if (span.SlicedSpan() is { } whole)
        {
            return span is IConversionOperation ? Lift(whole) with { Type = span.Type! } : LiftSlice(span, whole);
        }

        if (span is IConditionalOperation choice)
        {
            return LiftConditional(choice);
        }

        if (span is IConversionOperation { Operand: ICollectionExpressionOperation items })
        {
            return LiftSpan(items);
        }

        ITypeSymbol type = span.Type.IsSpan() ? span.Type! : span.Parent!.Type!;
        if (!type.IsSpan() || type.SpanElement().Kind() is not { } kind)
        {
            throw new CannotLiftException(span, "has scratch of a type that no vector holds", "Use double, float, int, long or bool.");
        }

        string element = Words.VectorOf(kind);
        string cast = $"({TypeText(type, Form.VectorSpan)})";
        IOperation[] parts = [.. (span.AsLargeScratch() ?? span).Children()];
        if (span is ICollectionExpressionOperation)
        {
            return new($"{cast}[{Items(parts)}]", Form.VectorSpan, type, Binding.Prefix);
        }

        // The first part of a stackalloc is its length, also where the items give that.
        if (span.Syntax is ImplicitStackAllocArrayCreationExpressionSyntax
            or StackAllocArrayCreationExpressionSyntax { Initializer: not null })
        {
            IOperation[] initial = [.. parts.Skip(1)];
            return new($"stackalloc {element}[] {{ {Items(initial)} }}", Form.VectorSpan, type, Binding.Loose);
        }

        return new(Scratch(element, parts[0]), Form.VectorSpan, type, Binding.Loose);

        string Items(IOperation[] values) => string.Join(", ", LiftInOrder(values).Select(Broadcast));
    }

    private string Scratch(string element, IOperation size)
    {
        if (_variant.FormOf(size) != Form.Uniform)
        {
            throw new CannotLiftException(
                size, "has scratch whose length differs between lanes", "Give it the greatest length, and slice it.");
        }

        Value length = _variant.HasWrites(size) ? Snapshot(Lift(size), "length") : Lift(size);
        return size.ConstantValue.Value is int and <= MostOnStack
            ? $"stackalloc {element}[{length}]"
            : FormattableString.Invariant(
                $"{length.AtLeast(Binding.Sum)} <= {MostOnStack} ? stackalloc {element}[{length}] : new {element}[{length}]");
    }

    private Value LiftLength(IOperation measure, IOperation span)
    {
        Value measured = Lift(span);
        string name = ((IPropertyReferenceOperation)measure).Property.Name;
        if (measured.Bounds is not (_, Value length))
        {
            return new($"{measured.Primary}.{name}", Form.Uniform, measure.Type!);
        }

        return name == "Length" ? length : Compare("Equals", length, IntConstant("0"));
    }

    private Value LiftSlice(IOperation slice, IOperation whole)
    {
        IArgumentOperation[] arguments = [.. slice.Children().OfType<IArgumentOperation>()];
        IOperation? range = (slice as IImplicitIndexerReferenceOperation)?.Argument;
        if (_variant.FormOf(slice) == Form.VectorSpan)
        {
            Value[] values = LiftInOrder([whole, .. range is null ? arguments.Select(argument => argument.Value) : [range]]);
            string cut = range is null
                ? $".Slice({string.Join<Value>(", ", arguments.InParameterOrder(values.Skip(1)))})"
                : $"[{values[1]}]";
            return new(values[0].Primary + cut, Form.VectorSpan, slice.Type!);
        }

        bool orderMatters = _variant.HasWrites(slice);
        Value window = Keep(InForm(Lift(whole), Form.Window, whole));
        Value available = window.Bounds!.Value.Length;
        if (range is null)
        {
            Value[] bounds = arguments.InParameterOrder(arguments.Select(argument => Keep(Broadcast(Lift(argument.Value)))));
            return Cut(window, bounds[0], bounds.Length > 1 ? bounds[1] : Infix(available, "-", bounds[0], Binding.Sum));
        }

        if (range is not IRangeOperation { LeftOperand: var from, RightOperand: var to }
            || !new[] { from, to }.All(end => end is null || IsLiftedIndex(end, Form.Window)))
        {
            throw new CannotLiftException(range, "slices by a Range or Index that is kept in a variable", "Use Slice with ints.");
        }

        Value start = Keep(from is null ? Broadcast(IntConstant("0")) : LiftOffset(from, available));
        Value stop = to is null ? available : LiftOffset(to, available);
        return Cut(window, start, Infix(stop, "-", start, Binding.Sum));

        // The span of a window is not copied, so that an assignment can see that it is cut from the same one.
        Value Keep(Value value) => value switch
        {
            _ when !orderMatters => Named(value, "bound"),
            { Bounds: (Value first, Value length) } =>
                Named(value with { Bounds = (Snapshot(first, "start"), Snapshot(length, "length")) }),
            _ => Snapshot(value, "bound"),
        };
    }

    private Value Cut(Value window, Value start, Value length)
    {
        (Value offset, Value available) = window.Bounds!.Value;
        length = Named(length, "length");
        Value isNegative = AsMask(Call($"{Vectors}.IsNegative", IntType, Or(start, length)));
        Guard(Or(isNegative, Compare("GreaterThan", length, Infix(available, "-", start, Binding.Sum))), "ArgumentOutOfRangeException");
        return window with { Bounds = (offset.Text == $"{Words.Ints}.Zero" ? start : Infix(offset, "+", start, Binding.Sum), length) };
    }

    /// <summary>Clear, Fill and CopyTo on whole spans of vectors. False for any other call.</summary>
    private bool TryWriteSpanCommand(IOperation command)
    {
        if (command is not IInvocationOperation { TargetMethod.Name: "Clear" or "Fill" or "CopyTo", Instance: { } receiver } call
            || _variant.FormOf(receiver) != Form.VectorSpan
            || call.Arguments.Any(argument => argument.Value.Type.IsSpan() && _variant.FormOf(argument.Value) != Form.VectorSpan)
            || (call.TargetMethod.Name == "CopyTo" && !AllLanesActive))
        {
            return false;
        }

        Value[] values = LiftInOrder([receiver, .. call.Arguments.Select(argument => argument.Value)]);
        if (AllLanesActive)
        {
            _code.Line($"{values[0].Primary}.{call.TargetMethod.Name}({string.Join(", ", values.Skip(1).Select(Broadcast))});");
            return true;
        }

        Value element = Vector(_locals.Fresh("element"), receiver.Type!.SpanElement(), Binding.Simple);
        Value filling = values.Length > 1 ? Snapshot(Broadcast(values[1])) : Vector($"{TypeText(element)}.Zero", element.Type);
        _code.Block($"foreach (ref {TypeText(element)} {element} in {values[0]})", () => Store(element, filling, isMasked: true, command));
        return true;
    }
}
