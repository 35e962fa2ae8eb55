using SpecializedQmc.Transforms;
using static System.FormattableString;

namespace SpecializedQmc;

/// <summary>Turns independent standard normals into the values W(t) of standard Brownian motion, from W(0) = 0.</summary>
public sealed class BrownianPath : PointTransform
{
    /// <summary>Finding the components takes time cubic in the steps.</summary>
    private const int MaxComponents = 1024;

    private readonly Step[] _steps = [];
    private readonly AffineMap? _components;

    /// <summary>Prepares paths that are observed at the given times.</summary>
    /// <param name="times">Positive and strictly rising; at most 1,024 of them for principal components.</param>
    /// <param name="construction">How the normals are used.</param>
    public BrownianPath(ReadOnlySpan<double> times, PathConstruction construction)
        : base(times.Length)
    {
        Fault.ThrowIfAny(Rules.Defined(construction, nameof(construction)));
        int limit = construction == PathConstruction.PrincipalComponents ? MaxComponents : Rules.MaxDimensions;
        if (times.IsEmpty || times.Length > limit)
        {
            throw new ArgumentException(
                Invariant($"There are {times.Length} times. With {construction}, give from 1 to {limit}."), nameof(times));
        }

        SpanChecks.Finite(times);
        double[] t = [0, .. times];
        for (int k = 1; k < t.Length; k++)
        {
            if (t[k] <= t[k - 1])
            {
                throw new ArgumentException(
                    Invariant($"Time {k - 1} is {t[k]}, which is not after {t[k - 1]}. Give positive, strictly rising times, without 0."),
                    nameof(times));
            }
        }

        if (construction == PathConstruction.PrincipalComponents)
        {
            _components = new(BrownianComponents.Compute(t[1..]), []);
        }
        else
        {
            _steps = construction == PathConstruction.Bridge
                ? [.. BridgeSteps(t)]
                : [.. Enumerable.Range(1, Dimensions).Select(k => Forward(t, k - 1, k))];
        }
    }

    internal override bool TakesNormals => true;

    private protected override void ApplyToColumns(ReadOnlySpan<double> source, Span<double> destination, int count)
    {
        if (_components is not null)
        {
            _components.Apply(source, destination, count);
        }
        else if (Lanes.Use512)
        {
            Walk<Doubles512>(source, destination, count);
        }
        else
        {
            Walk<Doubles>(source, destination, count);
        }
    }

    private static Step Forward(double[] t, int from, int to) => new(to - 1, from - 1, 1, -1, 0, Math.Sqrt(t[to] - t[from]));

    private static IEnumerable<Step> BridgeSteps(double[] t)
    {
        yield return Forward(t, 0, t.Length - 1);
        Queue<(int Left, int Right)> gaps = new([(0, t.Length - 1)]);
        while (gaps.TryDequeue(out (int Left, int Right) gap))
        {
            int left = gap.Left;
            int middle = (gap.Left + gap.Right) / 2;
            int right = gap.Right;
            if (middle > left)
            {
                double before = t[middle] - t[left];
                double after = t[right] - t[middle];
                double whole = t[right] - t[left];
                yield return new(middle - 1, left - 1, after / whole, right - 1, before / whole, Math.Sqrt(before / whole * after));
                gaps.Enqueue((left, middle));
                gaps.Enqueue((middle, right));
            }
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void Walk<T>(Unchecked<double> normals, Unchecked<double> path, nint count)
        where T : struct, IDoubles<T>
    {
        foreach (ref readonly Step step in _steps.AsSpan())
        {
            // An absent neighbour reads the normals with weight 0, since the path may still hold anything there.
            Unchecked<double> left = step.Left < 0 ? normals : path + step.Left * count;
            Unchecked<double> right = step.Right < 0 ? normals : path + step.Right * count;
            Unchecked<double> target = path + step.Target * count;
            double leftWeight = step.Left < 0 ? 0 : step.LeftWeight;
            double rightWeight = step.RightWeight;
            double deviation = step.Deviation;
            nint i = 0;
            for (; i + T.Count <= count; i += T.Count)
            {
                T mean = T.Load(left, i) * T.Of(leftWeight) + T.Load(right, i) * T.Of(rightWeight);
                (mean + T.Load(normals, i) * T.Of(deviation)).Store(target, i);
            }

            for (; i < count; i++)
            {
                target[i] = left[i] * leftWeight + right[i] * rightWeight + normals[i] * deviation;
            }

            normals = normals + count;
        }
    }

    /// <summary>W[Target] = LeftWeight·W[Left] + RightWeight·W[Right] + Deviation·z, where position −1 is absent.</summary>
    private readonly record struct Step(int Target, int Left, double LeftWeight, int Right, double RightWeight, double Deviation);
}
