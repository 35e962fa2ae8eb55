using BenchmarkDotNet.Attributes;

namespace SpecializedQmc.Bench;

/// <summary>The comparisons of the table under BenchmarkDotNet, which adds statistics and allocations. Times are per call.</summary>
[MemoryDiagnoser]
public class Benchmarks
{
    private Action _run = () => { };

    public static IEnumerable<string> Cases =>
        Selected.SelectMany(comparison => comparison.Create().Select(contender => $"{comparison.Name}: {contender.Name}"));

    [ParamsSource(nameof(Cases))]
    public string Case { get; set; } = "";

    internal static Comparison[] Selected { get; set; } = [];

    [GlobalSetup]
    public void SetUp()
    {
        string[] parts = Case.Split(": ");
        _run = Selected.Single(comparison => comparison.Name == parts[0]).Create().Single(contender => contender.Name == parts[1]).Run;
    }

    [Benchmark]
    public void Call() => _run();
}
