using System.Text;
using System.Text.RegularExpressions;

namespace SpecializedQmc.Tests.Families;

public class FileTests
{
    private const string LatNetHeader = "# Parameters for a digital net in base 2\n";

    [Fact]
    public void Every_format_gives_its_points()
    {
        Assert.All(SampleFiles.Nets, file => Assert.Equal(new SobolSequence(3).Take(0, 8), SampleFiles.Load(file.Key, file.Value).Take(0, 8)));
        double[] lattice = [.. from position in (int[])[0, 4, 2, 6, 1, 5, 3, 7] from z in (int[])[1, 3, 5] select position * z % 8 / 8.0];
        Assert.All(SampleFiles.Lattices, file => Assert.Equal(lattice, SampleFiles.Load(file.Key, file.Value).Take(0, 8)));
        Assert.Equal([8, 8, 1L << 52, 1L << 52, 8, 1L << 52, 8, 8, 8, 8, 8], SampleFiles.All.Select(file => SampleFiles.Load(file.Name, file.Text).Capacity));
    }

    [Fact]
    public void A_polynomial_lattice_is_expanded_to_k_digits()
    {
        // 1 / (x³ + x + 1) = x⁻³ + x⁻⁵ + x⁻⁶ + …, and x + 1 times that is x⁻² + x⁻³ + x⁻⁴ + x⁻⁷ + …
        QmcSequence net = SampleFiles.Load("p.txt", "# Parameters for a polynomial lattice rule in base 2\n2\n3\n11\n1\n3");
        Assert.Equal(new DigitalNetSequence(2, [0, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 1, 1, 1, 1, 1, 1, 0]).Take(0, 8), net.Take(0, 8));
    }

    [Fact]
    public void The_matrices_of_an_interlaced_file_are_interlaced_on_loading()
    {
        using var file = new TemporaryFile(LatNetHeader + "1\n2 # Interlacing factor\n2\n3\n3\n4 2 1\n4 6 5");
        Assert.Equal(new SobolSequence(1, interlacing: 2).Take(0, 8), DigitalNetSequence.Load(file.Path).Take(0, 8));
        Assert.Throws<ArgumentException>("interlacing", () => DigitalNetSequence.Load(file.Path, interlacing: 1));
        Assert.Throws<ArgumentException>("dimensions", () => DigitalNetSequence.Load(file.Path, dimensions: 2));
    }

    [Fact]
    public void Files_as_people_save_them_give_the_same_points() => Assert.All(SampleFiles.All, sample =>
    {
        Func<string, string>[] edits =
        [
            text => text.Replace("\n", "\r\n", StringComparison.Ordinal),
            text => text.Replace('\n', '\r'),
            text => text.Replace(' ', '\t').ToUpperInvariant(),
            text => "\n \n" + text.Replace("\n", " \t\n\n# größer\n  ", StringComparison.Ordinal),
            text => "# Saved in 2026\n" + text.Replace(' ', '\u00A0').TrimEnd(),
        ];
        Encoding[] encodings = [new UTF8Encoding(false), Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, new UnicodeEncoding(false, false)];
        double[] expected = SampleFiles.Load(sample.Name, sample.Text).Take(0, 8);
        using var file = new TemporaryFile(name: sample.Name);
        foreach ((Func<string, string> edit, Encoding encoding) in edits.SelectMany(edit => encodings.Select(encoding => (edit, encoding))))
        {
            File.WriteAllText(file.Path, edit(sample.Text), encoding);
            Assert.Equal(expected, SampleFiles.Load(file.Path).Take(0, 8));
        }
    });

    [Theory]
    [InlineData("n.txt", "", 1, "no numbers")]
    [InlineData("n.txt", "1 2 4\n1 3 5\n", 1, "bit order is unknown")]
    [InlineData("n.txt", "# dnet\n4\n1\n1\n1\n1\n", 2, "not prime")]
    [InlineData("n.txt", "# dnet\n2\n2\n2\n2\n2 1\n\n2\n", 8, "2 number(s), but found 1")]
    [InlineData("n.txt", "# dnet\n2\n2\n1024\n2\n2 1\n2 1\n", 6, "but found 2")]
    [InlineData("n.txt", "# dnet\n2\n1\n2\n2\n2 1 1\n", 6, "but found 3")]
    [InlineData("n.txt", "# dnet\n2\n1\n2\n2\n2 1.0\n", 6, "found '1.0'")]
    [InlineData("n.txt", "# dnet\n2\n1\n2\n2\n2 4\n", 6, "below 4")]
    [InlineData("n.txt", "# dnet\n2\n1\n2\n2\n2 1\n2 3\n", 7, "Expected 1 line(s)")]
    [InlineData("n.txt", "# dnet\n2\n50000\n64\n64\n1\n", 6, "Expected 50000 line(s)")]
    [InlineData("n.txt", "# dnet\n2\n99999999999999999999999\n", 3, "Use 1 to 50000")]
    [InlineData("n.txt", "# dnet\n2\n1\n", 3, "the file ends")]
    [InlineData("n.txt", "# soboljk\n2 1 0 1\n4 2 1 1 3\n", 3, "Expected dimension 3")]
    [InlineData("n.txt", "# soboljk\n2 2 1 1 2\n", 2, "an odd number below 4")]
    [InlineData("n.txt", "# soboljk\n2\n", 2, "the degree")]
    [InlineData("n.txt", "# plattice\n2\n", 2, "'plattice' is not supported")]
    [InlineData("n.txt", "# dnet\n# dnetup\n2\n1\n1\n1\n1\n", 3, "'dnetup' has row 0 in the lowest bit")]
    [InlineData("n.txt", "# Parameters m_{j,c} for Sobol points\n1\n1 3\n", 2, "without their polynomials")]
    [InlineData("n.txt", LatNetHeader + "1\n2\n2\n2 1\n2 1\n3 1\n", 5, "3 blocks")]
    [InlineData("n.txt", "<!DOCTYPE html>\n", 1, "found '<!DOCTYPE'")]
    [InlineData("n.txt", "# lattice\n1\n8\n1\n", 2, "Use LatticeSequence")]
    [InlineData("lattice.txt", "# dnet\n2\n", 2, "Use DigitalNetSequence")]
    [InlineData("lattice.txt", "# lattice\n1\n8\n-3\n", 4, "found '-3'")]
    [InlineData("lattice.txt", "# lattice\n1\n8\n\u001B[2J\n", 4, "found '?[2J'")]
    [InlineData("lattice.txt", "1\n3\n", 1, "no header")]
    [InlineData("lattice.txt", "1 1\n3 5\n", 2, "Expected dimension 2")]
    public void A_fault_is_named_with_its_file_and_line(string name, string text, int line, string cause)
    {
        string message = Assert.Throws<FormatException>(() => SampleFiles.Load(name, text)).Message;
        Assert.Contains($"{name}, line {line}: ", message);
        Assert.Contains(cause, message);
    }

    [Fact]
    public void What_a_file_does_not_say_is_asked_for_by_name()
    {
        using var vector = new TemporaryFile("1 1\n2 3\n");
        Assert.Throws<ArgumentException>("points", () => LatticeSequence.Load(vector.Path));
        Assert.Equal([0, 0, 0.2, 3 * 0.2], LatticeSequence.Load(vector.Path, points: 5).Take(0, 2));
        Assert.Equal([0.5, 0.25], DigitalNetSequence.Load(vector.Path, format: NetFormat.Col).Take(1, 1));

        using var lattice = new TemporaryFile(SampleFiles.Lattices["lattice.txt"]);
        Assert.Equal([0.25, 0.75], LatticeSequence.Load(lattice.Path, dimensions: 2, points: 4, extensible: false).Take(1, 1));
        Assert.Throws<ArgumentException>("points", () => LatticeSequence.Load(lattice.Path, points: 16));
    }

    [Fact]
    public void A_rule_that_is_not_embedded_keeps_its_order_and_its_size()
    {
        using var file = new TemporaryFile("# Parameters for a lattice rule\n2\n8\n1\n3\n");
        Assert.Equal([1 / 8.0, 3 / 8.0], LatticeSequence.Load(file.Path).Take(1, 1));
        Assert.Throws<ArgumentException>("points", () => LatticeSequence.Load(file.Path, points: 4));
    }

    [Fact]
    public void A_file_past_the_limit_is_refused_before_it_is_read()
    {
        using var file = new TemporaryFile();
        using (FileStream stream = File.Create(file.Path))
        {
            stream.SetLength((64 << 20) + 1);
        }

        long allocated = Checks.Allocated(() => Assert.Contains("64 MiB", Assert.Throws<FormatException>(() => SampleFiles.Load(file.Path)).Message));
        Assert.InRange(allocated, 0, 1 << 20);
    }

    [Fact]
    public void Damaged_files_load_or_are_refused_with_a_line()
    {
        string[] pieces = ["", " ", "\n", "#", "0", "1", "2", "3", "64", "65", "2147483648", "18446744073709551616", "-", "d", "\0", "# interlacing\n"];
        string[] extra = [LatNetHeader + "1\n2 # Interlacing\n2\n3\n3\n4 2 1\n4 6 5", "# Parameters for a polynomial lattice rule in base 2\n2\n3\n11\n1\n3"];
        var random = new Random(1);
        int loaded = 0;
        int refused = 0;
        foreach ((string name, string text) in SampleFiles.All.Concat(extra.Select(text => ("more.txt", text))))
        {
            using var file = new TemporaryFile(name: name);
            for (int round = 0; round < 400; round++)
            {
                string[] words = Regex.Split(text, @"(\s)");
                for (int edits = random.Next(1, 4); edits > 0; edits--)
                {
                    words[random.Next(words.Length)] = pieces[random.Next(pieces.Length)];
                }

                File.WriteAllText(file.Path, string.Concat(words));
                try
                {
                    QmcSequence sequence = SampleFiles.Load(file.Path);
                    Assert.All(sequence.Take(sequence.Capacity - 1, 1), x => Assert.True(x is >= 0 and < 1));
                    loaded++;
                }
                catch (FormatException fault)
                {
                    Assert.Matches(@", line \d+: .*\. [A-Z].*\.$", fault.Message);
                    refused++;
                }
            }
        }

        Assert.True(loaded > 100 && refused > 100);
    }

    [Fact]
    public void What_is_written_loads_as_the_same_points_and_is_written_the_same_again()
    {
        QmcSequence[] sequences =
        [
            new SobolSequence(40, PointOrder.GrayCode), new SobolSequence(3, interlacing: 3), new FaureSequence(2),
            new FaureSequence(12, FaureFactors.Offset), new FaureSequence(3, order: PointOrder.GrayCode), new Annotated.Weeks(),
            new DigitalNetSequence(2, [1, 2, 0, 1], 3, columns: 1), new DigitalNetSequence(1, [1, 0, 0, 1, 1, 1, 0, 1], interlacing: 2),
            new LatticeSequence(100), new LatticeSequence(3, generatingVector: [1, 1021, 76], points: 1021),
        ];
        Assert.All(sequences, sequence =>
        {
            using var file = new TemporaryFile("old", sequence is LatticeSequence ? "lattice.txt" : "net.txt");
            LDData.Save(sequence, file.Path);
            QmcSequence loaded = SampleFiles.Load(file.Path);
            int count = (int)Math.Min(sequence.Capacity, 100);
            Assert.Equal(sequence.Capacity, loaded.Capacity);
            Assert.All([0, sequence.Capacity - count], start => Assert.Equal(sequence.Take(start, count), loaded.Take(start, count)));

            using var again = new StringWriter();
            LDData.Write(loaded, again);
            Assert.Equal(File.ReadAllText(file.Path), again.ToString());
        });
    }

    [Fact]
    public void Sobol_and_Faure_matrices_from_a_file_give_our_own_scrambled_points() => Assert.All(Setup.Randomizations, randomization =>
    {
        using var file = new TemporaryFile();
        foreach (QmcSequence ours in (QmcSequence[])[new Setup("Sobol", 9, randomization).Generic(3), new Setup("Faure", 9, randomization).Generic(3)])
        {
            LDData.Save(ours, file.Path);
            Assert.Equal(ours.Take(1L << 33, 300), DigitalNetSequence.Load(file.Path, randomization: randomization, seed: 3).Take(1L << 33, 300));
        }
    });

    [Fact]
    public void A_sequence_that_no_file_can_hold_leaves_the_old_file_alone()
    {
        using var file = new TemporaryFile("old");
        Assert.Throws<ArgumentException>("sequence", () => LDData.Save(new HaltonSequence(2), file.Path));
        Assert.Equal([file.Path], Directory.GetFiles(Path.GetDirectoryName(file.Path)));
        Assert.Equal("old", File.ReadAllText(file.Path));
    }
}
