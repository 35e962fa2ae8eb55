using SpecializedQmc.Generators.Parsing;
using static SpecializedQmc.Generators.Emitting.KernelText;

namespace SpecializedQmc.Generators.Emitting;

/// <summary>The Sobol' kernel: its own rows of direction numbers, and the size of a point as a constant.</summary>
internal sealed class SobolEmitter(SourceWriter writer, SobolModel model)
{
    public void Emit()
    {
        using (writer.KernelClass(
            $"Sobol' points of 52 bits in {Count(model.Dimensions, "dimension")},",
            $"with order {model.Order} and randomization {model.Randomization}{InterlacingClause(model.Interlacing)}.",
            $"The runtime derives the generating matrices from the rows below.",
            BinaryStrategy(model.Randomization)))
        {
            writer.Summary(
                $"For each coordinate, a primitive polynomial and then its initial direction numbers.",
                $"Copyright (c) 2008, Frances Y. Kuo and Stephen Joe; see THIRD-PARTY-NOTICES.md in the SpecializedQmc package.");
            int[][] rows = DirectionNumbers.Rows(model.Dimensions * model.Interlacing);
            writer.List($"private static readonly int[][] Rows =", rows.Select(SourceWriter.Array));
            string options = $"PointOrder.{model.Order}, Randomization.{model.Randomization}";
            string interlacing = model.Interlacing == 1 ? "" : SourceWriter.Format($", interlacing: {model.Interlacing}");
            writer.Line($"public static readonly SequenceKernel Instance =");
            writer.Line($"    SobolKernels.Create(new Shape(), Rows, {options}{interlacing});");
        }

        writer.Shape(model.Dimensions);
    }
}
