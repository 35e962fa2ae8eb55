using SpecializedQmc.Scrambling;

namespace SpecializedQmc.Estimation;

/// <summary>What a piece result says about the sequence that it came from.</summary>
/// <param name="LastPoint">A hash of the last point. Different configurations can share it.</param>
/// <param name="Fingerprint">A hash of the whole configuration and the seed. Results of format 1 lack it.</param>
internal readonly record struct SequenceIdentity(ulong LastPoint, ulong? Fingerprint)
{
    public static SequenceIdentity Of(QmcSequence sequence)
    {
        double[] point = new double[sequence.Dimensions];
        sequence.GetPoint(sequence.Capacity - 1, point);
        ulong lastPoint = point.Aggregate(0UL, (hash, value) => RandomStream.Mix(hash + BitConverter.DoubleToUInt64Bits(value)));
        return new(lastPoint, sequence.Kernel.Fingerprint());
    }

    /// <summary>Whether nothing that both identities hold tells them apart.</summary>
    public bool Matches(SequenceIdentity other) =>
        LastPoint == other.LastPoint && (Fingerprint is null || other.Fingerprint is null || Fingerprint == other.Fingerprint);
}
