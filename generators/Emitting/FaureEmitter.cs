using SpecializedQmc.Generators.Parsing;
using SpecializedQmc.Generators.Planning;
using static SpecializedQmc.Generators.Emitting.KernelText;

namespace SpecializedQmc.Generators.Emitting;

/// <summary>The Faure kernel: a struct for its base and, without a scramble, the unrolled matrix products.</summary>
internal sealed class FaureEmitter(SourceWriter writer, FaurePlan plan)
{
    private readonly Arguments _arguments = plan.Arguments;

    public void Emit()
    {
        string radix = plan.Radix.TypeName;
        if (plan.Radix.Base == 2)
        {
            EmitKernel(BinaryStrategy(_arguments.Randomization), $"Binary(new Shape())");
            writer.Shape(_arguments.Dimensions);
            return;
        }

        if (!plan.IsPlainOrShifted)
        {
            EmitKernel(
                $"The runtime multiplies and scrambles with one digit in each vector lane, in loops compiled for the struct below.",
                $"Scrambled(new {radix}())");
        }
        else
        {
            EmitKernel(
                $"A fill takes the first point of each run from the products below, and the runtime extends it.",
                $"PlainOrShifted(new {radix}(), new PascalProduct())");
        }

        new RadixEmitter(writer, plan.Radix).Emit($"The digits of an index.");
        if (plan.IsPlainOrShifted)
        {
            new PascalProductEmitter(writer, plan).Emit();
        }
    }

    private void EmitKernel(FormattableString strategy, string creation)
    {
        using (writer.KernelClass(
            $"Faure points in {Count(_arguments.Dimensions, "dimension")},",
            $"with factors {_arguments.Factors}, order {_arguments.Order} and randomization {_arguments.Randomization}.",
            $"Coordinate j has the digits y = M_j·a mod {plan.Radix.Base}, where a holds the digits of the index.",
            $"M_j is the j-th power of the Pascal matrix, with the order and the factors in use folded in.",
            strategy))
        {
            string[] arguments =
            [
                SourceWriter.Format($"{_arguments.Dimensions}"),
                $"FaureFactors.{_arguments.Factors}",
                $"PointOrder.{_arguments.Order}",
                $"Randomization.{_arguments.Randomization}",
                SourceWriter.Format($"digitBase: {plan.Radix.Base}"),
                .. writer.Lists(("Multipliers", _arguments.Multipliers), ("Matrices", _arguments.Matrices)),
            ];
            writer.Line($"public static readonly SequenceKernel Instance =");
            writer.Line($"    new FaureKernels({string.Join(", ", arguments)})");
            writer.Line($"    .{creation};");
        }
    }
}
