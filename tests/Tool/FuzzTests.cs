using System.Globalization;
using System.Text;
using SpecializedQmc.Tool.Reading;

namespace SpecializedQmc.Tests.Tool;

/// <summary>Each round has its own seed. QMC_FUZZ_ROUNDS sets how many there are.</summary>
public class FuzzTests
{
    private static readonly int Rounds = int.Parse(Environment.GetEnvironmentVariable("QMC_FUZZ_ROUNDS") ?? "1000");

    private static readonly string[] Scraps =
        [.. ",;\t \n\r\"#.-e019x\0()é%".Select(letter => $"{letter}"), "NaN", "1e308", "99999999999"];

    private static readonly byte[][] Files =
    [
        "Title\n,x,y\n0,0.5,0.25\n1,0.125,0.75\n2,1e-1,0\n"u8.ToArray(),
        "\"V1\" \"V2\"\n\"1\" 0,5 0,25\n\"2\" 0,1 1 # last\n"u8.ToArray(),
        Encoding.Unicode.GetBytes("\uFEFF# a;b\r\n0,5;0,3\r\n;\r\n0,25;1\r\n"),
        "0,1,2\n0.5,0.5,0.5\n"u8.ToArray(),
        "# dnet\n2\n2\n2\n2\n2 1\n1 2\n"u8.ToArray(),
        "# lattice\n2\n4\n1\n3\n"u8.ToArray(),
        Sample.Npy([[0.5, 0.25], [0.125, 1]]),
        Sample.Npy(">f4", "(2, 2)", new byte[16], "True"),
        Workbook.Of(("S", [["x", "y"], [0.5, 0.25], [0.125, "1"]])),
    ];

    private static readonly ReadOptions[] Options =
    [
        new(), new(), new(), new() { SkipsBadRows = true }, new() { Header = Answer.Yes }, new() { Header = Answer.No, SkipLines = 1 },
        new() { Rescaling = Rescaling.Parse("min-max") }, new() { Rescaling = Rescaling.Parse("ranks"), Transposes = true },
        new() { Columns = ColumnChoice.Parse("2,1"), Count = 1 }, new() { Separator = Separator.Spaces, Tolerance = 0.1 },
    ];

    [Fact]
    public void A_damaged_file_gives_points_in_the_cube_or_a_message()
    {
        int read = 0;
        ForEachRound(5 * Rounds, random =>
        {
            List<byte> bytes = [.. Pick(random, Files)];
            for (int edits = random.Next(1, 5); edits > 0; edits--)
            {
                Damage(bytes, random);
            }

            try
            {
                PointFile file = Qmc.Read([.. bytes], Pick(random, Options) with { Count = random.Next(1, 100) });
                Assert.All(file.Table.Values.SelectMany(column => column), value => Assert.InRange(value, -0.1, 1.1));
                read++;
            }
            catch (FileException fault)
            {
                Assert.StartsWith("points", fault.Message);
            }
        });
        Assert.True(read > Rounds / 4, "Too few files survived for the later steps to be tried.");
    }

    [Fact]
    public void A_table_in_any_style_gives_its_own_values() => ForEachRound(Rounds, random =>
    {
        double[][] rows = Sample.Rows(new MonteCarloSequence(random.Next(1, 6), random.Next()), random.Next(3, 12));
        Assert.Equal(rows, Qmc.Read(string.Join(Pick(random, "\n", "\r\n", "\r"), Styled(rows, random))).Rows());
    });

    [Fact]
    public void One_spoiled_cell_never_costs_a_row_or_a_column_in_silence() => ForEachRound(Rounds, random =>
    {
        double[][] rows = Sample.Rows(new MonteCarloSequence(random.Next(2, 5), random.Next()), random.Next(3, 8));
        string[][] cells = [.. rows.Select(row => Array.ConvertAll(row, value => $"{value}"))];
        string spoiled = Pick(random, "", "NA", "nan", "oops", "0.5.1", "#REF!", "-", "?", "2", "0.1,0.2");
        Pick(random, cells)[random.Next(rows[0].Length)] = spoiled;
        string text = Pick(random, "", "a,b\n") + string.Join('\n', cells.Select(row => string.Join(',', row)));
        Assert.Throws<FileException>(() => Qmc.Read(text));
    });

    [Fact]
    public void A_number_reads_as_dot_net_reads_it() => ForEachRound(50 * Rounds, random =>
    {
        string digits = new(random.GetItems<char>(Pick(random, "0123456789", "09", "05"), random.Next(0, Pick(random, 8, 22, 60))));
        string tail = Pick(random, "", "", "", $"e{random.Next(-330, 310)}", "E+0", "e", "e-", ".", ",5", "x", " 1", "\u0131");
        string text = Pick(random, "0.", "0.", "-0.", "1.", "", "-", "12", ".") + digits + tail;
        bool isNumber = double.TryParse(text, NumberStyles.Float, null, out double expected) && double.IsFinite(expected);

        bool isRead = NumberText.Point.TryParse(text, out double value);
        Assert.Equal((text, isNumber, isNumber ? expected : 0), (text, isRead, isRead ? value : 0));
    });

    private static T Pick<T>(Random random, params T[] choices) => choices[random.Next(choices.Length)];

    private static void ForEachRound(int rounds, Action<Random> round)
    {
        for (int seed = 0; seed < rounds; seed++)
        {
            Exception fault = Record.Exception(() => round(new Random(seed)));
            Assert.True(fault is null, $"Seed {seed}: {fault}");
        }
    }

    private static void Damage(List<byte> bytes, Random random)
    {
        int place = random.Next(bytes.Count + 1);
        int removed = Math.Min(Pick(random, 0, 0, 1, 1, 1, 3, 12, 1000), bytes.Count - place);
        bytes.RemoveRange(place, removed);
        bytes.InsertRange(place, random.Next(4) == 0 ? [(byte)random.Next(256)] : Encoding.UTF8.GetBytes(Pick(random, Scraps)));
    }

    private static IEnumerable<string> Styled(double[][] rows, Random random)
    {
        string separator = Pick(random, ",", ", ", ";", "\t", " ", "   ");
        string quote = Pick(random, "", "", "\"");
        string mark = separator[0] == ',' && quote == "" ? "." : Pick(random, ".", ",");
        string format = Pick(random, "R", "E17");
        int? firstIndex = Pick<int?>(random, null, 0, 1);

        if (random.Next(2) == 0)
        {
            yield return Pick(random, "My points", "Run 7 of the study, March", "# seed = 42", "");
        }

        if (random.Next(2) == 0)
        {
            yield return Line(rows[0].Select((_, j) => $"x{j}"), "id");
        }

        foreach ((int index, double[] row) in rows.Index())
        {
            yield return Line(row.Select(value => value.ToString(format).Replace(".", mark)), $"{firstIndex + index}");
            if (random.Next(8) == 0)
            {
                yield return Pick(random, "", "# a \"note", separator + separator);
            }
        }

        string Line(IEnumerable<string> cells, string index) =>
            string.Join(separator, (firstIndex is null ? cells : cells.Prepend(index)).Select(cell => quote + cell + quote));
    }
}
