namespace SpecializedQmc.Transforms;

/// <summary>The principal components of Brownian motion at given times.</summary>
internal static class BrownianComponents
{
    /// <summary>
    /// Eigenvectors of min(t_i, t_j), each times the root of its eigenvalue, the largest first. The columns of the
    /// increment construction already have the right product with their transpose; Jacobi rotations of pairs of them
    /// keep it, and end with orthogonal columns (Hestenes 1958).
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public static double[][] Compute(double[] times)
    {
        // Sums of squares could overflow or vanish at extreme times. A power of 4 scales them, and their roots, exactly.
        int halfExponent = Math.ILogB(times[^1]) / 2;
        double[] scaled = [0, .. times.Select(time => Math.ScaleB(time, -2 * halfExponent))];
        int n = times.Length;
        double[][] columns = new double[n][];
        for (int c = 0; c < n; c++)
        {
            columns[c] = new double[Lanes.Pad(n)];
            columns[c].AsSpan(c..n).Fill(Math.Sqrt(scaled[c + 1] - scaled[c]));
        }

        for (bool rotated = true; rotated;)
        {
            rotated = false;
            columns = [.. columns.OrderByDescending(column => Dot(column, column))];
            for (int p = 0; p < n; p++)
            {
                for (int q = p + 1; q < n; q++)
                {
                    rotated |= Orthogonalize(columns[p], columns[q]);
                }
            }
        }

        return [.. columns.Select(
            column => Array.ConvertAll(column[..n], entry => Math.ScaleB(column[0] < 0 ? -entry : entry, halfExponent)))];
    }

    [MethodImpl(AggressiveOptimization)]
    private static bool Orthogonalize(double[] a, double[] b)
    {
        double first = Dot(a, a);
        double second = Dot(b, b);
        double cross = Dot(a, b);
        if (!(Math.Abs(cross) > 1e-13 * Math.Sqrt(first) * Math.Sqrt(second)))
        {
            return false;
        }

        double ratio = (second - first) / (2 * cross);
        double tangent = Math.CopySign(1, ratio) / (Math.Abs(ratio) + Math.Sqrt(1 + ratio * ratio));
        double cosine = 1 / Math.Sqrt(1 + tangent * tangent);
        Doubles c = Doubles.Of(cosine);
        Doubles s = Doubles.Of(cosine * tangent);
        for (int i = 0; i < a.Length; i += Doubles.Count)
        {
            Doubles x = Doubles.Load(a, i);
            Doubles y = Doubles.Load(b, i);
            (c * x - s * y).Store(a, i);
            (s * x + c * y).Store(b, i);
        }

        return tangent != 0;
    }

    /// <summary>In eight fixed lanes, so that the vector width does not change the result.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static double Dot(double[] a, double[] b)
    {
        Span<double> sums = stackalloc double[Lanes.MaxDoubles];
        for (int lane = 0; lane < sums.Length; lane += Doubles.Count)
        {
            Doubles sum = default;
            for (int i = lane; i < a.Length; i += Lanes.MaxDoubles)
            {
                sum += Doubles.Load(a, i) * Doubles.Load(b, i);
            }

            sum.Store(sums, lane);
        }

        return sums[0] + sums[1] + (sums[2] + sums[3]) + (sums[4] + sums[5] + (sums[6] + sums[7]));
    }
}
