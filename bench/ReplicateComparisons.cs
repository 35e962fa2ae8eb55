namespace SpecializedQmc.Bench;

/// <summary>Short streams, each from a replicate of its own, as a renderer takes them for its pixels.</summary>
internal static class ReplicateComparisons
{
    private const int Points = 16;
    private const int Dimensions = 8;

    public static IEnumerable<Comparison> All() =>
        Subject.Scrambled(Dimensions).Where(subject => subject.Randomization != Randomization.LinearScramble).Select(Fresh);

    private static Comparison Fresh(Subject subject) => new($"{subject} {Points} points of a fresh replicate", Points * Dimensions, () =>
    {
        Memory<double> buffer = SequenceComparisons.Buffer<double>(Points * Dimensions);
        return [Stream("generated", subject.Generated()), Stream("generic", subject.Generic()), SequenceComparisons.PseudoRandom(buffer)];

        Contender Stream(string name, QmcSequence sequence)
        {
            int pixel = 0;
#if RELEASE_1_0
            return new(name, () => sequence.Replicate(pixel++ & int.MaxValue).Fill(0, buffer.Span));
#else
            return new(name, () => sequence.Fill(0, buffer.Span, replicate: pixel++ & int.MaxValue));
#endif
        }
    });
}
