using System.Diagnostics;

namespace SpecializedQmc.Lifting;

/// <summary>One thread's part in finding the <see cref="FasterPath"/>: in a trial, its blocks take the two paths in turns.</summary>
internal sealed class PathTrial(FasterPath fasterPath)
{
    /// <summary>The faster block of each path counts, since the first may include compiling.</summary>
    private const int BlocksOnEachPath = 2;

    /// <summary>Threads seldom touch the shared count.</summary>
    private const int BlocksPerReport = 16;

    private int _unreported;
    private int _trialBlocksLeft;
    private double _inLanes;
    private double _pointByPoint;

    public bool IsTiming => _trialBlocksLeft > 0;

    /// <summary>The path of the next block.</summary>
    public bool UsesLanes => IsTiming ? _trialBlocksLeft % 2 == 0 : fasterPath.IsLanes;

    /// <param name="began">The block's first timestamp, if it was timed.</param>
    /// <param name="points">Its length.</param>
    public void EndBlock(long began, int points)
    {
        if (IsTiming)
        {
            Record((double)(Stopwatch.GetTimestamp() - began) / points);
        }
        else if (++_unreported == BlocksPerReport)
        {
            _unreported = 0;
            _trialBlocksLeft = fasterPath.IsTrialDue(BlocksPerReport) ? 2 * BlocksOnEachPath : 0;
            _inLanes = double.PositiveInfinity;
            _pointByPoint = double.PositiveInfinity;
        }
    }

    private void Record(double timeForPoint)
    {
        ref double best = ref UsesLanes ? ref _inLanes : ref _pointByPoint;
        best = Math.Min(best, timeForPoint);
        if (--_trialBlocksLeft == 0)
        {
            fasterPath.Report(_inLanes, _pointByPoint, BlocksOnEachPath);
        }
    }
}
