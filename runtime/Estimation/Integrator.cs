using SpecializedQmc.Estimation;

namespace SpecializedQmc;

/// <summary>
/// Estimates integrals over the unit cube from replicates 0, 1, … of a randomized sequence. It uses all cores, gives
/// the same bits for any thread count, and needs memory that does not grow with the number of points. A value that is
/// NaN or infinite stops it with a <see cref="NotFiniteNumberException"/>; an integrand's own exception passes through.
/// </summary>
public static class Integrator
{
    /// <summary>The adaptive form starts no lower, because the error estimate of a handful of points says little.</summary>
    private const int FirstAdaptiveSize = 256;

    /// <summary>Below this size, replicates that all agree may just have missed a rare event.</summary>
    private const int SmallestTrustedConstant = 1 << 14;

    /// <summary>Integrates a function of one point.</summary>
    /// <inheritdoc cref="IntegrateOutputs" path="/param"/>
    public static Estimate Integrate(QmcSequence sequence, Func<ReadOnlySpan<double>, double> integrand, long points, int replicates, RunOptions? options = null) =>
        Integrate(sequence, Integrand.FromPoint(integrand), points, replicates, options);

    /// <summary>Integrates an integrand of any form that has one output.</summary>
    /// <inheritdoc cref="IntegrateOutputs" path="/param"/>
    public static Estimate Integrate(QmcSequence sequence, Integrand integrand, long points, int replicates, RunOptions? options = null) => integrand is { Outputs: > 1 }
        ? throw new ArgumentException("The integrand has several outputs. Use IntegrateOutputs, which returns an estimate for each.", nameof(integrand))
        : IntegrateOutputs(sequence, integrand!, points, replicates, options)[0];

    /// <summary>Integrates an integrand of any form, and returns one estimate for each of its outputs.</summary>
    /// <param name="sequence">A randomized sequence.</param>
    /// <param name="integrand">Called from several threads at once.</param>
    /// <param name="points">The number of points in each replicate.</param>
    /// <param name="replicates">The number of independent replicates, at least two.</param>
    /// <param name="options">Threads, progress and cancellation.</param>
    public static IReadOnlyList<Estimate> IntegrateOutputs(QmcSequence sequence, Integrand integrand, long points, int replicates, RunOptions? options = null)
    {
        CheckPoints(points);
        return new ReplicateRun(sequence, integrand, replicates).ExtendTo([points], options)[0];
    }

    /// <summary>Gives, from one pass, the estimates at several rising sample sizes, indexed by size and then output.</summary>
    public static IReadOnlyList<IReadOnlyList<Estimate>> IntegrateAtSizes(
        QmcSequence sequence, Integrand integrand, ReadOnlySpan<long> sampleSizes, int replicates, RunOptions? options = null)
    {
        long[] sizes = sampleSizes.ToArray();
        if (sizes.Length == 0 || sizes.Where((size, i) => size <= (i == 0 ? 0 : sizes[i - 1])).Any())
        {
            throw new ArgumentException("Give one or more sample sizes, positive and strictly rising.", nameof(sampleSizes));
        }

        return new ReplicateRun(sequence, integrand, replicates).ExtendTo(sizes, options);
    }

    /// <summary>
    /// Extends the same replicates, about doubling them at multiples of powers of the base, until every output's
    /// confidence interval has a half-width within either tolerance, or the budget is used.
    /// </summary>
    /// <param name="sequence">A randomized sequence.</param>
    /// <param name="integrand">Called from several threads at once.</param>
    /// <param name="absolute">The absolute tolerance; 0 for none.</param>
    /// <param name="relative">The tolerance as a fraction of the mean's magnitude; 0 for none.</param>
    /// <param name="maxPoints">The budget: the most points in each replicate.</param>
    /// <param name="replicates">The number of independent replicates, at least two.</param>
    /// <param name="level">The confidence level.</param>
    /// <param name="options">Threads, cancellation, and progress as the share of the budget used.</param>
    public static AdaptiveResult IntegrateToTolerance(
        QmcSequence sequence,
        Integrand integrand,
        double absolute = 0,
        double relative = 0,
        long maxPoints = 1 << 24,
        int replicates = 16,
        double level = 0.95,
        RunOptions? options = null)
    {
        if (!(absolute >= 0 && relative >= 0 && absolute + relative > 0))
        {
            throw new ArgumentException("Give a positive absolute or relative tolerance, and no negative one.", relative >= 0 ? nameof(absolute) : nameof(relative));
        }

        CheckPoints(maxPoints);
        Estimate.CheckLevel(level);
        var run = new ReplicateRun(sequence, integrand, replicates);
        options ??= RunOptions.Default;
        int radix = sequence.Kernel.BalancedBase;
        long last = Balanced(Math.Min(maxPoints, sequence.Capacity), radix, roundUp: false);
        while (true)
        {
            long size = Math.Min(last, Balanced(Math.Max(FirstAdaptiveSize, 2 * run.Points), radix, roundUp: true));
            Estimate[] estimates = run.ExtendTo([size], options.Stage((double)run.Points / last, (double)size / last))[0];
            StopReason reason = estimates.Max(estimate => estimate.HalfWidth(level) switch
            {
                0 when size < SmallestTrustedConstant => StopReason.BudgetExhausted,
                double width when absolute > 0 && width <= absolute => StopReason.AbsoluteTolerance,
                double width when width <= relative * Math.Abs(estimate.Mean) => StopReason.RelativeTolerance,
                _ => StopReason.BudgetExhausted,
            });
            if (reason != StopReason.BudgetExhausted || size == last)
            {
                options.Progress?.Report(1);
                return new(estimates, reason);
            }
        }
    }

    internal static void CheckPoints(long points, [CallerArgumentExpression(nameof(points))] string parameter = "")
    {
        if (points < 1)
        {
            throw new ArgumentOutOfRangeException(parameter, points, "The number of points must be 1 or more.");
        }
    }

    /// <summary>The nearest c·b^k with c ≤ b: that many points of a (0, s)-sequence are c whole nets.</summary>
    private static long Balanced(long size, int radix, bool roundUp)
    {
        long power = Radix.Power(radix, Radix.DigitsWithin(radix, size));
        return (size + (roundUp ? power - 1 : 0)) / power * power;
    }
}
