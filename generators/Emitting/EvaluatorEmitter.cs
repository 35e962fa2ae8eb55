using SpecializedQmc.Generators.Parsing;
using static SpecializedQmc.Generators.Emitting.KernelText;
using static SpecializedQmc.Generators.Emitting.SourceWriter;

namespace SpecializedQmc.Generators.Emitting;

/// <summary>The C_b kernel: a struct for each base, with its constants and its digit packing unrolled over the levels.</summary>
internal sealed class EvaluatorEmitter(SourceWriter writer, EvaluatorModel model)
{
    private readonly CbConfiguration _configuration = model.Configuration;

    public void Emit()
    {
        DigitKey[] keys = [.. _configuration.Bases.Distinct().Select(radix => new DigitKey(radix))];
        EmitKernel(keys);
        foreach (DigitKey key in keys)
        {
            EmitKey(key);
        }
    }

    private static string TypeName(DigitKey key) => Format($"Base{key.Base}");

    private void EmitKernel(DigitKey[] keys)
    {
        int size = _configuration.ProjectionSize;
        int window = _configuration.Window;
        using (writer.KernelClass(
            $"C_b over projections of {size} of {Count(model.Dimensions, "coordinate")}, within a window of {window}.",
            $"Each coordinate becomes a key, with its digits in bit fields.",
            $"The runtime splits cells of points by one digit at a time, and counts the pairs that stay together.",
            $"Its loops are compiled for each struct below."))
        {
            writer.List($"private static readonly int[] Bases =", _configuration.Bases);
            writer.Line($"public static readonly CbKernel Instance =");
            writer.Line($"    new CbKernel(Bases, projectionSize: {size}, window: {window})");
            foreach (DigitKey key in keys)
            {
                string end = key == keys[^1] ? ";" : "";
                writer.Line($"    .Specialize(new {TypeName(key)}()){end}");
            }
        }
    }

    private void EmitKey(DigitKey key)
    {
        writer.Summary($"A key holds {key.Digits} digits of base {key.Base} in fields of {Count(key.Bits, "bit")}, the first at the top.");
        using (writer.Block($"file readonly struct {TypeName(key)} : IDigitKey"))
        {
            writer.Line($"public int Base => {key.Base};");
            writer.Gap();
            writer.Line($"public int Bits => {key.Bits};");
            writer.Gap();
            if (key.Gap == 0)
            {
                EmitShift(key);
            }
            else
            {
                EmitPack(key);
            }
        }
    }

    private void EmitShift(DigitKey key)
    {
        writer.Summary($"In a base that is a power of two, the digits are bit fields already.");
        writer.Line($"public ulong Pack(ulong number) => number << {key.SpareBits};");
    }

    /// <summary>The formula of <see cref="DigitKey.Gap"/>, with constant divisors.</summary>
    private void EmitPack(DigitKey key)
    {
        int radix = key.Base;
        long fieldValues = 1L << key.Bits;
        writer.Summary(
            $"Reads the digits in base {fieldValues}, which gives",
            $"number + ({fieldValues} − {radix}) · Σ ⌊number / {radix}^r⌋ · {fieldValues}^(r − 1) over r ≥ 1.",
            $"Each quotient comes from the number itself, so none waits for another.");
        using (writer.Method($"public ulong Pack(ulong number)", Compile.Inline))
        {
            writer.Line($"ulong quotients = number / {Number(radix)};");
            for (int r = 2; r < key.Digits; r++)
            {
                string power = Number(Radix.Power(radix, r));
                int shift = (r - 1) * key.Bits;
                writer.Line($"quotients += (number / {power}) << {shift};");
            }

            string widening = Times("quotients", key.Gap);
            writer.Line($"return (number + {widening}) << {key.SpareBits};");
        }
    }
}
