using SpecializedQmc.Generators.Parsing;
using SpecializedQmc.Generators.Planning;
using static SpecializedQmc.Generators.Emitting.KernelText;

namespace SpecializedQmc.Generators.Emitting;

/// <summary>The Faure kernel: a struct for its base and, without a scramble, the unrolled matrix products.</summary>
internal sealed class FaureEmitter(SourceWriter writer, FaureModel model)
{
    private readonly ProductPlan _plan = new(model.Configuration.Base, model.Configuration.GeneratingMatrices(), model.Randomization);

    public void Emit()
    {
        string radix = _plan.Radix.TypeName;
        if (_plan.Radix.Base == 2)
        {
            EmitKernel(BinaryStrategy(model.Randomization), $"Binary(new Shape())");
            writer.Shape(model.Dimensions);
            return;
        }

        if (!_plan.IsPlainOrShifted)
        {
            EmitKernel(
                $"The runtime multiplies and scrambles with one digit in each vector lane, in loops compiled for the struct below.",
                $"Scrambled(new {radix}())");
        }
        else
        {
            EmitKernel(ProductEmitter.Strategy, $"PlainOrShifted(new {radix}(), new PascalProduct())");
        }

        new RadixEmitter(writer, _plan.Radix).Emit($"The digits of an index.");
        if (_plan.IsPlainOrShifted)
        {
            new ProductEmitter(writer, _plan, "PascalProduct").Emit();
        }
    }

    private void EmitKernel(FormattableString strategy, string creation)
    {
        using (writer.KernelClass(
            $"Faure points in {Count(model.Dimensions, "dimension")},",
            $"with factors {model.Factors}, order {model.Order} and randomization {model.Randomization}.",
            $"Coordinate j has the digits y = M_j·a mod {_plan.Radix.Base}, where a holds the digits of the index.",
            $"M_j is the j-th power of the Pascal matrix, with the order and the factors in use folded in.",
            strategy))
        {
            string[] arguments =
            [
                SourceWriter.Format($"{model.Dimensions}"),
                $"FaureFactors.{model.Factors}",
                $"PointOrder.{model.Order}",
                $"Randomization.{model.Randomization}",
                SourceWriter.Format($"digitBase: {_plan.Radix.Base}"),
                .. writer.Lists(("Multipliers", model.Multipliers), ("Matrices", model.Matrices)),
            ];
            writer.Line($"public static readonly SequenceKernel Instance =");
            writer.Line($"    new FaureKernels({string.Join(", ", arguments)})");
            writer.Line($"    .{creation};");
        }
    }
}
