using System.Diagnostics;
using System.Text.RegularExpressions;

namespace SpecializedQmc.Bench;

/// <summary>Construction and the first fill in a fresh process, where compiling is most of the cost.</summary>
internal static class FirstCall
{
    public const int Dimensions = 52;

    private const int Tries = 5;

    private static readonly string[] Paths = ["generated", "generic"];

    public static void Print(Regex filter, ReleaseBuild? release)
    {
        foreach (Subject subject in Subject.Scrambled(Dimensions).Where(subject => filter.IsMatch(NameOf(subject))))
        {
            (string Name, double Time)[] times =
            [
                .. Paths.Select(path => (path, InChild(Environment.ProcessPath!, subject, path))),
                .. release is null ? [] : Paths.Select(path => ($"release {path}", InChild(release.Program, subject, path))),
            ];
            IEnumerable<string> others = times.Skip(1).Select(
                other => FormattableString.Invariant($"{other.Name} {other.Time / times[0].Time:G3}"));
            Console.WriteLine(FormattableString.Invariant($"| {NameOf(subject)} | {times[0].Time:N0} | {string.Join(", ", others)} |"));
        }
    }

    public static void RunHere(Subject subject, string path)
    {
        double[] buffer = new double[256 * subject.Dimensions];
        long began = Stopwatch.GetTimestamp();
        (path == "generated" ? subject.Generated() : subject.Generic()).Fill(0, buffer);
        Console.WriteLine(Stopwatch.GetElapsedTime(began).Ticks);
    }

    private static string NameOf(Subject subject) => $"{subject} construction and first call";

    private static double InChild(string program, Subject subject, string path) => Enumerable.Range(0, Tries).Min(_ =>
    {
        string[] arguments = ["first-call", subject.Family, $"{subject.Randomization}", path];
        var start = new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true };
        using Process child = Process.Start(start)!;
        return TimeSpan.FromTicks(long.Parse(child.StandardOutput.ReadToEnd(), provider: null)).TotalNanoseconds;
    });
}
