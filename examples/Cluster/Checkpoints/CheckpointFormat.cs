using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using SpecializedQmc;

namespace Cluster;

/// <summary>The lines of one job's checkpoint, without their line ends. docs/cluster.md defines the format.</summary>
sealed class CheckpointFormat
{
    private const string Magic = "SpecializedQmc-checkpoint";
    private const string Version = "1";
    private const int ChecksumBytes = 8;

    private readonly string _job;

    public CheckpointFormat(Job job, string fingerprint)
    {
        long pieceSize = job.CreatePlan().PieceSize;
        _job = FormattableString.Invariant(
            $"seed={job.Seed} points={job.Points} replicates={job.Replicates} piece-size={pieceSize} fingerprint={fingerprint}");
        Header = $"{Magic} {Version} {_job}";
    }

    public string Header { get; }

    /// <summary>Why a file that starts with this line is not this job's checkpoint, and the cure. Null if it is.</summary>
    public string? FindFault(string firstLine) => firstLine.Split(' ', 3) switch
    {
        [Magic, Version, string job] when job == _job => null,
        [Magic, ..] when firstLine.Contains('\r') => "has lines that end with CR alone. Save it with LF or CRLF line ends",
        [Magic, Version, string job] =>
            $"belongs to another job. It has \"{job}\", and this run has \"{_job}\". Use that job's options and build, or another file",
        [Magic, not Version and string version, ..] when version.Length > 0 && version.All(char.IsAsciiDigit) =>
            $"has format {version}, and this program reads format {Version}. Use the program that wrote it, or another file",
        [Magic, ..] => "has a damaged first line. Restore it from a copy, or use another file",
        _ => "is not a checkpoint, or is no longer plain ASCII text. Give --checkpoint the name of a new file",
    };

    public string FormatRecord(int piece, PieceResult result)
    {
        string body = FormattableString.Invariant($"{piece} {Convert.ToBase64String(result.ToBytes())}");
        return $"{body} {Checksum(body)}";
    }

    /// <summary>Null if the line is not a whole record of this job.</summary>
    public (int Piece, byte[] Result)? ParseRecord(string line) =>
        line.Split(' ') is [string piece, string result, string checksum] && checksum == Checksum($"{piece} {result}")
            ? (int.Parse(piece, CultureInfo.InvariantCulture), Convert.FromBase64String(result))
            : null;

    /// <summary>It covers the header too, so that a record copied from another job's file is noticed.</summary>
    private string Checksum(string body) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes($"{Header}\n{body}")), 0, ChecksumBytes);
}
