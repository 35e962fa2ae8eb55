using SpecializedQmc.Elementary;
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
        double n = integral.Points;
        var variances = new ReplicateVariances(centred, square);
        if (centering.IsConstant(variances.All.OfPoint))
        {
            _pointVariance = _pairCovariance = Exactly(0);
            Gain = Exactly(1);
            return;
        }

        double pointVariance = variances.All.OfPoint;
        (double pointError, double[] pointPulls) = Jackknife.Of([.. variances.LeftOut.Select(others => others.OfPoint)]);
        _pointVariance = integral.Derive(pointVariance, pointError, pointPulls);

        // The loss n·Var / σ² is 1 / gain. It cannot be negative and its errors are relative, so its interval is that of its logarithm.
        double loss = Loss(variances.All);
        (double lossError, double[] lossPulls) = Jackknife.Of([.. variances.LeftOut.Select(Loss)]);
        double logError = loss > 0 ? variances.ErrorOfLog(lossError / loss) : 0;
        Gain = loss > 0
            ? integral.Derive(1 / loss, logError / loss, [.. lossPulls.Select(pull => -pull)], errors => Around(1 / loss, errors))
            : Exactly(double.PositiveInfinity);

        // Cov = σ²·(loss − 1) / (n − 1). Where the gain is large, that is nearly −σ² / (n − 1), and has the error of σ².
        (double covarianceError, double[] covariancePulls) = Jackknife.Of([.. variances.LeftOut.Select(Covariance)]);
        _pairCovariance = integral.Derive(Covariance(variances.All), covarianceError, covariancePulls, CovarianceInterval);

        Estimate Exactly(double value) => integral.Derive(value, 0, new double[integral.ReplicateMeans.Count]);

        double Loss(Variances of) => of.OfPoint > 0 ? n * of.OfReplicate / of.OfPoint : 0;

        double Covariance(Variances of) => (n * of.OfReplicate - of.OfPoint) / (n - 1);

        (double Low, double High) Around(double value, double errors) =>
            (value * Portable.Exp(-errors * logError), value * Portable.Exp(errors * logError));

        // The two errors are added in squares, on each side apart.
        (double, double) CovarianceInterval(double errors)
        {
            (double least, double most) = Around(loss, errors);
            double fromPoint = errors * pointError * (loss - 1);
            double down = Hypotenuse(pointVariance * (loss - least), fromPoint) / (n - 1);
            double up = Hypotenuse(pointVariance * (most - loss), fromPoint) / (n - 1);
            return (Covariance(variances.All) - down, Covariance(variances.All) + up);
        }
    }

    /// <summary>The integral, with the bits that <c>Integrate</c> gives. Its <see cref="Estimate.Variance"/> is the one that is split.</summary>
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

    /// <summary>The integral and the gain.</summary>
    public override string ToString() => $"{Integral}, with a gain of {Gain} over independent points";

    private static double Hypotenuse(double a, double b) => Math.Sqrt(a * a + b * b);
}
