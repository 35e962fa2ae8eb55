namespace SpecializedQmc.Tests.Families;

/// <summary>What every family must do, also with a small capacity.</summary>
internal static class FamilyChecks
{
    public const long Seed = 7;

    /// <summary>Every way of reading gives the same bits, and those are the definition's, also for a replicate.</summary>
    /// <param name="sequence">Made with <see cref="Seed"/>.</param>
    /// <param name="definition">From a key, an index and a coordinate.</param>
    public static void Follows(QmcSequence sequence, Func<ulong, long, int, double> definition)
    {
        var random = new Random(sequence.Dimensions);
        ulong key = SeededJudge.Key(Seed);
        int longest = (int)Math.Min(sequence.Capacity, sequence.Dimensions > 100 ? 70 : 600);
        foreach (long start in (long[])[0, random.NextInt64(sequence.Capacity - longest + 1), sequence.Capacity - longest])
        {
            int count = start == 0 ? Math.Min(longest, 19) : longest;
            AssertSamples(Checks.AllReadsAgree(sequence, start, count, random.Next(8)), key, start);
            if (sequence.IsRandomized)
            {
                double[] passing = new double[count * sequence.Dimensions];
                sequence.Fill(start, passing, replicate: 5);
                Assert.Equal(sequence.Replicate(5).Take(start, count), passing);
                Assert.Equal(passing[0], sequence.GetCoordinate(start, 0, replicate: 5));
                sequence.GetPoint(start, passing.AsSpan(0, sequence.Dimensions), replicate: 5);
                AssertSamples(passing, SeededJudge.ReplicateKey(key, 5), start);
            }
        }

        double[] buffer = new double[longest * sequence.Dimensions];
        Assert.Equal(0, Checks.AllocatedEveryTime(() => sequence.Fill(0, buffer)));
        Assert.Throws<ArgumentOutOfRangeException>(() => sequence.GetCoordinate(sequence.Capacity, 0));

        void AssertSamples(double[] points, ulong ofKey, long start)
        {
            foreach (int at in (int[])[0, points.Length - 1, .. Enumerable.Range(0, 6).Select(_ => random.Next(points.Length))])
            {
                Assert.Equal(definition(ofKey, start + at / sequence.Dimensions, at % sequence.Dimensions), points[at]);
            }
        }
    }

    /// <summary>n·2^q with the largest q that keeps it within 2^52.</summary>
    public static long Denominator(long points) => Enumerable.Range(0, 53).Select(q => points << q).TakeWhile(d => d <= 1L << 52).Last();

    public static double Value(int[] digits, int radix) =>
        digits.Aggregate(0L, (sum, digit) => sum * radix + digit) * (1.0 / Judge.Power(radix, digits.Length));

    /// <summary>Digit p is digit p / d of component p mod d.</summary>
    public static int[] Interlace(int[][] components) =>
        [.. Enumerable.Range(0, components[0].Length).Select(p => components[p % components.Length][p / components.Length])];
}
