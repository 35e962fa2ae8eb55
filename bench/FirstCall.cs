using System.Diagnostics;

namespace SpecializedQmc.Bench;

/// <summary>Construction and the first fill in a fresh process, where compiling is most of the cost.</summary>
internal static class FirstCall
{
    public static void Print()
    {
        foreach (string family in Subject.Families)
        {
            (double generated, double generic) = (InChild(family, "generated"), InChild(family, "generic"));
            Console.WriteLine(FormattableString.Invariant($"| {family} DigitalShift s=52 construction and first call | {generated:N0} | generic {generic / generated:G3} |"));
        }
    }

    public static void RunHere(string family, string path)
    {
        var subject = new Subject(family, Randomization.DigitalShift, 52);
        double[] buffer = new double[256 * subject.Dimensions];
        long began = Stopwatch.GetTimestamp();
        (path == "generated" ? subject.Generated() : subject.Generic()).Fill(0, buffer);
        Console.WriteLine(Stopwatch.GetElapsedTime(began).Ticks);
    }

    private static double InChild(string family, string path) => Enumerable.Range(0, 3).Min(_ =>
    {
        using Process child = Process.Start(new ProcessStartInfo(Environment.ProcessPath!, ["first-call", family, path]) { RedirectStandardOutput = true })!;
        return TimeSpan.FromTicks(long.Parse(child.StandardOutput.ReadToEnd(), provider: null)).TotalNanoseconds;
    });
}
