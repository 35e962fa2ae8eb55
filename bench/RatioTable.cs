using System.Diagnostics;
using System.Globalization;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using BenchmarkDotNet.Environments;

namespace SpecializedQmc.Bench;

/// <summary>Times the contenders of each comparison in turns, keeps the fastest round of each, and prints ratios.</summary>
internal static class RatioTable
{
    private const int Rounds = 7;
    private const double RoundSeconds = 0.004;

    /// <summary>Tiered compilation waits 100 ms, counts calls, and does so twice before the final code is in place.</summary>
    private const double WarmUpSeconds = 0.45;

    /// <param name="comparisons">The rows.</param>
    /// <param name="peerLines">Lines of "key, library, nanoseconds per unit", separated by tabs.</param>
    /// <param name="release">A release to time beside the current code, if any.</param>
    public static void Print(IEnumerable<Comparison> comparisons, string[] peerLines, ReleaseBuild? release)
    {
        ILookup<string, string[]> peers = peerLines.Select(line => line.Split('\t')).ToLookup(fields => fields[0]);
        int width = Vector512.IsHardwareAccelerated ? 512 : Vector.IsHardwareAccelerated ? Vector<byte>.Count * 8 : 0;
        string processor = $"{HostEnvironmentInfo.GetCurrent().Cpu.Value.ProcessorName}, {Environment.ProcessorCount} cores";
        Version? qlNet = typeof(QLNet.SobolRsg).Assembly.GetName().Version;
        Version? mathNet = typeof(MathNet.Numerics.Control).Assembly.GetName().Version;
        Console.WriteLine($"{processor}, {RuntimeInformation.FrameworkDescription}, {width}-bit vectors");
        Console.WriteLine($"QLNet {qlNet}, MathNet {mathNet}");
        Console.WriteLine();
        Console.WriteLine("| Work | ns per unit | Time of the others, as a multiple |");
        Console.WriteLine("| --- | ---: | --- |");
        foreach (Comparison comparison in comparisons)
        {
            Contender[] contenders = [.. comparison.Create(), .. release?.ContendersOf(comparison) ?? []];
            double[] times = [.. Time(contenders).Select(seconds => seconds * 1e9 / comparison.Units)];
            IEnumerable<(string Name, double Time)> timedHere = contenders.Select(contender => contender.Name).Zip(times).Skip(1);
            IEnumerable<(string Name, double Time)> timedBefore = comparison.PeerKeys
                .SelectMany(key => peers[key])
                .Select(fields => (fields[1], double.Parse(fields[2], CultureInfo.InvariantCulture)));
            IEnumerable<string> ratios = timedHere.Concat(timedBefore).Select(other => $"{other.Name} {Figure(other.Time / times[0])}");
            Console.WriteLine($"| {comparison.Name} | {Figure(times[0])} | {string.Join(", ", ratios)} |");
        }
    }

    private static string Figure(double value) => value.ToString(value >= 100 ? "N0" : "G3", CultureInfo.InvariantCulture);

    private static double[] Time(Contender[] contenders)
    {
        double[] best = [.. contenders.Select(_ => double.PositiveInfinity)];
        long began = Stopwatch.GetTimestamp();
        for (int round = 0; round < Rounds; round += Stopwatch.GetElapsedTime(began).TotalSeconds > WarmUpSeconds ? 1 : 0)
        {
            for (int i = 0; i < contenders.Length; i++)
            {
                // A contender that takes seconds has averaged its own noise away.
                best[i] = round > 1 && best[i] > 3 ? best[i] : Math.Min(best[i], Round(contenders[i].Run, best[i]));
            }
        }

        return best;
    }

    private static double Round(Action run, double expected)
    {
        long calls = (long)(RoundSeconds / expected) + 1;
        long began = Stopwatch.GetTimestamp();
        for (long call = 0; call < calls; call++)
        {
            run();
        }

        return (double)(Stopwatch.GetTimestamp() - began) / Stopwatch.Frequency / calls;
    }
}
