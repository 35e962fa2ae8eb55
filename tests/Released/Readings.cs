using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace SpecializedQmc.Tests.Released;

/// <summary>
/// Reads each frozen class in every way, and digests the bits. The record script compiles this file against
/// release 1.0, so it may use only that release's API.
/// </summary>
internal static class Readings
{
    private const long Seed = 42;

    /// <summary>Shorter than a vector step, a few steps with a tail, and across several blocks of a table.</summary>
    private static readonly int[] Counts = [1, 7, 37, 700];

    public static IEnumerable<Type> Classes => typeof(Readings).Assembly.GetTypes()
        .Where(type => type.BaseType == typeof(QmcSequence) || type.BaseType == typeof(CbEvaluator))
        .OrderBy(type => type.Name, StringComparer.Ordinal);

    /// <summary>Lines of the form "class reading digest".</summary>
    public static IEnumerable<string> Of(Type type)
    {
        bool takesSeed = type.GetConstructor([typeof(long)]) is not null;
        object instance = Activator.CreateInstance(type, takesSeed ? [Seed] : []);
        var readings = instance is CbEvaluator evaluator ? Read(evaluator) : Read((QmcSequence)instance);
        return readings.Select(reading => $"{type.Name} {reading.Name} {reading.Digest}");
    }

    private static IEnumerable<(string Name, string Digest)> Read(QmcSequence sequence)
    {
        yield return ("Fill", Ranges<double>(sequence, sequence.Fill));
        yield return ("FillByDimension", Ranges<double>(sequence, sequence.FillByDimension));
        yield return ("Fill(float)", Ranges<float>(sequence, sequence.Fill));
        yield return ("FillByDimension(float)", Ranges<float>(sequence, sequence.FillByDimension));
        yield return ("GetPoint", Points<double>(sequence, sequence.GetPoint));
        yield return ("GetPoint(float)", Points<float>(sequence, sequence.GetPoint));
        yield return ("GetCoordinate", Points<double>(sequence, (index, point) => GetCoordinates(sequence, index, point)));
        if (sequence.IsRandomized)
        {
            // The emitted Replicate hides the inherited one, and casts its result to the annotated class.
            var replicate = (QmcSequence)sequence.GetType().GetMethod(nameof(sequence.Replicate), [typeof(int)]).Invoke(sequence, [3]);
            yield return ("Replicate.Fill", Ranges<double>(replicate, replicate.Fill));
            yield return ("Replicate.GetPoint", Points<double>(replicate, replicate.GetPoint));
        }
    }

    private static IEnumerable<(string Name, string Digest)> Read(CbEvaluator evaluator)
    {
        var even = PointSet.From(new HaltonSequence(evaluator.Dimensions), 0, 300);
        var random = PointSet.From(new MonteCarloSequence(evaluator.Dimensions, Seed), 0, 300);
        yield return ("Evaluate(even)", Scores(evaluator.Evaluate(even)));
        yield return ("Evaluate(random)", Scores(evaluator.Evaluate(random)));
        yield return ("Evaluate(maxLevel)", Scores(evaluator.Evaluate(random, maxLevel: 4)));
    }

    /// <summary>The emitted code branches on the length of the index, so these straddle every power of two, and reach both ends.</summary>
    private static IEnumerable<long> Starts(QmcSequence sequence, int count, int bitStep)
    {
        yield return 0;
        for (int bits = 8; (1L << bits) + count < sequence.Capacity; bits += bitStep)
        {
            long power = 1L << bits;
            yield return Math.Max(0, power - count / 2);

            // A power of two has one non-zero binary digit. Five sevenths of it has many, in every base.
            yield return power / 7 * 5;
        }

        yield return sequence.Capacity - count;
    }

    private static string Ranges<T>(QmcSequence sequence, Action<long, Span<T>> fill)
        where T : struct => Digest(Counts.SelectMany(count => Batches(sequence, count, bitStep: count < 100 ? 1 : 12, fill)));

    private static string Points<T>(QmcSequence sequence, Action<long, Span<T>> get)
        where T : struct => Digest(Batches(sequence, count: 1, bitStep: 1, get));

    private static IEnumerable<T[]> Batches<T>(QmcSequence sequence, int count, int bitStep, Action<long, Span<T>> read)
    {
        foreach (long start in Starts(sequence, count, bitStep))
        {
            var batch = new T[count * sequence.Dimensions];
            read(start, batch);
            yield return batch;
        }
    }

    private static void GetCoordinates(QmcSequence sequence, long index, Span<double> point)
    {
        for (int j = 0; j < point.Length; j++)
        {
            point[j] = sequence.GetCoordinate(index, j);
        }
    }

    private static string Scores(CbCriterion criterion) =>
        Digest(criterion.Projections.Select(projection => (double[])[projection.Score, .. projection.Coordinates, .. projection.Levels]));

    private static string Digest<T>(IEnumerable<T[]> batches)
        where T : struct
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (T[] batch in batches)
        {
            hash.AppendData(MemoryMarshal.AsBytes(batch.AsSpan()));
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset())[..16];
    }
}
