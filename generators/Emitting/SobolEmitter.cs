using SpecializedQmc.Generators.Parsing;
using static SpecializedQmc.Generators.Emitting.KernelText;

namespace SpecializedQmc.Generators.Emitting;

/// <summary>The Sobol' kernel: its own rows of direction numbers, and the size of a point as a constant.</summary>
internal sealed class SobolEmitter(SourceWriter writer, Arguments arguments)
{
    public void Emit()
    {
        using (writer.KernelClass(
            $"Sobol' points of 52 bits in {Count(arguments.Dimensions, "dimension")},",
            $"with order {arguments.Order} and randomization {arguments.Randomization}.",
            $"The runtime derives the generating matrices from the rows below.",
            BinaryStrategy(arguments.Randomization)))
        {
            writer.Summary(
                $"For each coordinate, a primitive polynomial and then its initial direction numbers.",
                $"Copyright (c) 2008, Frances Y. Kuo and Stephen Joe; see THIRD-PARTY-NOTICES.md in the SpecializedQmc package.");
            writer.List($"private static readonly int[][] Rows =", DirectionNumbers.Rows(arguments.Dimensions).Select(SourceWriter.Array));
            writer.Line($"public static readonly SequenceKernel Instance =");
            writer.Line(
                $"    SobolKernels.Create(new Shape(), Rows, PointOrder.{arguments.Order}, Randomization.{arguments.Randomization});");
        }

        writer.Shape(arguments.Dimensions);
    }
}
