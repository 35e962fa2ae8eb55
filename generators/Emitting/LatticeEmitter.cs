using SpecializedQmc.Generators.Parsing;
using static SpecializedQmc.Generators.Emitting.KernelText;
using static SpecializedQmc.Generators.Emitting.SourceWriter;

namespace SpecializedQmc.Generators.Emitting;

/// <summary>The lattice kernel: its own components of the generating vector, and its size and kind as constants.</summary>
internal sealed class LatticeEmitter(SourceWriter writer, LatticeModel model)
{
    private readonly LatticeConfiguration _lattice = model.Configuration;

    public void Emit()
    {
        string position = _lattice.IsExtensible ? "the index with its bits reversed" : "the index";
        string tent = model.Tent ? ", and then 1 − |2x − 1|" : "";
        using (writer.KernelClass(
            $"A rank-1 lattice of {Number(_lattice.Points)} points in {Count(model.Dimensions, "dimension")},",
            $"with randomization {model.Randomization}.",
            $"Coordinate j is x = (p·z_j mod n) / n plus any shift, modulo 1{tent}. Here p is {position}.",
            $"A fill computes the first point of each run, and adds tabulated steps to it."))
        {
            string source = model.GeneratingVector is null ? " It is vector 32001 of Cools, Kuo and Nuyens (2006)." : "";
            writer.Summary($"The generating vector z, modulo n.{source}");
            writer.List($"private static readonly int[] Vector =", _lattice.Vector);
            writer.Line($"public static readonly SequenceKernel Instance =");
            writer.Line($"    LatticeKernels.Create(new Shape(), Vector, Randomization.{model.Randomization});");
        }

        EmitShape();
    }

    private static string Literal(bool value) => value ? "true" : "false";

    private void EmitShape()
    {
        writer.Summary($"As constants, these leave the runtime's loops no test and no division.");
        using (writer.Block($"file readonly struct Shape : ILatticeShape"))
        {
            writer.Line($"public int Dimensions => {model.Dimensions};");
            writer.Gap();
            writer.Line($"public long Points => {Number(_lattice.Points)};");
            writer.Gap();
            writer.Line($"public bool IsExtensible => {Literal(_lattice.IsExtensible)};");
            writer.Gap();
            writer.Line($"public bool IsTent => {Literal(model.Tent)};");
            writer.Gap();
            writer.Options(Compile.Inline);
            writer.Line($"public long Remainder(long product) => unchecked((long)((ulong)product % {Number(_lattice.Points)}));");
        }
    }
}
