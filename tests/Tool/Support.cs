using System.Text;
using System.Text.Json.Nodes;
using SpecializedQmc.Tool;
using SpecializedQmc.Tool.Reading;

namespace SpecializedQmc.Tests.Tool;

sealed record Outcome(int Code, byte[] Bytes, string Errors)
{
    public string Text => Encoding.UTF8.GetString(Bytes);

    public JsonNode Json => Succeeded() ? JsonNode.Parse(Text) : null;

    public bool Succeeded()
    {
        Assert.True(Code == 0, Errors);
        return true;
    }

    /// <summary>It failed with this code, wrote no result, and said all of these things.</summary>
    public void Refused(int code, params string[] phrases)
    {
        Assert.Equal((code, ""), (Code, Text));
        Assert.All(phrases, phrase => Assert.Contains(phrase, Errors));
    }
}

/// <summary>Runs qmc inside this process.</summary>
static class Qmc
{
    public static Outcome Run(string words, params string[] more) => Feed([], words, more);

    public static Outcome Feed(string input, string words, params string[] more) => Feed(Encoding.UTF8.GetBytes(input), words, more);

    public static Outcome Feed(byte[] input, string words, params string[] more)
    {
        using var output = new MemoryStream();
        using var errors = new StringWriter();
        string[] arguments = [.. words.Split(' ', StringSplitOptions.RemoveEmptyEntries), .. more];
        int code = QmcCommand.Run(arguments, new Terminal(new MemoryStream(input), output, errors));
        return new(code, output.ToArray(), errors.ToString());
    }

    public static PointFile Read(string text, ReadOptions options = null) => Read(Encoding.UTF8.GetBytes(text), options);

    public static PointFile Read(byte[] content, ReadOptions options = null) =>
        PointFile.Read(new MemoryStream(content), "points", options ?? new(), ProgressBar.Hidden);
}

static class Sample
{
    public static double[][] Rows(QmcSequence sequence, int count, long start = 0)
    {
        double[] values = new double[count * sequence.Dimensions];
        sequence.Fill(start, values);
        return [.. values.Chunk(sequence.Dimensions)];
    }

    public static double[][] Rows(this PointFile file)
    {
        double[] values = new double[file.Points.Count * file.Points.Dimensions];
        file.Points.CopyTo(values);
        return [.. values.Chunk(file.Points.Dimensions)];
    }

    public static string[] Names(this PointFile file) => [.. file.Table.Columns.Select(column => column.Name)];

    public static string Csv(double[][] rows, string format = "R", string separator = ",") =>
        string.Concat(rows.Select(row => string.Join(separator, row.Select(value => value.ToString(format))) + "\n"));

    public static double[][] ParseCsv(string text) =>
        [.. text.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => Array.ConvertAll(line.Split(','), double.Parse))];

    /// <summary>A .npy file of version 1.0, laid out as NumPy's documentation says.</summary>
    public static byte[] Npy(string type, string shape, IEnumerable<byte> data, string fortranOrder = "False")
    {
        string header = $"{{'descr': '{type}', 'fortran_order': {fortranOrder}, 'shape': {shape}, }}".PadRight(117) + "\n";
        return [0x93, .. "NUMPY"u8, 1, 0, 118, 0, .. Encoding.ASCII.GetBytes(header), .. data];
    }

    public static byte[] Npy(double[][] rows) =>
        Npy("<f8", $"({rows.Length}, {rows[0].Length})", rows.SelectMany(row => row).SelectMany(BitConverter.GetBytes));
}

sealed class ScratchFolder : IDisposable
{
    public string Path { get; } = Directory.CreateTempSubdirectory("qmc-").FullName;

    public string[] Entries => [.. Directory.GetFileSystemEntries(Path).Select(System.IO.Path.GetFileName).Order()];

    public string this[string name] => System.IO.Path.Combine(Path, name);

    public string Write(string name, string text)
    {
        File.WriteAllText(this[name], text);
        return this[name];
    }

    public void Dispose() => Directory.Delete(Path, recursive: true);
}
