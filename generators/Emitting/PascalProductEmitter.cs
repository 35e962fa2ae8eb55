using SpecializedQmc.Generators.Planning;
using static SpecializedQmc.Generators.Emitting.SourceWriter;

namespace SpecializedQmc.Generators.Emitting;

/// <summary>The Faure matrix products, unrolled: across vector lanes for a point, and with literal entries for one coordinate.</summary>
internal sealed class PascalProductEmitter(SourceWriter writer, FaurePlan plan)
{
    private const string LaneParameters = "ReadOnlySpan<int> digits, FaureLanes lanes";
    private const string LaneConstraint = "where T : struct where TMath : struct, IDigitLanes<T>";

    private int Base => plan.Radix.Base;

    private int Digits => plan.Radix.Digits;

    public void Emit()
    {
        writer.Summary($"The numerator Σ y_r·{Base}^({Digits - 1} − r) of each coordinate, where y = M_j·a plus any shift, modulo {Base}.");
        using (writer.Block($"file readonly struct PascalProduct : IPascalProduct"))
        {
            writer.Line($"private const int Base = {Base};");
            writer.Line($"private const int Digits = {Digits};");
            writer.Gap();
            EmitChoiceOfLength();
            EmitChoiceOfCoordinate();
            foreach (int length in plan.Lengths)
            {
                EmitLaneProduct(length);
            }

            for (int j = 0; j < plan.Matrices.Length; j++)
            {
                EmitLiteralProduct(j);
            }
        }
    }

    private void EmitChoiceOfLength()
    {
        writer.Summary(
            $"The work grows with the square of an index's length, so each length that the expansion gives has its own product.");
        writer.Options(Compile.Inline);
        using (writer.Block($"public T Numerators<T, TMath>({LaneParameters}) {LaneConstraint} => digits.Length switch", "};"))
        {
            foreach (int length in plan.Lengths)
            {
                string pattern = length == Digits ? "_" : Format($"{length}");
                writer.Line($"{pattern} => Of{length}Digits<T, TMath>(digits, lanes),");
            }
        }
    }

    private void EmitLaneProduct(int length)
    {
        List<List<int>> groups = plan.RowGroups(length);
        writer.Summary($"One coordinate in each lane, for an index of {length} digit(s). Entries that are 0 in every M_j are left out.");
        using (writer.Method($"private static T Of{length}Digits<T, TMath>({LaneParameters}) {LaneConstraint}", Compile.Apart))
        {
            writer.Line($"T numerator = default;");
            EmitRows(groups[0], length);
            foreach (List<int> later in groups.Skip(1))
            {
                writer.Line($"numerator = Of{length}DigitsFromRow{later[0]}<T, TMath>(numerator, digits, lanes);");
            }

            int rows = plan.Rows(length);
            writer.Line($"return TMath.AppendShift(numerator, range: {Number(Radix.Power(Base, Digits - rows))}, lanes, row: {rows});");
        }

        foreach (List<int> later in groups.Skip(1))
        {
            using (writer.Method(
                $"private static T Of{length}DigitsFromRow{later[0]}<T, TMath>(T numerator, {LaneParameters}) {LaneConstraint}",
                Compile.Apart))
            {
                EmitRows(later, length);
                writer.Line($"return numerator;");
            }
        }
    }

    private void EmitRows(List<int> rows, int length)
    {
        // From the last, so that one bounds check serves all.
        foreach (int column in rows.SelectMany(row => plan.Columns(row, length)).Distinct().OrderByDescending(column => column))
        {
            writer.Line($"T a{column} = TMath.Repeat(digits[{column}]);");
        }

        foreach (int row in rows)
        {
            writer.Gap();
            writer.Line($"T y{row} = TMath.Shift(lanes, row: {row});");
            foreach (int column in plan.Columns(row, length))
            {
                writer.Line($"y{row} = TMath.AddProduct(y{row}, a{column}, lanes, entry: {EntryOf(row, column)});");
            }

            writer.Line($"numerator = TMath.AppendDigit(numerator, y{row}, Base, 1.0 / Base);");
        }

        writer.Gap();
    }

    private void EmitChoiceOfCoordinate()
    {
        using (writer.Method($"public long Numerator(long signedIndex, int dimension, FaureLanes lanes)", Compile.Apart))
        {
            writer.Line($"ulong index = (ulong)signedIndex;");
            writer.Line($"Span<ulong> a = stackalloc ulong[Digits];");
            for (int position = 0; position < Digits; position++)
            {
                string digit = writer.Digits("ulong", Base, position, width: 1, isLast: position == Digits - 1);
                writer.Line($"a[{position}] = {digit};");
            }

            writer.Gap();
            using (writer.Block($"return dimension switch", "};"))
            {
                for (int j = 0; j < plan.Matrices.Length; j++)
                {
                    string pattern = j == plan.Matrices.Length - 1 ? "_" : Format($"{j}");
                    writer.Line($"{pattern} => Coordinate{j}(a, lanes),");
                }
            }
        }
    }

    private void EmitLiteralProduct(int coordinate)
    {
        using (writer.Method($"private static long Coordinate{coordinate}(ReadOnlySpan<ulong> a, FaureLanes lanes)", Compile.Apart))
        {
            for (int row = 0; row < Digits; row++)
            {
                List<string> terms = [.. plan.Matrices[coordinate][row].Select(Term).OfType<string>()];
                if (plan.IsShifted)
                {
                    terms.Add(Format($"(ulong)lanes.Shift({row})"));
                }

                string start = row == 0 ? "ulong numerator =" : "numerator +=";
                string sum = terms.Count == 1 ? terms[0] : $"({string.Join(" + ", terms)})";
                string digit = KernelText.Times($"{sum} % Base", Radix.Power(Base, Digits - 1 - row));
                writer.Statement($"{start} {digit};".Replace(" + ", "\n+ ").Split('\n'));
            }

            writer.Line($"return (long)numerator;");
        }
    }

    /// <summary>row · Digits + column, as a constant expression without the terms that do nothing.</summary>
    private static string EntryOf(int row, int column)
    {
        string rowStart = row == 1 ? "Digits" : Format($"{row} * Digits");
        return row == 0 ? Format($"{column}") : column == 0 ? rowStart : Format($"{rowStart} + {column}");
    }

    private static string? Term(int entry, int column) => entry switch
    {
        0 => null,
        1 => Format($"a[{column}]"),
        _ => Format($"{entry} * a[{column}]"),
    };
}
