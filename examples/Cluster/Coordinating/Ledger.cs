using System.Diagnostics;
using System.Net;
using SpecializedQmc;

namespace Cluster;

/// <summary>The finished pieces of a run, and where they came from. Any thread may add one.</summary>
sealed class Ledger
{
    private static readonly TimeSpan ProgressInterval = TimeSpan.FromSeconds(1);

    private readonly Lock _lock = new();
    private readonly IntegrationPlan _plan;
    private readonly Checkpoint? _checkpoint;
    private readonly TextWriter _log;
    private readonly Dictionary<int, PieceResult> _results;
    private readonly SortedDictionary<string, int> _piecesBySource = new(StringComparer.Ordinal);
    private long? _lastProgress;

    public Ledger(IntegrationPlan plan, Checkpoint? checkpoint, TextWriter log)
    {
        _plan = plan;
        _checkpoint = checkpoint;
        _log = log;
        _results = checkpoint is null ? [] : new(checkpoint.Saved);
        if (_results.Count > 0)
        {
            _piecesBySource["checkpoint"] = _results.Count;
            log.WriteLine($"The checkpoint holds {_results.Count} of {plan.PieceCount} pieces.");
        }
    }

    public int Finished
    {
        get
        {
            lock (_lock)
            {
                return _results.Count;
            }
        }
    }

    public bool IsComplete => Finished == _plan.PieceCount;

    /// <summary>Read this only while no piece is under way.</summary>
    public IEnumerable<int> Missing => Enumerable.Range(0, _plan.PieceCount).Where(piece => !_results.ContainsKey(piece));

    /// <summary>Read this only while no piece is under way.</summary>
    public IReadOnlyDictionary<string, int> PiecesBySource => _piecesBySource;

    public void Add(int piece, PieceResult result, IPEndPoint silo)
    {
        lock (_lock)
        {
            // Saved first, so that a piece which has been counted is never lost.
            _checkpoint?.Append(piece, result);
            _results.Add(piece, result);
            string source = silo.ToString();
            _piecesBySource[source] = _piecesBySource.GetValueOrDefault(source) + 1;
            ReportProgress();
        }
    }

    public Estimate Merge()
    {
        try
        {
            return _plan.Merge(_results.Values)[0];
        }
        catch (ArgumentException exception)
        {
            throw new ClusterException($"The pieces do not merge. {exception.Message}", exception);
        }
    }

    private void ReportProgress()
    {
        if (_lastProgress is not long last || Stopwatch.GetElapsedTime(last) >= ProgressInterval || IsComplete)
        {
            _lastProgress = Stopwatch.GetTimestamp();
            _log.WriteLine($"Finished {_results.Count} of {_plan.PieceCount} pieces ({100L * _results.Count / _plan.PieceCount}%).");
        }
    }
}
