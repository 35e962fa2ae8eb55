#if !RELEASE_1_0
namespace SpecializedQmc.Bench;

/// <summary>Lattices, nets from files, interlacing and Latin hypercubes, each beside the family that it should keep up with.</summary>
internal static partial class FamilyComparisons
{
    private const int PointsPerCall = 256;
    private const long Seed = 42;

    /// <summary>Calls walk through the second half of this many indices, as in <see cref="SequenceComparisons"/>.</summary>
    private const int Walk = 1 << 20;

    private static readonly Randomization[] Scrambles =
        [Randomization.DigitalShift, Randomization.LinearScramble, Randomization.NestedScramble];

    public static IEnumerable<Comparison> All()
    {
        foreach (QmcSequence generated in (QmcSequence[])[new Lattice2(Seed), new Lattice4(Seed), new Lattice12(Seed), new Lattice52(Seed)])
        {
            int s = generated.Dimensions;
            (string, QmcSequence)[] Lattices() =>
            [
                ("generated", generated),
                ("generic", new LatticeSequence(s, Randomization.Shift, Seed)),
                ("generic tent", new LatticeSequence(s, Randomization.Shift, Seed, tent: true)),
            ];
            yield return Fills($"Lattice Shift s={s} Fill", s, Lattices) with { PeerKeys = [$"Lattice {s}"] };
            yield return Fills($"Lattice Shift s={s} FillByDimension", s, Lattices, byDimension: true);
        }

        foreach (Randomization randomization in Scrambles)
        {
            yield return Fills($"Interlacing {randomization} s=12 Fill", 12, () => Interlaced(randomization));
            yield return Fills($"Net in base 2 {randomization} s=12 Fill", 12, () => Nets(new("Sobol", randomization, 12), radix: 2, 30));
            yield return Fills($"Net in base 13 {randomization} s=12 Fill", 12, () => Nets(new("Faure", randomization, 12), radix: 13, 8));
        }

        yield return Fills("LatinHypercube s=12 Fill", 12, () => [("ours", new LatinHypercube(12, Walk + 1000, Seed))]);
    }

    private static (string, QmcSequence)[] Interlaced(Randomization randomization) =>
    [
        ("plain", new SobolSequence(12, randomization: randomization, seed: Seed)),
        ("order 2", new SobolSequence(12, randomization: randomization, seed: Seed, interlacing: 2)),
    ];

    /// <summary>One of our families, its own matrices from a file, and random square matrices, which have no zeros to skip.</summary>
    private static (string, QmcSequence)[] Nets(Subject subject, int radix, int size)
    {
        QmcSequence ours = subject.Generic();
        string path = Path.GetTempFileName();
        LDData.Save(ours, path);
        var loaded = DigitalNetSequence.Load(path, randomization: subject.Randomization, seed: Seed);
        File.Delete(path);

        var random = new Random(1);
        int[] digits = [.. Enumerable.Range(0, subject.Dimensions * size * size).Select(_ => random.Next(radix))];
        var dense = new DigitalNetSequence(subject.Dimensions, digits, radix, randomization: subject.Randomization, seed: Seed);
        return [(subject.Family, ours), ("its matrices from a file", loaded), ("dense matrices", dense)];
    }

    private static Comparison Fills(
        string name, int dimensions, Func<(string Name, QmcSequence Points)[]> create, bool byDimension = false) =>
        new(name, PointsPerCall * dimensions, () =>
        {
            Memory<double> buffer = SequenceComparisons.Buffer<double>(PointsPerCall * dimensions);
            return [.. create().Select(Walker), new("Span.Fill", () => buffer.Span.Fill(1), IsBaseline: true)];

            Contender Walker((string Name, QmcSequence Points) each)
            {
                long start = 0;
                return new(each.Name, () =>
                {
                    start = Walk / 2 + (start + PointsPerCall) % (Walk / 2);
                    if (byDimension)
                    {
                        each.Points.FillByDimension(start, buffer.Span);
                    }
                    else
                    {
                        each.Points.Fill(start, buffer.Span);
                    }
                });
            }
        });

    [Lattice(2, Randomization = Randomization.Shift)]
    private sealed partial class Lattice2;

    [Lattice(4, Randomization = Randomization.Shift)]
    private sealed partial class Lattice4;

    [Lattice(12, Randomization = Randomization.Shift)]
    private sealed partial class Lattice12;

    [Lattice(52, Randomization = Randomization.Shift)]
    private sealed partial class Lattice52;
}
#endif
