using System.Reflection;

namespace SpecializedQmc.Tests.Distributions;

/// <summary>Distributions by name, and the probabilities at which to try them.</summary>
internal static class Catalogue
{
    public const double Least = 1.0 / (1L << 53);

    /// <summary>One of each kind of law.</summary>
    public static readonly string[] Kinds =
    [
        "Uniform(-1,3)", "Triangular(1,2,5)", "Normal(3,2)", "LogNormal(0,1)", "LogNormal(10,0.0001)", "Exponential(4)",
        "Weibull(0.01,2)", "Weibull(2,2)", "TruncatedNormal(0,1,10,Infinity)", "Gamma(2,3)", "Beta(0.5,30)", "StudentT(2.5)",
        "Poisson(3.5)", "Binomial(1000,0.3)",
    ];

    /// <summary>Rising, from 0 to 1, with as many in each octave of each tail as in a fiftieth of the middle.</summary>
    public static readonly double[] Probabilities = [.. new HaltonSequence(1, bases: [3]).Take(0, 500)
        .SelectMany(x => (double[])[x, Math.Pow(2, -53 * x), 1 - Math.Pow(2, -53 * x), 0.5, double.Epsilon])
        .Distinct()
        .Order()];

    /// <summary>From a text such as "Gamma(2,3)".</summary>
    public static Distribution Create(string text)
    {
        string[] parts = text.Split(['(', ',', ')'], StringSplitOptions.RemoveEmptyEntries);
        MethodInfo factory = typeof(Distribution).GetMethod(parts[0]);
        object[] arguments = [.. factory.GetParameters().Zip(
            parts[1..], (parameter, part) => parameter.ParameterType == typeof(int) ? part.As<int>() : (object)part.As<double>())];
        return (Distribution)factory.Invoke(null, BindingFlags.DoNotWrapExceptions, null, arguments, null);
    }

    /// <summary>F(x) is within the tolerance of u, or else u lies between the values of F at the doubles next to x.</summary>
    public static void AssertInverts(Distribution distribution, Func<double, double> cdf, double tolerance = 1e-12)
    {
        foreach (double u in Probabilities)
        {
            double x = distribution.InverseCdf(u);
            double before = x == double.MinValue ? 0 : cdf(Math.BitDecrement(x));
            double after = x == double.MaxValue ? 1 : cdf(Math.BitIncrement(x));
            if (!(double.IsFinite(x) && before - tolerance <= u && u <= after + tolerance))
            {
                Assert.Fail($"{distribution} at {u} gave {x}, where the CDF runs from {before} to {after}.");
            }
        }
    }
}
