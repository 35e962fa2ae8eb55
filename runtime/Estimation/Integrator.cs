using SpecializedQmc.Estimation;
using static System.FormattableString;

namespace SpecializedQmc;

/// <summary>
/// Estimates integrals over the unit cube from replicates 0, 1, … of a randomized sequence. It uses all cores, gives
/// the same bits for any thread count, and except for quantiles needs memory that does not grow with the number of points. A value
/// that is NaN or infinite stops it with a <see cref="NotFiniteNumberException"/>; an integrand's own exception passes through.
/// </summary>
public static partial class Integrator
{
    /// <summary>The adaptive form starts no lower, because the error estimate of a handful of points says little.</summary>
    private const int FirstAdaptiveSize = 256;

    /// <summary>Integrates a function of one point.</summary>
    /// <inheritdoc cref="IntegrateOutputs" path="/param"/>
    public static Estimate Integrate(
        QmcSequence sequence, Func<ReadOnlySpan<double>, double> integrand, long points, int replicates, RunOptions? options = null) =>
        Integrate(sequence, Integrand.FromPoint(integrand), points, replicates, options);

    /// <summary>Integrates an integrand of any form that has one output.</summary>
    /// <inheritdoc cref="IntegrateOutputs" path="/param"/>
    public static Estimate Integrate(QmcSequence sequence, Integrand integrand, long points, int replicates, RunOptions? options = null)
    {
        CheckOneOutput(integrand, "Use IntegrateOutputs, which returns an estimate for each.");
        return IntegrateOutputs(sequence, integrand, points, replicates, options)[0];
    }

    /// <summary>Integrates an integrand of any form, and returns one estimate for each of its outputs.</summary>
    /// <param name="sequence">A randomized sequence.</param>
    /// <param name="integrand">Called from several threads at once.</param>
    /// <param name="points">The number of points in each replicate.</param>
    /// <param name="replicates">The number of independent replicates, at least two.</param>
    /// <param name="options">Threads, progress and cancellation.</param>
    public static IReadOnlyList<Estimate> IntegrateOutputs(
        QmcSequence sequence, Integrand integrand, long points, int replicates, RunOptions? options = null)
    {
        CheckRun(sequence, integrand, points, replicates);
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

        var run = new ReplicateRun(sequence, integrand, replicates);
        sequence.CheckRange(0, sizes[^1], nameof(sampleSizes));
        return run.ExtendTo(sizes, options);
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
        RunOptions? options = null) =>
        IntegrateToTolerance(sequence, integrand, [new ErrorTolerance(absolute, relative)], 0, maxPoints, replicates, level, options);

    /// <summary>The adaptive form with a tolerance for each output, or with a least number of points.</summary>
    /// <param name="sequence">A randomized sequence.</param>
    /// <param name="integrand">Called from several threads at once.</param>
    /// <param name="tolerances">One for each output, or one for all.</param>
    /// <param name="minPoints">
    /// The fewest points in each replicate. If much of the integral comes from a region of volume p, such as a narrow peak or
    /// a rare event, use at least 10 / p. With fewer, all replicates can miss it and agree on a wrong value.
    /// </param>
    /// <param name="maxPoints">The budget: the most points in each replicate.</param>
    /// <param name="replicates">The number of independent replicates, at least two.</param>
    /// <param name="level">The confidence level.</param>
    /// <param name="options">Threads, cancellation, and progress as the share of the budget used.</param>
    public static AdaptiveResult IntegrateToTolerance(
        QmcSequence sequence,
        Integrand integrand,
        ReadOnlySpan<ErrorTolerance> tolerances,
        long minPoints = 0,
        long maxPoints = 1 << 24,
        int replicates = 16,
        double level = 0.95,
        RunOptions? options = null)
    {
        CheckPoints(maxPoints);
        Estimate.CheckLevel(level);
        var run = new ReplicateRun(sequence, integrand, replicates, willExtend: true);
        var rule = new StoppingRule(CheckTolerances(tolerances, integrand.Outputs), level, replicates);
        CheckMinPoints(minPoints, maxPoints, sequence.Capacity);

        options ??= RunOptions.Default;
        int radix = sequence.Kernel.BalancedBase;
        long last = Math.Max(minPoints, Balanced(Math.Min(maxPoints, sequence.Capacity), radix, roundUp: false));
        long wanted = Math.Max(minPoints, FirstAdaptiveSize);
        if (sequence.Kernel.IsOneSet)
        {
            CheckWholeSetFits(sequence.Capacity, maxPoints);
            last = sequence.Capacity;
            wanted = last;
        }

        while (true)
        {
            long size = Math.Min(last, Balanced(wanted, radix, roundUp: true));
            Estimate[] estimates = run.ExtendTo([size], options.Stage((double)run.Points / last, (double)size / last))[0];
            StopReason? reason = rule.Judge(estimates, isLastSize: size == last);
            if (reason is not null || size == last)
            {
                options.Progress?.Report(1);
                return new(estimates, reason ?? StopReason.BudgetExhausted);
            }

            wanted = 2 * size;
        }
    }

    internal static void CheckRun(QmcSequence sequence, Integrand integrand, long points, int replicates)
    {
        CheckPoints(points);
        ReplicateRun.CheckInputs(sequence, integrand);
        Estimate.CheckReplicates(replicates);
        sequence.CheckRange(0, points, nameof(points));
    }

    /// <summary>Refuses a run in which the terms of all outputs together pass the limits of an integration.</summary>
    internal static void CheckTerms(int outputs, int termsPerOutput, int replicates)
    {
        long terms = (long)outputs * termsPerOutput;
        long most = Math.Min(Rules.MaxOutputs, ReplicateRun.MaxMeans / replicates);
        if (terms > most)
        {
            string cause = Invariant($"Each of {outputs} output(s) needs {termsPerOutput} sums, and {replicates} replicates allow {most}.");
            throw new ArgumentException($"{cause} Use fewer outputs, inputs or replicates.");
        }
    }

    internal static void CheckOneOutput(Integrand integrand, string cure, [CallerArgumentExpression(nameof(integrand))] string name = "")
    {
        if (integrand is { Outputs: > 1 })
        {
            throw new ArgumentException($"The {name} has several outputs. {cure}", name);
        }
    }

    internal static void CheckPoints(long points, [CallerArgumentExpression(nameof(points))] string parameter = "")
    {
        if (points < 1)
        {
            throw new ArgumentOutOfRangeException(parameter, points, "The number of points must be 1 or more.");
        }
    }

    private static ErrorTolerance[] CheckTolerances(ReadOnlySpan<ErrorTolerance> tolerances, int outputs)
    {
        if (tolerances.Length != 1 && tolerances.Length != outputs)
        {
            throw new ArgumentException(
                Invariant($"There are {tolerances.Length} tolerances for {outputs} output(s). Give one for each, or one for all."),
                nameof(tolerances));
        }

        foreach (ErrorTolerance tolerance in tolerances)
        {
            ArgumentNullException.ThrowIfNull(tolerance, nameof(tolerances));
        }

        return tolerances.ToArray();
    }

    private static void CheckMinPoints(long minPoints, long maxPoints, long capacity)
    {
        long most = Math.Min(maxPoints, capacity);
        if (minPoints < 0 || minPoints > most)
        {
            string limit = minPoints > capacity ? "the sequence's capacity" : "maxPoints";
            throw new ArgumentOutOfRangeException(
                nameof(minPoints), minPoints, Invariant($"The least number of points lies from 0 to {limit}. Use 0 to {most}."));
        }
    }

    private static void CheckWholeSetFits(long capacity, long maxPoints)
    {
        if (maxPoints < capacity)
        {
            string cause = Invariant($"Only all {capacity} points of a fixed lattice or a Latin hypercube are evenly spread.");
            throw new ArgumentOutOfRangeException(nameof(maxPoints), maxPoints, $"{cause} Allow that many, or use a smaller set.");
        }
    }

    /// <summary>The nearest c·b^k with c ≤ b: that many points of a (0, s)-sequence are c whole nets.</summary>
    private static long Balanced(long size, int radix, bool roundUp)
    {
        long power = Radix.Power(radix, Radix.DigitsWithin(radix, size));
        return (size + (roundUp ? power - 1 : 0)) / power * power;
    }
}
