using SpecializedQmc.Generators.Parsing;
using SpecializedQmc.Generators.Planning;
using static SpecializedQmc.Generators.Emitting.KernelText;
using static SpecializedQmc.Generators.Emitting.SourceWriter;

namespace SpecializedQmc.Generators.Emitting;

/// <summary>
/// The kernel of a digital net: its matrices, and the same structs as for Faure. No text of a file is emitted, only its numbers.
/// </summary>
internal sealed class NetEmitter(SourceWriter writer, NetModel model)
{
    /// <summary>More entries than this would slow the build by seconds, so the runtime's loop multiplies them.</summary>
    private const int MostUnrolledEntries = 1 << 14;

    private readonly NetMatrices _net = model.Net;

    public void Emit()
    {
        if (_net.Base == 2)
        {
            EmitKernel(BinaryStrategy(model.Randomization), "Binary(new Shape())");
            writer.Shape(model.Dimensions);
            return;
        }

        var plan = new ProductPlan(_net.Base, _net.ToRows(), model.Randomization);
        bool isUnrolled = plan.IsPlainOrShifted && _net.Numerators.Length * plan.Radix.Digits <= MostUnrolledEntries;
        string radix = $"new {plan.Radix.TypeName}()";
        if (isUnrolled)
        {
            EmitKernel(ProductEmitter.Strategy, $"PlainOrShifted({radix}, new MatrixProduct())");
        }
        else
        {
            EmitKernel($"The runtime multiplies by the matrices, in loops compiled for the struct below.", $"InBase({radix})");
        }

        new RadixEmitter(writer, plan.Radix).Emit($"The digits of an index.");
        if (isUnrolled)
        {
            new ProductEmitter(writer, plan, "MatrixProduct").Emit();
        }
    }

    private void EmitKernel(FormattableString strategy, string creation)
    {
        using (writer.KernelClass(
            $"A digital net of {_net.Base}^{_net.ColumnCount} points in {Count(model.Dimensions, "dimension")},",
            $"with randomization {model.Randomization}{InterlacingClause(_net.Interlacing!.Value)}.",
            $"Matrix M_j gives the digits y = M_j·a mod {_net.Base}, where a holds the digits of the index.",
            strategy))
        {
            writer.Summary(
                $"The {Count(_net.ColumnCount, "column")} of each matrix in turn. Each is a number of {Radix.Precision(_net.Base)} digits,",
                $"of which the highest is row 0.");
            writer.List($"private static readonly long[] Columns =", _net.Numerators);
            string shape = Format($"digitBase: {_net.Base}, columns: {_net.ColumnCount}, Columns, interlacing: {_net.Interlacing}");
            writer.Line($"public static readonly SequenceKernel Instance =");
            writer.Line($"    new DigitalNetKernels({shape}, Randomization.{model.Randomization})");
            writer.Line($"    .{creation};");
        }
    }
}
