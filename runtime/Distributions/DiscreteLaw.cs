using SpecializedQmc.Numerics;

namespace SpecializedQmc.Distributions;

/// <summary>A table of outcomes.</summary>
/// <param name="outcomes">They never decrease.</param>
/// <param name="cdf">The chance of each outcome or an earlier one.</param>
internal sealed class DiscreteLaw(double[] outcomes, double[] cdf) : Law<DiscreteLaw.LookUp>(new(outcomes, new GuideTable(cdf, stride: 1)))
{
    /// <summary>
    /// The weights are added up in double-double arithmetic, so each entry of the CDF is the nearest double to the true one,
    /// even after a million terms.
    /// </summary>
    /// <param name="outcomes">They never decrease.</param>
    /// <param name="weights">One for each, with a positive and finite sum.</param>
    [MethodImpl(AggressiveOptimization)]
    public static DiscreteLaw FromSorted(double[] outcomes, ReadOnlySpan<DoubleDouble> weights)
    {
        DoubleDouble total = 0;
        foreach (DoubleDouble weight in weights)
        {
            total += weight;
        }

        double[] cdf = new double[weights.Length];
        DoubleDouble soFar = 0;
        for (int k = 0; k < weights.Length; k++)
        {
            soFar += weights[k];
            cdf[k] = (soFar / total).High;
        }

        return new(outcomes, cdf);
    }

    /// <summary>From outcomes in any order, and finite weights that are not negative and not all 0.</summary>
    public static DiscreteLaw FromTable(double[] outcomes, double[] weights)
    {
        // A power of two keeps the sum in range and changes no ratio.
        int exponent = Math.ILogB(weights.Max());
        int[] order = [.. Enumerable.Range(0, outcomes.Length).OrderBy(k => outcomes[k])];
        return FromSorted([.. order.Select(k => outcomes[k])], [.. order.Select(k => Math.ScaleB(weights[k], -exponent))]);
    }

    public override double Cdf(double x)
    {
        // Outcomes may repeat, so the search looks for the place just after x and never for x itself.
        int atMost = ~Quantile.Outcomes.AsSpan().BinarySearch(new JustAfter(x));
        return atMost == 0 ? 0 : Quantile.Guide.Ends[atMost - 1];
    }

    [MethodImpl(AggressiveOptimization)]
    public override void Invert(ReadOnlySpan<double> uniforms, Span<double> values)
    {
        Span<int> indices = stackalloc int[LongestSpan];
        default(ToInside).Apply(uniforms, values);
        Quantile.Guide.FindEach(values, indices);
        Unchecked<double> table = Quantile.Outcomes;
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = table[indices.Unchecked()[i]];
        }
    }

    public readonly record struct LookUp(double[] Outcomes, GuideTable Guide) : ILaneFunction
    {
        [MethodImpl(AggressiveInlining)]
        public T Of<T>(T u)
            where T : struct, IArithmetic<T>
        {
            Guide.FindEach(default(ToInside).Of(u), out GuideTable.LaneAnswers indices);
            return TableRows.LoadOne<T>(Outcomes, (ReadOnlySpan<int>)indices);
        }
    }

    private readonly record struct JustAfter(double X) : IComparable<double>
    {
        public int CompareTo(double other) => other <= X ? 1 : -1;
    }
}
