using SpecializedQmc.Elementary;
using SpecializedQmc.Estimation;
using SpecializedQmc.Statistics;

namespace SpecializedQmc;

/// <summary>
/// The variance of one replicate's mean of n points, split as Faure, Dong and Lemieux do:
/// Var = σ²/n + (n − 1)/n · Cov(f(U_I), f(U_J)), for two different points I and J of one replicate, picked at random.
/// </summary>
public sealed class VarianceSplit
{
    private readonly Centering _centering;

    // Both in the units of the centering.
    private readonly Estimate _pointVariance;
    private readonly Estimate _pairCovariance;

    /// <param name="integral">The mean of f.</param>
    /// <param name="centred">The mean of its centred value z.</param>
    /// <param name="square">The mean of z².</param>
    /// <param name="centering">What turned f into z.</param>
    internal VarianceSplit(Estimate integral, Estimate centred, Estimate square, Centering centering)
    {
        Integral = integral;
        _centering = centering;
        var variances = new ReplicateVariances(centred, square);
        if (centering.IsConstant(variances.All.OfPoint))
        {
            _pointVariance = Exactly(0);
            _pairCovariance = Exactly(0);
            Gain = Exactly(1);
            return;
        }

        _pointVariance = ByJackknife(variances, of => of.OfPoint);

        // 1 / gain cannot be negative and its errors are relative, so its interval is that of its logarithm.
        Estimate inverseGain = ByJackknife(variances, of => of.OfPoint > 0 ? Points * of.OfReplicate / of.OfPoint : 0);
        double logError = inverseGain.Mean > 0 ? variances.ErrorOfLog(inverseGain.StandardError / inverseGain.Mean) : 0;
        Gain = EstimateGain(inverseGain, logError);
        _pairCovariance = EstimateCovariance(variances, inverseGain.Mean, logError);
    }

    /// <summary>
    /// The integral, with the bits that <c>Integrate</c> gives. Its <see cref="Estimate.Variance"/> is the one that is split.
    /// </summary>
    public Estimate Integral { get; }

    /// <summary>σ², the variance of the integrand at one point.</summary>
    /// <exception cref="OverflowException">It is too large or too small for a double.</exception>
    public Estimate PointVariance => _centering.Unscale(_pointVariance);

    /// <summary>Cov(f(U_I), f(U_J)). It is 0 for independent points, and at least −σ² / (n − 1).</summary>
    /// <exception cref="OverflowException">It is too large or too small for a double.</exception>
    public Estimate PairCovariance => _centering.Unscale(_pairCovariance);

    /// <summary>
    /// σ² / (n·Var): how many times as many independent points would give the same error. It is infinite if all replicates agree,
    /// and 1 for a constant.
    /// </summary>
    public Estimate Gain { get; }

    private double Points => Integral.Points;

    /// <summary>The integral and the gain.</summary>
    public override string ToString() => $"{Integral}, with a gain of {Gain} over independent points";

    private static (double Low, double High) Within(double value, double logReach) =>
        (value * Portable.Exp(-logReach), value * Portable.Exp(logReach));

    private static double Hypotenuse(double a, double b)
    {
        SumOfSquares squares = SumOfSquares.Around(0, [a, b]);
        return squares.Unit * Math.Sqrt(squares.InUnits);
    }

    private Estimate Exactly(double value) => Integral.Derive(value, 0, new double[Integral.ReplicateMeans.Count]);

    private Estimate ByJackknife(
        ReplicateVariances variances, Func<Variances, double> statistic, Func<double, (double, double)>? interval = null)
    {
        (double error, double[] pulls) = Jackknife.Of([.. variances.LeftOut.Select(statistic)]);
        return Integral.Derive(statistic(variances.All), error, pulls, interval);
    }

    private Estimate EstimateGain(Estimate inverseGain, double logError)
    {
        double gain = 1 / inverseGain.Mean;
        double[] pulls = [.. inverseGain.ReplicateMeans.Select(pseudoValue => -pseudoValue)];
        return double.IsFinite(gain)
            ? Integral.Derive(gain, gain * logError, pulls, standardErrors => Within(gain, standardErrors * logError))
            : Exactly(gain);
    }

    /// <summary>Cov = σ²·(1 / gain − 1) / (n − 1). The errors of σ² and of the gain are added in squares, on each side apart.</summary>
    private Estimate EstimateCovariance(ReplicateVariances variances, double inverseGain, double logError)
    {
        return ByJackknife(variances, Covariance, Interval);

        double Covariance(Variances of) => (Points * of.OfReplicate - of.OfPoint) / (Points - 1);

        (double, double) Interval(double standardErrors)
        {
            (double least, double most) = Within(inverseGain, standardErrors * logError);
            double fromVariance = standardErrors * _pointVariance.StandardError * (inverseGain - 1);
            double down = Hypotenuse(_pointVariance.Mean * (inverseGain - least), fromVariance) / (Points - 1);
            double up = Hypotenuse(_pointVariance.Mean * (most - inverseGain), fromVariance) / (Points - 1);
            return (Covariance(variances.All) - down, Covariance(variances.All) + up);
        }
    }
}
