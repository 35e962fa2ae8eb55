using CsCheck;

namespace SpecializedQmc.Tests.Judges;

internal static class Checks
{
    /// <summary>The trait of tests that CI repeats at every vector width.</summary>
    public const string Kernel = "Kernel";

    /// <summary>The trait of tests that run only when a filter asks for them, as CI's does.</summary>
    public const string Slow = "Slow";

    /// <summary>
    /// CsCheck seeds only the first case of a run, so each case here is a run with a fixed seed of its own.
    /// A case that fails is run again with room to shrink.
    /// </summary>
    public static void Seeded<T>(this Gen<T> cases, int count, Action<T> property)
    {
        const int ShrinkingTries = 2000;
        for (uint i = 0; i < count; i++)
        {
            string seed = new PCG(1, 0x9E3779B97F4A7C15 * (i + 1)).ToString();
            try
            {
                cases.Sample(property, seed: seed, iter: 1, threads: 1);
            }
            catch (CsCheckException)
            {
                cases.Sample(property, seed: seed, iter: ShrinkingTries, threads: 1);
                throw;
            }
        }
    }

    public static double[] Take(this QmcSequence sequence, long start, int count)
    {
        double[] points = new double[count * sequence.Dimensions];
        sequence.Fill(start, points);
        return points;
    }

    public static long Allocated(Action action)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        action();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }

    /// <summary>The counter can jump when another thread sets off a collection; a real allocation shows in every try.</summary>
    public static long AllocatedEveryTime(Action action) => Enumerable.Range(0, 3).Min(_ => Allocated(action));

    /// <summary>Starts just before a carry through many digits, at the end of the sequence, and anywhere.</summary>
    public static long DrawStart(Random random, QmcSequence sequence, int radix, int count) => Math.Clamp(
        random.Next(5) switch
        {
            0 => random.Next(3),
            1 => Judge.Power(radix, random.Next(1, Judge.Precision(radix))) * random.Next(1, radix) - random.Next(count + 1),
            2 => (1L << 32) - random.Next(count + 1),
            3 => long.MaxValue,
            _ => random.NextInt64(1L << random.Next(1, 53)),
        },
        0,
        sequence.Capacity - count);

    /// <summary>Every way of reading a range gives the same bits and stays inside its span, and sampled values are the judge's.</summary>
    public static void AgreesWithJudge(QmcSequence sequence, Judge judge, Random random)
    {
        int s = sequence.Dimensions;
        int count = random.Next(3) == 0 ? random.Next(1, 40) : random.Next(1, 700);
        long start = DrawStart(random, sequence, judge.BaseOf(random.Next(s)), count);
        double[] points = AllReadsAgree(sequence, start, count, random.Next(8));
        for (int sample = 0; sample < 12; sample++)
        {
            (int i, int j) = (sample == 0 ? count - 1 : random.Next(count), random.Next(judge.Known));
            Assert.Equal(judge.Value(start + i, j), points[i * s + j]);
        }
    }

    public static double[] AllReadsAgree(QmcSequence sequence, long start, int count, int alignment)
    {
        int s = sequence.Dimensions;
        double[] points = Guarded<double>(count * s, alignment, span => sequence.Fill(start, span));
        double[] columns = Guarded<double>(count * s, alignment, span => sequence.FillByDimension(start, span));
        float[] floatPoints = Guarded<float>(count * s, alignment, span => sequence.Fill(start, span));
        float[] floatColumns = Guarded<float>(count * s, alignment, span => sequence.FillByDimension(start, span));
        using PointCursor cursor = sequence.Points(start, count);
        for (int i = 0; i < count; i++)
        {
            double[] point = Guarded<double>(s, alignment, span => sequence.GetPoint(start + i, span));
            Assert.True(cursor.MoveNext() && cursor.Index == start + i && cursor.Current.SequenceEqual(point));
            for (int j = 0; j < s; j++)
            {
                double x = sequence.GetCoordinate(start + i, j);
                float narrow = Math.Min((float)x, MathF.BitDecrement(1));
                int byPoint = i * s + j;
                int byDimension = j * count + i;
                bool doublesAgree = x == point[j] && x == points[byPoint] && x == columns[byDimension];
                bool floatsAgree = narrow == floatPoints[byPoint] && narrow == floatColumns[byDimension];
                if (!(x is >= 0 and < 1 && doublesAgree && floatsAgree))
                {
                    string doubles = $"{x}, {point[j]}, {points[byPoint]}, {columns[byDimension]}";
                    string floats = $"{floatPoints[byPoint]}, {floatColumns[byDimension]}";
                    Assert.Fail($"Index {start} + {i} of {count}, coordinate {j}: {doubles}, {floats}");
                }
            }
        }

        Assert.False(cursor.MoveNext());
        return points;
    }

    /// <summary>Runs a writer on a span with guard values on both sides.</summary>
    public static T[] Guarded<T>(int length, int alignment, Action<Span<T>> write)
        where T : struct, System.Numerics.INumber<T>
    {
        T guard = T.CreateChecked(-77);
        T[] space = new T[length + 48];
        Array.Fill(space, guard);
        write(space.AsSpan(16 + alignment, length));
        bool wroteBefore = space.AsSpan(0, 16 + alignment).ContainsAnyExcept(guard);
        bool wroteAfter = space.AsSpan(16 + alignment + length).ContainsAnyExcept(guard);
        Assert.False(wroteBefore || wroteAfter, "A guard value was overwritten.");
        return space.AsSpan(16 + alignment, length).ToArray();
    }
}
