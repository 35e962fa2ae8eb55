using System.Text.RegularExpressions;

namespace SpecializedQmc.Tests.Tool;

public sealed class PointsTests : IDisposable
{
    private const Randomization Nested = Randomization.NestedScramble;

    private static readonly Dictionary<string, QmcSequence> Sequences = new()
    {
        ["halton -d 3 --permutation faure-lemieux"] = new HaltonSequence(3, HaltonPermutation.FaureLemieux),
        ["halton -d 2 --bases 5,7 --multipliers 2,3"] = new HaltonSequence(2, bases: [5, 7], multipliers: [2, 3]),
        ["halton -d 1 --bases 3 --permutations 1,2,0"] = new HaltonSequence(1, bases: [3], permutations: [1, 2, 0]),
        ["halton -d 3 --randomization NestedScramble --seed -4"] = new HaltonSequence(3, randomization: Nested, seed: -4),
        ["faure -d 3 --factors offset --order gray-code --base 7"] =
            new FaureSequence(3, FaureFactors.Offset, PointOrder.GrayCode, digitBase: 7),
        ["faure -d 3 --multipliers 1,2,2"] = new FaureSequence(3, multipliers: [1, 2, 2]),
        ["faure -d 1 --base 3 --matrices 2,0,1,1"] = new FaureSequence(1, digitBase: 3, matrices: [2, 0, 1, 1]),
        ["sobol -d 2 --order gray-code --interlacing 2"] = new SobolSequence(2, PointOrder.GrayCode, default, null, 2),
        ["sobol -d 2 --randomization nested-scramble --seed 3 --replicate 5"] = new SobolSequence(2, default, Nested, 3).Replicate(5),
        ["lattice -d 3 --randomization shift --seed 2 --tent"] = new LatticeSequence(3, Randomization.Shift, 2, tent: true),
        ["lattice --generating-vector 1,5 --points 8 --extensible no"] =
            new LatticeSequence(2, generatingVector: [1, 5], points: 8, extensible: false),
        ["net -d 1 --base 3 --columns 2 --matrices 1,2,0,1,1,1"] = new DigitalNetSequence(1, [1, 2, 0, 1, 1, 1], 3, columns: 2),
        ["latin-hypercube -d 2 --points 20 --seed 1"] = new LatinHypercube(2, 20, 1),
        ["monte-carlo -d 2 --seed 9"] = new MonteCarloSequence(2, 9),
    };

    private readonly ScratchFolder _folder = new();

    public static TheoryData<string> Configurations => [.. Sequences.Keys];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Halton_starts_at_the_origin_with_the_mirrored_digits() =>
        Assert.Equal("0,0\n0.5,0.3333333333333333\n0.25,0.6666666666666666\n", Qmc.Run("points halton -d 2 -n 3").Text);

    [Theory]
    [MemberData(nameof(Configurations))]
    public void Each_option_gives_the_bits_of_the_library(string words) =>
        Assert.Equal(Sample.Rows(Sequences[words], 6, start: 2), Sample.ParseCsv(Qmc.Run($"points {words} -n 6 --start 2").Text));

    [Fact]
    public void Many_blocks_come_in_order_and_round_trip_in_both_formats()
    {
        const string Words = "points sobol -d 7 -n 50001 --randomization nested-scramble --seed 1";
        double[][] expected = Sample.Rows(new SobolSequence(7, default, Nested, 1), 50_001);

        Assert.Equal(Sample.Csv(expected), Qmc.Run(Words).Text);
        Assert.True(Qmc.Run(Words, "-o", _folder["s.NPY"]).Succeeded());
        Assert.True(Sample.Npy(expected).SequenceEqual(File.ReadAllBytes(_folder["s.NPY"])));
    }

    [Fact]
    public void Floats_and_a_header_can_be_asked_for()
    {
        float[] floats = new float[6];
        new HaltonSequence(2).Fill(0, floats);

        Assert.Equal("x1,x2\n0,0\n0.5,0.33333334\n", Qmc.Run("points halton -d 2 -n 2 --float32 --header").Text);
        Assert.Equal(
            Sample.Npy("<f4", "(3, 2)", floats.SelectMany(BitConverter.GetBytes)),
            Qmc.Run("points halton -d 2 -n 3 --float32 --format npy").Bytes);
    }

    [Fact]
    public void Files_of_lattices_and_nets_give_their_points()
    {
        string lattice = _folder.Write("z.txt", "# lattice\n2\n5\n1\n2\n");
        string net = _folder.Write("c.txt", "1 2\n2 1\n");

        Assert.Equal("0.6,0.2\n", Qmc.Run("points lattice -n 1 --start 3 --float32 --file", lattice).Text);
        Assert.Equal("0,0\n0.5,0.25\n0.25,0.5\n0.75,0.75\n", Qmc.Run("points net -n 4 --read-as col --file", net).Text);
        Qmc.Run("points net -n 4 --file", net).Refused(1, "c.txt, line 1", "--read-as col");
        Qmc.Run("points net -n 4 --file", lattice).Refused(1, "qmc points lattice");
    }

    [Fact]
    public void A_chosen_seed_is_printed_and_repeats_the_points()
    {
        const string Words = "points halton -d 2 -n 5 --randomization digital-shift";
        Outcome first = Qmc.Run(Words);
        Outcome again = Qmc.Run($"{Words} {Regex.Match(first.Errors, "--seed [0-9]+")}");

        Assert.Equal((first.Text, ""), (again.Text, again.Errors));
        Assert.NotEqual(first.Text, Qmc.Run(Words).Text);
    }

    [Fact]
    public void A_file_is_replaced_only_with_force()
    {
        string path = _folder.Write("h.csv", "mine");
        Qmc.Run("points halton -d 1 -n 2 -o", path).Refused(1, "h.csv exists", "--force");
        Qmc.Run("points halton -d 1 -n 2 --bases 1 --force -o", path).Refused(2, "--bases");
        Assert.Equal("mine", File.ReadAllText(path));

        Qmc.Run("points halton -d 1 -n 2 --force -o", path);
        Assert.Equal("0\n0.5\n", File.ReadAllText(path));
        Assert.Equal(["h.csv"], _folder.Entries);
    }

    [Fact]
    public void A_write_that_fails_leaves_the_old_file_and_nothing_else()
    {
        string path = _folder.Write("h.csv", "mine");
        using (var file = OutputFile.Reserve(path, mayReplace: true))
        {
            Assert.Throws<FileException>(() => file.Write(stream =>
            {
                stream.WriteByte(1);
                throw new IOException("The disk is full.");
            }));
        }

        Assert.Equal("mine", File.ReadAllText(path));
        Assert.Equal(["h.csv"], _folder.Entries);
    }

    [Fact]
    public void A_place_that_cannot_be_written_is_named()
    {
        Qmc.Run("points halton -d 1 -n 2 -o", _folder["none/h.csv"]).Refused(1, "its folder does not exist");
        Qmc.Run("points halton -d 1 -n 2 -o", _folder.Path).Refused(1, "not a folder");
    }

    [Theory]
    [InlineData("", "points, score, search")]
    [InlineData("points hammersley -n 4", "halton, faure, sobol")]
    [InlineData("points halton -n 4", "--dimensions")]
    [InlineData("points halton -d 2", "--count")]
    [InlineData("points halton -d 2 -n 0", "--count takes a whole number from 1")]
    [InlineData("points halton -d 2 -n 4 --tent", "--tent")]
    [InlineData("points halton -d 2 -n 4 --permutation best", "faure-lemieux, tuned")]
    [InlineData("points halton -d 2 -n 4 --seed 1", "Add a --randomization")]
    [InlineData("points halton -d 2 -n 4 --bases 2,4", "--bases: Bases 2 and 4")]
    [InlineData("points faure -d 2 -n 4 --base 4", "--base: Base 4 is not prime")]
    [InlineData("points sobol -d 2 -n 4 --randomization shift", "Use digital-shift")]
    [InlineData("points lattice -d 2 -n 4 --randomization linear-scramble", "Use --randomization shift")]
    [InlineData("points lattice -n 4 --generating-vector 1,3", "as --points")]
    [InlineData("points lattice -d 2 -n 4 --start 1048573", "within 1048576")]
    [InlineData("points sobol -d 2 -n 4 --format npy --header", "no column names")]
    [InlineData("points sobol -d 2 -n 4 -o s.xlsx", ".csv or .npy")]
    [InlineData("points sobol -d 2 -n 4 -o --force", "--output")]
    [InlineData("search faure -d 3 --balanced", "is for halton")]
    [InlineData("search -d 2000", "1,024")]
    [InlineData("search -d 3 --sizes 1", "--sizes: ")]
    public void A_wrong_command_line_gets_its_cure_and_the_code_2(string words, string cure) => Qmc.Run(words).Refused(2, cure, "--help");

    [Fact]
    public void The_search_prints_the_library_s_attribute()
    {
        Assert.Equal(
            MultiplierSearch.Halton(5, [50, 90], start: 1, candidates: 4, passes: 2, keep: [1, 2]).Attribute,
            Qmc.Run("search -d 5 --sizes 50,90 --start 1 --candidates 4 --passes 2 --keep 1,2").Text.TrimEnd());
        Assert.Equal(MultiplierSearch.Faure(4, [60]).Attribute, Qmc.Run("search faure -d 4 --sizes 60").Text.TrimEnd());
        Assert.Equal(MultiplierSearch.BalancedHalton(4, [60]).Attribute, Qmc.Run("search -d 4 --sizes 60 --balanced").Text.TrimEnd());
    }
}
