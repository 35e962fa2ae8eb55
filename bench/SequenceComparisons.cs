using System.Numerics;
using QLNet;

namespace SpecializedQmc.Bench;

/// <summary>Everything that is timed about making points.</summary>
internal static class SequenceComparisons
{
    private const int PointsPerCall = 256;

    /// <summary>
    /// Successive calls walk through the second half of this many indices. Small indices have fewer digits,
    /// and the fastest round would otherwise be the one that happened to get them.
    /// </summary>
    private const long Walk = 1 << 20;

    private static readonly int[] DimensionCounts = [2, 4, 12, 52, 360];

    private static readonly Randomization[] Scrambles =
        [Randomization.DigitalShift, Randomization.LinearScramble, Randomization.NestedScramble];

    private delegate void Filler<T>(QmcSequence sequence, long start, Span<T> buffer);

    public static IEnumerable<Comparison> All()
    {
        foreach (string family in Subject.Families)
        {
            foreach (int s in DimensionCounts)
            {
                var shifted = new Subject(family, Randomization.DigitalShift, s);
                yield return Fill<double>("FillByDimension", shifted, (q, start, buffer) => q.FillByDimension(start, buffer), peers: true);
                yield return Fill<double>("Fill", shifted, (q, start, buffer) => q.Fill(start, buffer), peers: true);
                yield return Fill<double>(
                    "Fill",
                    shifted with { Randomization = Randomization.LinearScramble },
                    (q, start, buffer) => q.Fill(start, buffer),
                    peers: true);
                yield return Fill<double>(
                    "Fill", shifted with { Randomization = Randomization.NestedScramble }, (q, start, buffer) => q.Fill(start, buffer));
                yield return Fill<float>("float FillByDimension", shifted, (q, start, buffer) => q.FillByDimension(start, buffer));
                yield return Fill<float>("float Fill", shifted, (q, start, buffer) => q.Fill(start, buffer));
                yield return Fill<double>("cursor", shifted, Step);
                yield return Scattered(shifted);
                yield return Scattered(shifted with { Randomization = Randomization.LinearScramble });
                yield return Scattered(shifted with { Randomization = Randomization.NestedScramble });
            }

            var typical = new Subject(family, Randomization.DigitalShift, 12);
            yield return Fill<double>("odd Fill", typical with { Dimensions = 7 }, (q, start, buffer) => q.Fill(start, buffer));
            yield return Fill<double>("400 MB Fill", typical, (q, start, buffer) => q.Fill(start, buffer), points: 1 << 22);
            yield return Fill<double>(
                "400 MB FillByDimension", typical, (q, start, buffer) => q.FillByDimension(start, buffer), points: 1 << 22);
            foreach (Randomization randomization in Scrambles)
            {
                yield return Fill<double>(
                    "2^33 Fill", typical with { Randomization = randomization }, (q, start, buffer) => q.Fill((1L << 33) + start, buffer));
                yield return Fill<double>(
                    "8-point Fill", typical with { Randomization = randomization }, (q, start, buffer) => q.Fill(start, buffer), points: 8);
                yield return ScatteredCoordinates(typical with { Randomization = randomization });
                yield return Construction(new(family, randomization, 52));
            }
        }

        foreach (string family in (string[])["Halton", "Faure"])
        {
            var permuted = new Subject(family, Randomization.DigitPermutation, 12);
            yield return Fill<double>("Fill", permuted, (q, start, buffer) => q.Fill(start, buffer));
            yield return Scattered(permuted);
        }

        foreach (int s in (int[])[4, 12, 52])
        {
            yield return Fill<double>(
                "Fill", new("Sobol", Randomization.None, s), (q, start, buffer) => q.Fill(start, buffer), peers: true);
            yield return Balanced(s);
        }
    }

    /// <summary>Arrays are aligned to 8 bytes only. A fixed, unlucky offset from a cache line keeps runs comparable.</summary>
    public static Memory<T> Buffer<T>(int length)
        where T : struct
    {
        T[] array = GC.AllocateArray<T>(length + 32, pinned: true);
        int skip = Enumerable.Range(0, 32).First(
            i => System.Runtime.InteropServices.Marshal.UnsafeAddrOfPinnedArrayElement(array, i) % 64 == 16);
        return array.AsMemory(skip, length);
    }

    private static Comparison Fill<T>(string work, Subject subject, Filler<T> fill, int points = PointsPerCall, bool peers = false)
        where T : struct, INumber<T> => new($"{subject} {work}", (double)points * subject.Dimensions, () =>
    {
        Memory<T> buffer = Buffer<T>(points * subject.Dimensions);
        Contender[] contenders = [Walker("generated", subject.Generated()), Walker("generic", subject.Generic()), new(
            "Span.Fill", () => buffer.Span.Fill(T.One), IsBaseline: true)];
        return buffer is Memory<double> doubles && points == PointsPerCall
            ? [.. contenders, PseudoRandom(doubles), .. peers ? (Contender[])[QLNetPeer(subject, doubles)] : []]
            : contenders;

        Contender Walker(string name, QmcSequence sequence)
        {
            long start = 0;
            return new(name, () => fill(sequence, start = Walk / 2 + (start + points) % (Walk / 2), buffer.Span));
        }
    }, peers ? [$"{subject.Family} {subject.Dimensions}"] : []);

    private static Comparison Balanced(int dimensions) => new($"Halton Balanced s={dimensions} Fill", PointsPerCall * dimensions, () =>
    {
        Memory<double> buffer = Buffer<double>(PointsPerCall * dimensions);
        return [With(HaltonPermutation.Balanced), With(HaltonPermutation.Faure1992) with { IsBaseline = true }];

        Contender With(HaltonPermutation permutation)
        {
            var sequence = new HaltonSequence(dimensions, permutation, Randomization.DigitalShift, seed: 1);
            long start = 0;
            return new($"{permutation}", () => sequence.Fill(start = Walk / 2 + (start + PointsPerCall) % (Walk / 2), buffer.Span));
        }
    }, []);

    public static Contender PseudoRandom(Memory<double> buffer)
    {
        var random = new Random();
        return new("Random", () =>
        {
            foreach (ref double value in buffer.Span)
            {
                value = random.NextDouble();
            }
        }, IsBaseline: true);
    }

    /// <summary>QLNet has no Faure sequence, so its Halton stands in there. Neither of its sequences is scrambled.</summary>
    private static Contender QLNetPeer(Subject subject, Memory<double> buffer)
    {
        IRNG? generator = null;
        long made = 0;
        return new(subject.Family == "Sobol" ? "QLNet Sobol" : "QLNet Halton", () =>
        {
            if (made++ % (Walk / PointsPerCall) == 0)
            {
                generator = subject.Family == "Sobol"
                    ? new SobolRsg(subject.Dimensions)
                    : new HaltonRsg(subject.Dimensions, 0, false, false);
            }

            for (int at = 0; at < buffer.Length; at += subject.Dimensions)
            {
                generator!.nextSequence().value.CopyTo(buffer.Span[at..]);
            }
        }, IsBaseline: true);
    }

    private static void Step(QmcSequence sequence, long start, Span<double> buffer)
    {
        foreach (ReadOnlySpan<double> point in sequence.Points(start, PointsPerCall))
        {
            buffer[0] = point[0];
        }
    }

    private static Comparison Scattered(Subject subject) => AtScatteredIndices(subject, "GetPoint", (sequence, indices, point) =>
    {
        foreach (long index in indices)
        {
            sequence.GetPoint(index, point);
        }
    });

    private static Comparison ScatteredCoordinates(Subject subject) =>
        AtScatteredIndices(subject, "GetCoordinate", (sequence, indices, point) =>
    {
        foreach (long index in indices)
        {
            for (int j = 0; j < point.Length; j++)
            {
                point[j] = sequence.GetCoordinate(index, j);
            }
        }
    });

    private static Comparison AtScatteredIndices(Subject subject, string work, Action<QmcSequence, ReadOnlySpan<long>, double[]> read) =>
        new($"{subject} scattered {work}", PointsPerCall * subject.Dimensions, () =>
        {
            var random = new Random(1);
            long[] indices = [.. Enumerable.Range(0, 64 * PointsPerCall).Select(_ => random.NextInt64(1L << 30))];
            double[] point = new double[subject.Dimensions];
            return [Reader("generated", subject.Generated()), Reader("generic", subject.Generic()), PseudoRandom(
                new double[PointsPerCall * point.Length])];

            Contender Reader(string name, QmcSequence sequence)
            {
                int at = 0;
                return new(name, () =>
                {
                    at = (at + PointsPerCall) % indices.Length;
                    read(sequence, indices.AsSpan(at, PointsPerCall), point);
                });
            }
        });

    private static Comparison Construction(Subject subject) => new($"{subject} construction", subject.Dimensions, () =>
    {
        QmcSequence sequence = subject.Generated();
        return [new("generated", () => subject.Generated()), new("generic", () => subject.Generic()), new(
            "Replicate", () => sequence.Replicate(1))];
    });
}
