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

    /// <summary>Runs the text of an operation, once or for each active lane, and gives its value if it has a type.</summary>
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

        var standIns = new LaneStandIns(this, operation, inline, inEachLane);
        Dictionary<SyntaxNode, string> replacements = standIns.Mentions();
        foreach (KeyValuePair<IOperation, Value> operand in operands)
        {
            replacements[operand.Key.Syntax] = InThisLane(operand.Value);
        }

        string text = complete(ScalarText(operation, replacements));
        Value? value = type is null ? null : AsValue(text, operation, type);
        if (!inEachLane && !standIns.HasOutputs)
        {
            WriteIfStatement();
            return value;
        }

        Value? result = type is null ? null : Temporary("byLane", type, inEachLane ? Form.Varying : Form.Uniform);
        _code.Lines(standIns.Rentals());
        _code.Block(inEachLane ? ForEachLane : null, () =>
        {
            standIns.CopyIn();
            WriteIfStatement();
            if (result is not null)
            {
                SetThisLane(result, value!);
            }

            standIns.CopyOut();
        });
        return result;

        void WriteIfStatement()
        {
            if (value is null)
            {
                WriteScalarStatement(text, operation);
            }
        }
    }

    private Value AsValue(string text, IOperation operation, ITypeSymbol type)
    {
        Value value = InOverflowContext(text, operation, type);

        // Replacements can make a name into any expression, and a pattern's text has been made into a test.
        bool isTest = operation is IPatternOperation || !operation.Type.SameAs(type);
        value = isTest || value.Binding == Binding.Simple ? value with { Binding = Binding.Loose } : value;
        return !isTest && operation is IConversionOperation { IsImplicit: true } ? Cast(value, type) : value;
    }
}
