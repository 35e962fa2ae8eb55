using System.Reflection;

namespace SpecializedQmc.Tests.Lifting;

/// <summary>The results of single points, which the public methods only give as sums.</summary>
internal static class Points
{
    public const int Dimensions = 8;

    /// <summary>Whole vectors at every width.</summary>
    public const int InLanes = 8;

    private static readonly QmcSequence Source = new MonteCarloSequence(Dimensions, seed: 7);

    private delegate void BlockFunction(QmcSequence sequence, long start, int count, Span<double> points, Span<double> values);

    /// <summary>The user's own method, which is the judge.</summary>
    public static Integrand Scalar(Integrand lifted)
    {
        MethodInfo method = lifted.GetType().GetMethod("Evaluate", BindingFlags.Public | BindingFlags.Instance | BindingFlags.Static);
        object target = method.IsStatic ? null : lifted;
        return method.ReturnType == typeof(double)
            ? Integrand.FromPoint(method.CreateDelegate<Func<ReadOnlySpan<double>, double>>(target))
            : Integrand.FromPoint(method.CreateDelegate<Action<ReadOnlySpan<double>, Span<double>>>(target), lifted.Outputs);
    }

    /// <summary>One block, by output. A new evaluator never tries the other path.</summary>
    public static double[] Block(Integrand integrand, long start, int count, QmcSequence sequence = null)
    {
        sequence ??= Source;
        object evaluator = typeof(Integrand).GetMethod("CreateEvaluator", BindingFlags.NonPublic | BindingFlags.Instance)
            .Invoke(integrand, BindingFlags.DoNotWrapExceptions, null, [sequence.Dimensions], null);
        double[] values = new double[count * integrand.Outputs];
        evaluator.GetType().GetMethod("Evaluate").CreateDelegate<BlockFunction>(evaluator)(
            sequence, start, count, new double[count * sequence.Dimensions], values);
        return values;
    }

    /// <summary>The same points one at a time, which takes the scalar path.</summary>
    public static double[] OneByOne(Integrand integrand, long start, int count)
    {
        double[][] byPoint = [.. Enumerable.Range(0, count).Select(i => Block(integrand, start + i, 1))];
        return [.. Enumerable.Range(0, integrand.Outputs).SelectMany(output => byPoint.Select(values => values[output]))];
    }

    /// <summary>The bits of the results and a record of the probe's calls, or else the type of the exception.</summary>
    public static string Outcome(Func<double[]> evaluate)
    {
        Probe.Reset();
        try
        {
            return $"{string.Join(" ", evaluate().Select(value => value.ToString("R", null)))}; {Probe.Record}";
        }
        catch (Exception thrown)
        {
            return thrown.GetType().Name;
        }
    }
}
