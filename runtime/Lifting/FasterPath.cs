namespace SpecializedQmc.Lifting;

/// <summary>
/// Whether an integrand is faster in lanes or point by point. Lanes lose when they seldom take the same branches, or mostly
/// call unknown code. Both paths give the same bits, so the choice is made by timing them now and then. All threads share it.
/// </summary>
internal sealed class FasterPath
{
    private const int FewestBlocksBetweenTrials = 64;
    private const int MostBlocksBetweenTrials = 4096;

    /// <summary>Trials are spaced so that their blocks on the slower path cost about this share of the time.</summary>
    private const double TrialShare = 0.005;

    private int _blocksToNextTrial = FewestBlocksBetweenTrials;
    private volatile bool _isLanes = true;

    public bool IsLanes => _isLanes;

    /// <summary>Counts finished blocks, and says whether the caller should hold a trial.</summary>
    public bool IsTrialDue(int blocks)
    {
        if (Interlocked.Add(ref _blocksToNextTrial, -blocks) > 0)
        {
            return false;
        }

        // If this trial is never finished, another follows soon.
        Volatile.Write(ref _blocksToNextTrial, FewestBlocksBetweenTrials);
        return true;
    }

    /// <summary>Takes the times for a point that a trial found, with this many blocks on each path.</summary>
    public void Report(double inLanes, double pointByPoint, int blocks)
    {
        _isLanes = inLanes <= pointByPoint;
        double blocksLost = blocks * (Math.Max(inLanes, pointByPoint) / Math.Min(inLanes, pointByPoint) - 1);
        int spacing = Math.Clamp((int)(blocksLost / TrialShare), FewestBlocksBetweenTrials, MostBlocksBetweenTrials);
        Volatile.Write(ref _blocksToNextTrial, spacing);
    }
}
