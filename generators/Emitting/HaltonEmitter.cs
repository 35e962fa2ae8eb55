using SpecializedQmc.Generators.Parsing;
using SpecializedQmc.Generators.Planning;
using static SpecializedQmc.Generators.Emitting.KernelText;

namespace SpecializedQmc.Generators.Emitting;

/// <summary>The Halton kernel: a struct for each small base under a scramble, and otherwise the unrolled radical inverses.</summary>
internal sealed class HaltonEmitter(SourceWriter writer, HaltonPlan plan)
{
    private readonly HaltonModel _model = plan.Model;

    public void Emit()
    {
        string permutation = _model.Permutations is null ? $"permutation {_model.Permutation}" : "its own permutations";
        FormattableString what =
            $"Halton points in {Count(_model.Dimensions, "dimension")}, with {permutation} and randomization {_model.Randomization}.";
        if (plan.MixesDigits)
        {
            EmitScrambled(what);
        }
        else
        {
            EmitTabulated(what);
        }
    }

    private void EmitTabulated(FormattableString what)
    {
        using (writer.KernelClass(
            what,
            $"A coordinate is a whole number, its numerator, that is scaled once.",
            $"The index is read in groups of digits, and each group is looked up in a table that reverses and permutes it.",
            $"The runtime builds those tables, and fills runs of points from them."))
        {
            EmitConfiguration();
            writer.Line($"    .Tabulated(new RadicalInverses());");
        }

        new RadicalInverseEmitter(writer, plan).Emit();
    }

    private void EmitScrambled(FormattableString what)
    {
        using (writer.KernelClass(
            what,
            $"Each coordinate is scrambled digit by digit in its own base, and base 2 as bits.",
            $"The runtime's loops take the digits of an index from the structs below."))
        {
            EmitConfiguration();
            writer.Line($"    .Scrambled(new Radices());");
        }

        EmitRadices();
        foreach ((int coordinate, RadixPlan radix) in plan.Radices)
        {
            new RadixEmitter(writer, radix).Emit($"Coordinate {coordinate}.", Compile.Apart);
        }
    }

    private void EmitRadices()
    {
        writer.Summary($"Chooses the struct of a coordinate. A larger base has few digits, and is left to the runtime's loop.");
        using (writer.Block($"file readonly struct Radices : IRadices"))
        {
            writer.Line($"public int LargestBase => {HaltonPlan.LargestScrambledBase};");
            writer.Gap();
            writer.Options(Compile.Apart);
            using (writer.Block($"public int Expand(int dimension, long index, Span<int> digits) => dimension switch", "};"))
            {
                foreach ((int coordinate, RadixPlan radix) in plan.Radices)
                {
                    writer.Line($"{coordinate} => new {radix.TypeName}().Expand(index, digits),");
                }

                writer.Line($"_ => throw new ArgumentOutOfRangeException(nameof(dimension)),");
            }
        }
    }

    private void EmitConfiguration()
    {
        string[] arguments =
        [
            SourceWriter.Format($"{_model.Dimensions}"),
            $"HaltonPermutation.{_model.Permutation}",
            $"Randomization.{_model.Randomization}",
            .. writer.Lists(
                ("Bases", _model.Bases), ("Multipliers", _model.Multipliers), ("Permutations", _model.Permutations)),
        ];
        writer.Line($"public static readonly SequenceKernel Instance =");
        writer.Line($"    new HaltonKernels({string.Join(", ", arguments)})");
    }
}
