using SpecializedQmc.Generators.Planning;
using static SpecializedQmc.Generators.Emitting.KernelText;

namespace SpecializedQmc.Generators.Emitting;

/// <summary>The struct for one base: its constants, and its digit expansion with constant divisors and any permutation lookups.</summary>
internal sealed class RadixEmitter(SourceWriter writer, RadixPlan plan)
{
    public void Emit(FormattableString role, Compile expand = Compile.Inline)
    {
        writer.Summary(role, $"A coordinate has {plan.Digits} digits in base {plan.Base}.");
        using (writer.Block($"file readonly struct {plan.TypeName} : IRadix"))
        {
            writer.Line($"public int Base => {plan.Base};");
            writer.Gap();
            writer.Line($"public int Digits => {plan.Digits};");
            writer.Gap();
            if (!plan.Map.IsIdentity)
            {
                EmitPermutations();
            }

            EmitExpand(expand);
            writer.Summary($"Stops early where the digits of an index of these sizes, in bits, end: {RadixPlan.ShortSizes}.");
            EmitExpansion("ExpandShort", "uint", plan.ShortLengths, Compile.Inline);
            EmitExpansion("ExpandLong", "ulong", [plan.Digits], Compile.Apart);
        }
    }

    private void EmitPermutations()
    {
        for (int position = 0; position < Math.Min(plan.Map.Period, plan.Digits); position++)
        {
            // Only data of bytes is read without allocating in a Debug build.
            writer.Summary($"For each digit a, its permuted value less that of 0: (σ(a) − σ(0)) mod {plan.Base}.");
            writer.List(
                $"private static ReadOnlySpan<byte> {PermutationName(position)} => new byte[]",
                Enumerable.Range(0, plan.Base).Select(digit => plan.Map.Step(position, digit)));
        }
    }

    private void EmitExpand(Compile compile)
    {
        writer.Options(compile);
        writer.Line($"public int Expand(long index, Span<int> digits) =>");
        writer.Line($"    unchecked(index <= uint.MaxValue ? ExpandShort((uint)index, digits) : ExpandLong((ulong)index, digits));");
        writer.Gap();
    }

    /// <summary>The expansion returns early, at the first of the <paramref name="lengths"/> that holds the whole index.</summary>
    private void EmitExpansion(string name, string type, int[] lengths, Compile compile)
    {
        using (writer.Method($"private static int {name}({type} index, Span<int> digits)", compile))
        {
            int length = lengths[^1];
            writer.Line($"// One bounds check serves all.");
            writer.Line($"digits = digits.Slice(0, {length});");
            writer.Gap();
            for (int position = 0; position < length; position++)
            {
                if (lengths.Contains(position))
                {
                    writer.If($"from{position} == 0", $"return {position};");
                }

                string digit = writer.Digits(type, plan.Base, position, width: 1, isLast: position == length - 1);
                digit = Cast("int", digit);
                string value = plan.Map.IsIdentity ? digit : $"{PermutationName(position)}[{digit}]";
                writer.Line($"digits[{position}] = {value};");
            }

            writer.Line($"return {length};");
        }
    }

    private string PermutationName(int position) =>
        plan.Map.Period == 1 ? "Permuted" : SourceWriter.Format($"PermutedAt{position % plan.Map.Period}");
}
