using System.CommandLine;
using System.Text;
using SpecializedQmc.Tool.Reading;

namespace SpecializedQmc.Tool.Scoring;

sealed class ScoreCommand : ExampleCommand
{
    private const string StandardInput = "-";

    private readonly Terminal _terminal;
    private readonly MeasuringFlags _measuring = new();
    private readonly ReadingFlags _reading = new();

    private readonly Argument<string[]> _files = new("files")
    {
        Description = "CSV, .npy or .xlsx with a row for each point, or the file of a lattice or a net; - is standard input.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private readonly Option<bool> _json = OptionOf.Flag("--json", "Print JSON: an object for one file, and an array for several.");
    private readonly ValueOption<string?> _report = OptionOf.Text("--report", "FILE.html", "Also write a page with figures of the pairs.");
    private readonly Option<bool> _force = OptionOf.Flag("--force", "Replace the report if it exists.");

    public ScoreCommand(Terminal terminal)
        : base(
            "score",
            "Measure how evenly the points in a file are spread, or compare several files.",
            "qmc score design.csv --rescale 0:100 --report design.html",
            "qmc points faure -d 3 -n 729 | qmc score - --base 3 --json",
            "qmc score halton.npy sobol.npy")
    {
        _terminal = terminal;
        Add(_files);
        AddAll([_json, _report, _force, .. _measuring.All, .. _reading.All]);
        SetAction(Run);
    }

    private void Run(ParseResult parsed)
    {
        string[] paths = CheckedPaths(parsed);
        ReadOptions reading = _reading.ValuesIn(parsed);
        ScoreOptions measuring = _measuring.ValuesIn(parsed);
        using OutputFile? report = ReserveReport(parsed, paths);

        // What a person types would be drawn over by the bar.
        bool waitsForTyping = _terminal.InputIsTyped && paths.Contains(StandardInput);
        Score[] scores = waitsForTyping ? ScoreAll(ProgressBar.Hidden) : ProgressBar.While(_terminal, ScoreAll);
        if (parsed.GetValue(_json))
        {
            JsonOutput.Write(scores, _terminal.Output);
        }
        else
        {
            TextOutput.Write(scores, _terminal.Text);
        }

        // The scores come first, so that a failure to draw does not lose them.
        _terminal.Text.Flush();
        report?.Write(stream => stream.Write(ProgressBar.While(_terminal, progress => Draw(scores, measuring, progress))));

        Score[] ScoreAll(ProgressBar progress)
        {
            // Every file is read and checked first, so that a fault in the last does not cost the work on the others.
            PointFile[] files = Array.ConvertAll(paths, path => Read(path, reading, progress));
            var independent = new IndependentPoints();
            Scorer[] scorers = Array.ConvertAll(files, file => new Scorer(file, measuring, independent, progress));
            return Array.ConvertAll(scorers, scorer => scorer.Score());
        }
    }

    private static byte[] Draw(Score[] scores, ScoreOptions measuring, ProgressBar progress)
    {
        try
        {
            progress.Begin("Drawing");
            return Encoding.UTF8.GetBytes(HtmlOutput.Page(scores, measuring.EffortWith(progress)));
        }
        catch (Exception fault) when (fault.GetBaseException() is DllNotFoundException)
        {
            throw new FileException("The library that draws the figures does not load on this system. Leave out --report.");
        }
    }

    private string[] CheckedPaths(ParseResult parsed)
    {
        string[] paths = parsed.GetValue(_files) ?? [];

        // The parser takes any word that it does not know as a file.
        if (paths.FirstOrDefault(path => path is ['-', _, ..] && !File.Exists(path)) is { } unknown)
        {
            throw new UsageException($"There is no option {UserText.Quote(unknown)}.");
        }

        if (paths.Length == 0 || paths.Count(path => path == StandardInput) > 1)
        {
            throw new UsageException("Name the files to score. Standard input is -, and can be read once.");
        }

        return paths;
    }

    private OutputFile? ReserveReport(ParseResult parsed, string[] paths)
    {
        if (_report.In(parsed) is not { } name)
        {
            return null;
        }

        // With --force, `qmc score --report a.csv b.csv` would replace the points in a.csv.
        if (Path.GetExtension(name).ToLowerInvariant() is not (".html" or ".htm") || paths.Contains(name))
        {
            throw new UsageException($"--report takes the name of a new page, which ends in .html, and not {UserText.Quote(name)}.");
        }

        return OutputFile.Reserve(name, parsed.GetValue(_force));
    }

    private PointFile Read(string path, ReadOptions options, ProgressBar progress)
    {
        if (path == StandardInput)
        {
            progress.Begin("Reading standard input");
            return PointFile.Read(_terminal.Input, "standard input", options, progress);
        }

        progress.Begin($"Reading {Path.GetFileName(path)}");
        return InputFile.Read(path, () =>
        {
            // Excel keeps the file that it shows open for writing.
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
            return PointFile.Read(file, UserText.Printable(path), options, progress);
        });
    }
}
