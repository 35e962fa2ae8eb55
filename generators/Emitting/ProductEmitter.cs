using SpecializedQmc.Generators.Planning;
using static SpecializedQmc.Generators.Emitting.KernelText;
using static SpecializedQmc.Generators.Emitting.SourceWriter;

namespace SpecializedQmc.Generators.Emitting;

/// <summary>The matrix products, unrolled: across vector lanes for a point, and with literal entries for one coordinate.</summary>
internal sealed class ProductEmitter(SourceWriter writer, ProductPlan plan, string typeName)
{
    private const string LaneParameters = "ReadOnlySpan<int> digits, FaureLanes lanes";
    private const string LaneConstraint = "where T : struct where TMath : struct, IDigitLanes<T>";

    /// <summary>How the runtime uses the products.</summary>
    public static FormattableString Strategy =>
        $"A fill takes the first point of each run from the products below, and the runtime extends it.";

    private int Base => plan.Radix.Base;

    private int Digits => plan.Radix.Digits;

    public void Emit()
    {
        writer.Summary($"The numerator Σ y_r·{Base}^({Digits - 1} − r) of each coordinate, where y = M_j·a plus any shift, modulo {Base}.");
        using (writer.Block($"file readonly struct {typeName} : IPascalProduct"))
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
                writer.Line($"{pattern} => OfLength{length}<T, TMath>(digits, lanes),");
            }
        }
    }

    private void EmitLaneProduct(int length)
    {
        List<List<int>> methods = plan.RowsByMethod(length);
        writer.Summary(
            $"One coordinate in each lane, for an index of {Count(length, "digit")}. Entries that are 0 in every M_j are left out.");
        using (writer.Method($"private static T OfLength{length}<T, TMath>({LaneParameters}) {LaneConstraint}", Compile.Apart))
        {
            writer.Line($"T numerator = default;");
            EmitRows(methods[0], length);
            foreach (List<int> later in methods.Skip(1))
            {
                writer.Line($"numerator = OfLength{length}FromRow{later[0]}<T, TMath>(numerator, digits, lanes);");
            }

            int rows = plan.Rows(length);
            if (rows == Digits)
            {
                writer.Line($"return numerator;");
            }
            else
            {
                string range = Number(Radix.Power(Base, Digits - rows));
                writer.Line($"// The later digits are those of the shift, or 0 without one.");
                writer.Line($"return TMath.AppendShift(numerator, range: {range}, lanes, row: {rows});");
            }
        }

        foreach (List<int> later in methods.Skip(1))
        {
            using (writer.Method(
                $"private static T OfLength{length}FromRow{later[0]}<T, TMath>(T numerator, {LaneParameters}) {LaneConstraint}",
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
        writer.Options(Compile.Inline);
        writer.Line($"public long Numerator(long index, int dimension, FaureLanes lanes) =>");
        writer.Line($"    OfCoordinate(unchecked((ulong)index), dimension, lanes);");
        writer.Gap();
        writer.Summary($"One coordinate alone, with the entries of its matrix as literals.");
        using (writer.Method($"private static long OfCoordinate(ulong index, int dimension, FaureLanes lanes)", Compile.Apart))
        {
            writer.Line($"Span<ulong> a = stackalloc ulong[Digits];");
            for (int position = 0; position < Digits; position++)
            {
                string digit = writer.Digits("ulong", Base, position, width: 1, isLast: position == Digits - 1);
                writer.Line($"a[{position}] = {digit};");
            }

            writer.Gap();
            string arguments = plan.IsShifted ? "a, lanes" : "a";
            using (writer.Block($"return dimension switch", "};"))
            {
                for (int j = 0; j < plan.Matrices.Length; j++)
                {
                    string pattern = j == plan.Matrices.Length - 1 ? "_" : Format($"{j}");
                    writer.Line($"{pattern} => Coordinate{j}({arguments}),");
                }
            }
        }
    }

    private void EmitLiteralProduct(int coordinate)
    {
        string parameters = plan.IsShifted ? "ReadOnlySpan<ulong> a, FaureLanes lanes" : "ReadOnlySpan<ulong> a";
        using (writer.Method($"private static long Coordinate{coordinate}({parameters})", Compile.Apart))
        {
            int[] rows =
                [.. Enumerable.Range(0, Digits).Where(row => plan.IsShifted || plan.Matrices[coordinate][row].Any(entry => entry != 0))];
            foreach (int row in rows)
            {
                string start = row == rows[0] ? "ulong numerator =" : "numerator +=";
                string[] parts = OutputDigit(plan.Matrices[coordinate][row], row);
                parts[^1] = Times(parts[^1], Radix.Power(Base, Digits - 1 - row)) + ";";
                writer.Statement([start, .. parts]);
            }

            string result = rows.Length == 0 ? "0" : "(long)numerator";
            writer.Line($"return {result};");
        }
    }

    /// <summary>(Σ entry · a[column] + shift) % Base, in parts between which a line may break.</summary>
    private string[] OutputDigit(int[] entries, int row)
    {
        List<string> terms = [.. entries.Select(Term).OfType<string>()];
        if (plan.IsShifted)
        {
            terms.Add(Format($"(ulong)lanes.Shift({row})"));
        }

        if (terms is [string only])
        {
            bool isBareDigit = entries.Sum() <= 1;
            return [isBareDigit ? only : $"{only} % Base"];
        }

        string[] parts = [.. terms.Select((term, i) => i == 0 ? $"({term}" : $"+ {term}")];
        parts[^1] += ") % Base";
        return parts;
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
