using System.Security.Cryptography;
using System.Text;
using Cluster;

namespace SpecializedQmc.Tests.Examples;

public sealed class CheckpointTests : IDisposable
{
    private const string Fingerprint = "0123456789abcdef";
    private const string Header = $"SpecializedQmc-checkpoint 1 seed=7 points=10 replicates=3 piece-size=4096 fingerprint={Fingerprint}";

    private static readonly Job Job = new(Seed: 7, Points: 10, Replicates: 3, PieceSize: 4096);
    private static readonly PieceResult[] Results =
        [.. Enumerable.Range(0, 3).Select(piece => Job.CreatePlan().Evaluate(Job.CreateSequence(), Job.Integrand, piece))];

    /// <summary>A whole file, built from the definition in docs/cluster.md.</summary>
    private static readonly string[] Lines = [Header, .. Results.Select((result, piece) => Record(piece, result.ToBytes()))];
    private static readonly string Whole = string.Join('\n', Lines) + '\n';

    private readonly ScratchFile _file = new();

    public void Dispose() => _file.Dispose();

    [Fact]
    public void A_file_cut_at_any_byte_keeps_its_whole_records_and_grows_into_the_documented_format()
    {
        for (int length = 0; length <= Whole.Length; length++)
        {
            string cut = Whole[..length];
            File.WriteAllText(_file.Path, cut);
            int wholeRecords = Lines.Skip(1).Count(cut.Contains);
            using (Checkpoint checkpoint = Open())
            {
                AssertHolds(checkpoint, Enumerable.Range(0, wholeRecords));
                for (int piece = wholeRecords; piece < Results.Length; piece++)
                {
                    checkpoint.Append(piece, Results[piece]);
                }
            }

            Assert.Equal(Whole, File.ReadAllText(_file.Path));
        }
    }

    [Theory]
    [InlineData("\0\0\0\0\0\0")]
    [InlineData("3 U1FN\n")]
    public void A_torn_last_line_is_dropped_with_a_message(string tail)
    {
        File.WriteAllText(_file.Path, Whole + tail);
        using var log = new Transcript();
        Checkpoint.Open(_file.Path, Job, Fingerprint, log).Dispose();
        Assert.Contains("Dropped the unfinished last line", log.ToString());
        Assert.Equal(Whole, File.ReadAllText(_file.Path));
    }

    [Fact]
    public void A_changed_byte_in_an_earlier_record_is_refused_and_the_advice_works()
    {
        for (int at = 0; at < Lines[1].Length; at++)
        {
            char[] damaged = Whole.ToCharArray();
            damaged[Header.Length + 1 + at] ^= '\u0001';
            AssertRefused(new string(damaged), "damaged at line 2. Delete that line");
        }

        File.WriteAllLines(_file.Path, [Header, .. Lines[2..]]);
        using Checkpoint checkpoint = Open();
        AssertHolds(checkpoint, [1, 2]);
    }

    [Fact]
    public void What_an_editor_adds_is_allowed()
    {
        File.WriteAllText(_file.Path, '\uFEFF' + string.Join(" \r\n\r\n", Lines[..3]));
        using (Checkpoint edited = Open())
        {
            edited.Append(2, Results[2]);
        }

        using Checkpoint checkpoint = Open();
        AssertHolds(checkpoint, [0, 1, 2]);
    }

    [Theory]
    [InlineData("seed=7", "seed=8", "another job")]
    [InlineData("points=10", "points=100", "another job")]
    [InlineData("replicates=3", "replicates=4", "another job")]
    [InlineData("piece-size=4096", "piece-size=8192", "another job")]
    [InlineData("fingerprint=0", "fingerprint=1", "another job")]
    [InlineData("checkpoint 1", "checkpoint 2", "has format 2")]
    [InlineData("checkpoint 1", "checkpoint ?", "damaged first line")]
    [InlineData("\n", "\r", "CR alone")]
    public void Another_header_is_refused_even_with_a_torn_tail(string ours, string theirs, string message) =>
        AssertRefused(Whole.Replace(ours, theirs)[..^5], message);

    [Theory]
    [InlineData("notes")]
    [InlineData("\n")]
    [InlineData("S\nx,y\n")]
    [InlineData("\0\0\0\0")]
    public void Any_other_file_is_refused(string text) => AssertRefused(text, "is not a checkpoint");

    [Fact]
    public void A_record_from_another_jobs_file_is_refused()
    {
        string foreign = new CheckpointFormat(Job with { Seed = 8 }, Fingerprint).FormatRecord(0, Results[0]);
        AssertRefused($"{Header}\n{foreign}\n{Lines[2]}\n", "damaged at line 2");
    }

    [Fact]
    public void A_sound_record_that_the_library_cannot_read_is_not_taken_for_a_torn_one() =>
        AssertRefused($"{Header}\n{Record(0, [1, 2, 3])}\n", "line 2 that this version of the library cannot read");

    [Fact]
    public void Two_coordinators_cannot_share_a_file()
    {
        using (Checkpoint first = Open())
        {
            first.Append(1, Results[1]);
            Assert.Contains("another coordinator", Assert.Throws<ClusterException>(Open).Message);
        }

        using Checkpoint second = Open();
        AssertHolds(second, [1]);
    }

    [Fact]
    public void The_fingerprint_tells_integrands_apart() =>
        Assert.NotEqual(Job.Fingerprint(Job.Integrand), Job.Fingerprint(Integrand.FromPoint(x => x[0])));

    private static string Record(int piece, byte[] result)
    {
        string body = $"{piece} {Convert.ToBase64String(result)}";
        return $"{body} {Convert.ToHexStringLower(SHA256.HashData(Encoding.ASCII.GetBytes($"{Header}\n{body}")))[..16]}";
    }

    private static void AssertHolds(Checkpoint checkpoint, IEnumerable<int> pieces)
    {
        Assert.Equal(pieces, checkpoint.Saved.Keys.Order());
        Assert.All(checkpoint.Saved, saved => Assert.Equal(Results[saved.Key].ToBytes(), saved.Value.ToBytes()));
    }

    private Checkpoint Open() => Checkpoint.Open(_file.Path, Job, Fingerprint, TextWriter.Null);

    private void AssertRefused(string text, string message)
    {
        File.WriteAllText(_file.Path, text);
        Assert.Contains(message, Assert.Throws<ClusterException>(Open).Message);
        Assert.Equal(Encoding.UTF8.GetBytes(text), File.ReadAllBytes(_file.Path));
    }
}
