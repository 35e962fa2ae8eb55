using System.CommandLine;
using Insurer;

var output = new Option<FileInfo>("--output") { Description = "The PNG file to write", DefaultValueFactory = _ => new("insurer.png") };
var seed = new Option<long>("--seed") { Description = "The seed of the scrambling", DefaultValueFactory = _ => 1 };
var command = new RootCommand("Finds an insurer's loss in rare years, and which risks cause its variance.") { output, seed };
command.SetAction(parsed => Run(parsed.GetRequiredValue(output), parsed.GetValue(seed)));
return command.Parse(args).Invoke();

static int Run(FileInfo file, long seed)
{
    if (!file.Extension.Equals(".png", StringComparison.OrdinalIgnoreCase))
    {
        Console.Error.WriteLine($"Cannot write {file.FullName}. Give --output a name that ends in .png.");
        return 1;
    }

    var report = RiskReport.Compute(seed);
    Print(report);
    try
    {
        File.WriteAllBytes(file.FullName, Figure.Png(report));
    }
    catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
    {
        Console.Error.WriteLine($"{fault.Message} Give --output a file in a folder that you can write to.");
        return 1;
    }

    Console.WriteLine($"\nWrote {file.FullName}.");
    return 0;
}

static void Print(RiskReport report)
{
    Console.WriteLine($"Mean loss in millions: {report.Split}");
    Console.WriteLine($"\n{"Once in",13}  {"Value at risk",-20} Expected shortfall");
    foreach (RareYear year in report.RareYears)
    {
        Console.WriteLine($"{year.Period,7} years  {year.ValueAtRisk,-20} {year.Shortfall}");
    }

    Console.WriteLine($"\n{"Share of the variance",-22} {"Alone",-22} With others too");
    foreach ((int input, string name) in YearlyLoss.InputNames.Index())
    {
        Console.WriteLine($"{name,-22} {report.Indices.First[input],-22} {report.Indices.Total[input]}");
    }
}
