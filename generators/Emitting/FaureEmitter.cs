using SpecializedQmc.Generators.Parsing;
using SpecializedQmc.Generators.Planning;

namespace SpecializedQmc.Generators.Emitting;

/// <summary>The Faure kernel: digit expansion with a constant divisor, and the matrix products unrolled.</summary>
internal sealed class FaureEmitter(SourceWriter writer, FaurePlan plan)
{
    private const int Group = FaurePlan.Group;

    /// <summary>The rows of <c>Shifts</c> that belong to one group of coordinates.</summary>
    private int ShiftRows => 2 * plan.Digits + 1;

    public void Emit()
    {
        Arguments arguments = plan.Arguments;
        using (writer.KernelClass(
            "FaureKernel",
            $"Faure points in {arguments.Dimensions} dimension(s), base {plan.Base}, {plan.Digits} digits; factors {arguments.Factors}, order {arguments.Order}, randomization {arguments.Randomization}.",
            $"Coordinate j has the digits y = M_j · a mod {plan.Base}, where a is the index's digits and M_j is the j-th power of the Pascal",
            $"matrix with the factors and the order folded in. A fill takes the head of each run of indices from here,",
            $"and the base class extends it over the run and applies any scramble."))
        {
            writer.Summary($"The {plan.Entries.Length} entries that are non-zero in some M_j, row by row, for {Group} coordinates at a time.");
            writer.List($"private static readonly double[] Entries =", plan.Interleaved());
            string multipliers = writer.OptionalList("Multipliers", arguments.Multipliers?.Items);
            string matrices = writer.OptionalList("Matrices", arguments.Matrices?.Items);
            writer.KernelConstructor($"{arguments.Dimensions}, FaureFactors.{arguments.Factors}, PointOrder.{arguments.Order}, Randomization.{arguments.Randomization}, {plan.Base}, {multipliers}, {matrices}");

            // Up to four coordinates fit the narrower vector, whose stores a scalar read can follow sooner.
            VectorWidth[] widths = arguments.Dimensions > 4 ? VectorWidth.All : [VectorWidth.Native];
            EmitDispatch(widths);
            foreach (VectorWidth width in widths)
            {
                Array.ForEach(plan.Lengths, length => EmitVectorProduct(width, length));
            }

            EmitNumerator();
            for (int j = 0; j < arguments.Dimensions; j++)
            {
                EmitScalarProduct(j);
            }
        }
    }

    private static string Term(int entry, int column) => SourceWriter.Format(entry == 1 ? (FormattableString)$"a[{column}]" : $"{entry} * a[{column}]");

    private void EmitDispatch(VectorWidth[] widths)
    {
        using (writer.Method($"protected override void GetCoordinates(long index, int first, Span<double> values, double scale)"))
        {
            foreach (VectorWidth width in widths)
            {
                foreach (int length in plan.Lengths)
                {
                    string[] conditions =
                    [
                        .. width == VectorWidth.Wide ? (string[])["Vector512.IsHardwareAccelerated"] : [],
                        .. length < plan.Digits ? (string[])[SourceWriter.Format($"index < {Radix.Power(plan.Base, length)}L")] : [],
                    ];
                    bool isFirst = width == widths[0] && length == plan.Lengths[0];
                    string test = (isFirst ? "" : "else ") + (conditions.Length == 0 ? "" : $"if ({string.Join(" && ", conditions)}) ");
                    writer.Line($"{test}Multiply{length}Digits{width.Suffix}(({IndexType(length)})index, first, values, scale);");
                }
            }
        }
    }

    private string IndexType(int length) => Radix.Power(plan.Base, length) <= 1L << 32 ? "uint" : "ulong";

    private void EmitVectorProduct(VectorWidth width, int length)
    {
        (string v, int rows) = (width.Type, plan.Rows(length));
        writer.Summary($"For indices of up to {length} digit(s), one coordinate in each lane. All products are exact in doubles.");
        using (writer.Method($"private void Multiply{length}Digits{width.Suffix}({IndexType(length)} index, int first, Span<double> values, double scale)"))
        {
            for (int c = 0; c < length; c++)
            {
                writer.Line($"{width.Doubles} a{c} = {v}.Create((double)(long){writer.NextDigit(IndexType(length), "index", plan.Base, c, length)});");
            }

            writer.Line($"{width.Doubles} radix = {v}.Create({plan.Base}.0), negated = -radix, reciprocal = {v}.Create(1.0 / {plan.Base}), half = {v}.Create(0.5 / {plan.Base});");
            using (writer.Block($"for (int k = 0; k < values.Length && first + k < {plan.Matrices.Length}; k += {width.Doubles}.Count)"))
            {
                writer.Line($"ref double entries = ref Entries[((first + k) >> 3) * {plan.Entries.Length * Group} + (k & 7)];");
                if (plan.IsShifted)
                {
                    writer.Line($"ref double shifts = ref Shifts[((first + k) >> 3) * {ShiftRows * Group} + (k & 7)];");
                }

                writer.Line($"{width.Doubles} y, numerator = default;");
                for (int r = 0; r < rows; r++)
                {
                    EmitVectorRow(v, r, length);
                }

                writer.Gap();
                string tail = plan.IsShifted ? SourceWriter.Format($" + {v}.LoadUnsafe(ref shifts, {(plan.Digits + rows) * Group})") : "";
                writer.Line($"((numerator * {Radix.Power(plan.Base, plan.Digits - rows)}.0{tail}) * scale).StoreUnsafe(ref values[k]);");
            }
        }
    }

    private void EmitVectorRow(string v, int row, int length)
    {
        writer.Gap();
        writer.Line($"y = {(plan.IsShifted ? SourceWriter.Format($"{v}.LoadUnsafe(ref shifts, {row * Group})") : "default")}; // digit {row}");
        for (int i = 0; i < plan.Entries.Length; i++)
        {
            if (plan.Entries[i].Row == row && plan.Entries[i].Column < length)
            {
                writer.Line($"y = {v}.MultiplyAddEstimate(a{plan.Entries[i].Column}, {v}.LoadUnsafe(ref entries, {i * Group}), y);");
            }
        }

        writer.Line($"y = {v}.MultiplyAddEstimate({v}.Floor(y * reciprocal + half), negated, y);");
        writer.Line($"numerator = {v}.MultiplyAddEstimate(numerator, radix, y);");
    }

    private void EmitNumerator()
    {
        using (writer.Method($"protected override long Numerator(long index, int dimension)"))
        {
            for (int c = 0; c < plan.Digits; c++)
            {
                writer.Line($"ulong a{c} = {writer.NextDigit("ulong", "(ulong)index", plan.Base, c, plan.Digits)};");
            }

            writer.Line($"ReadOnlySpan<ulong> a = stackalloc ulong[] {{ {string.Join(", ", Enumerable.Range(0, plan.Digits).Select(c => SourceWriter.Format($"a{c}")))} }};");
            using (writer.Block($"return dimension switch", "};"))
            {
                for (int j = 0; j < plan.Matrices.Length; j++)
                {
                    writer.Line($"{(j == plan.Matrices.Length - 1 ? "_" : (object)j)} => Coordinate{j}(a),");
                }
            }
        }

        if (plan.IsShifted)
        {
            writer.Line($"private ulong Shift(int at) => unchecked((ulong)double.ConvertToIntegerNative<long>(Shifts[at]));");
            writer.Gap();
        }
    }

    private void EmitScalarProduct(int j)
    {
        using (writer.Method($"private long Coordinate{j}(ReadOnlySpan<ulong> a)"))
        {
            for (int r = 0; r < plan.Digits; r++)
            {
                IEnumerable<string> terms = plan.Matrices[j][r].Select((entry, c) => entry == 0 ? "" : Term(entry, c)).Where(term => term.Length > 0);
                string shift = plan.IsShifted ? SourceWriter.Format($" + Shift({(j / Group * ShiftRows + r) * Group + j % Group})") : "";
                writer.Line($"{(r == 0 ? "ulong sum =" : "sum +=")} ({string.Join(" + ", terms)}{shift}) % {plan.Base} * {Radix.Power(plan.Base, plan.Digits - 1 - r)};");
            }

            writer.Line($"return (long)sum;");
        }
    }
}
