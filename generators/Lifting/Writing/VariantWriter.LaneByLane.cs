using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace SpecializedQmc.Generators.Lifting;

// Running scalar text for each active lane.
internal sealed partial class VariantWriter
{
    private string ForEachLane => $"foreach (int {_lane} in {Lifted}.Active({Mask}))";

    /// <summary>Applies a scalar formula to each active lane of some values.</summary>
    private Value EachLane(ITypeSymbol type, Func<string[], string> formula, params Value[] operands)
    {
        Value[] named = [.. operands.Select(operand => Named(operand, "operand"))];
        Value result = Temporary("byLane", type, Form.Varying);
        _code.Block(ForEachLane, () => SetThisLane(result, new(formula([.. named.Select(InThisLane)]), Form.Uniform, type, Binding.Loose)));
        return result;
    }

    /// <param name="operation">Whose text runs.</param>
    /// <param name="operands">Its parts that are already computed.</param>
    /// <param name="inEachLane">Whether it runs for each active lane, or once.</param>
    /// <param name="type">The type of its value, or null if it is a statement.</param>
    /// <param name="complete">Makes the whole expression from that text.</param>
    private Value? RunScalarText(
        IOperation operation, Dictionary<IOperation, Value> operands, bool inEachLane, ITypeSymbol? type, Func<string, string> complete)
    {
        IOperation[] inline = [.. Inline(operation, operands)];
        if (inline.FirstOrDefault(part => Function.Callees.TryGetValue(part, out Function? callee) && callee.IsLocal) is { } localCall)
        {
            throw new CannotLiftException(
                localCall, "calls a local function inside code that runs lane by lane", "Put its result in a local first.");
        }

        var copies = new LaneCopies(this, operation, inline, inEachLane);
        if (!inEachLane && !copies.HasOutputs)
        {
            return Run(result: null);
        }

        Value? result = type is null ? null : Temporary("byLane", type, inEachLane ? Form.Varying : Form.Uniform);
        _code.Lines(copies.Rentals());
        _code.Block(inEachLane ? ForEachLane : null, () =>
        {
            copies.CopyIn();
            Run(result);
            copies.CopyOut();
        });
        return result;

        // Without a result to store into, a value is returned as an expression.
        Value? Run(Value? result)
        {
            Dictionary<SyntaxNode, string> replacements = copies.Mentions();
            foreach (KeyValuePair<IOperation, Value> operand in operands)
            {
                replacements[operand.Key.Syntax] = InThisLane(operand.Value);
            }

            string text = complete(ScalarText(operation, replacements));
            if (type is null)
            {
                WriteScalarStatement(text, operation);
                return null;
            }

            Value value = InOverflowContext(text, operation, type);
            // Replacements and added text can make a simple name into any expression.
            bool isUnchanged = value.Binding != Binding.Simple && operation is not IPatternOperation && operation.Type.SameAs(type);
            value = isUnchanged ? value : value with { Binding = Binding.Loose };
            value = operation is IConversionOperation { IsImplicit: true } ? Cast(value, type) : value;
            if (result is { Form: Form.Varying })
            {
                SetThisLane(result, value);
            }
            else if (result is not null)
            {
                _code.Line($"{result} = {value};");
            }

            return value;
        }
    }
}
