using SpecializedQmc.CompilerServices;
using SpecializedQmc.Scrambling;

namespace SpecializedQmc;

// Independent randomizations of a sequence: as sequences of their own, or read in passing.
public abstract partial class QmcSequence
{
    private const string NoRandomization =
        "This sequence has no randomization, so all its replicates would be equal. "
        + "Give it a Randomization, such as NestedScramble or for a lattice Shift, and a seed.";

    /// <summary>An independent randomization of this sequence, of the same class. The same number gives the same points.</summary>
    /// <param name="replicate">Any number from 0.</param>
    /// <exception cref="InvalidOperationException">The sequence has no randomization.</exception>
    public QmcSequence Replicate(int replicate)
    {
        var copy = (QmcSequence)MemberwiseClone();
        copy.Kernel = Kernel.WithKey(KeyOf(replicate));
        return copy;
    }

    /// <summary>
    /// The same as <c>Replicate(replicate).Fill(start, buffer)</c>, for short streams such as one for each pixel or task.
    /// </summary>
    /// <remarks>
    /// Under <see cref="Randomization.NestedScramble"/> and the two shifts, and for Monte Carlo points and Latin hypercubes,
    /// it builds no tables and allocates nothing. Under the other randomizations each call costs as much as <see cref="Replicate"/>.
    /// </remarks>
    /// <exception cref="InvalidOperationException">The sequence has no randomization.</exception>
    /// <inheritdoc cref="Fill(long, Span{double})" path="/exception"/>
    public void Fill(long start, Span<double> buffer, int replicate)
    {
        int count = CountPoints(start, buffer);
        Layouts.ByPoint(KernelOf(replicate, out ulong? key), start, count, buffer, key);
    }

    /// <inheritdoc cref="Fill(long, Span{double}, int)"/>
    public void Fill(long start, Span<float> buffer, int replicate)
    {
        int count = CountPoints(start, buffer);
        Layouts.ThroughTiles(KernelOf(replicate, out ulong? key), start, count, buffer, byPoint: Dimensions > 1, key);
    }

    /// <summary>The same as <c>Replicate(replicate).FillByDimension(start, buffer)</c>.</summary>
    /// <inheritdoc cref="Fill(long, Span{double}, int)"/>
    public void FillByDimension(long start, Span<double> buffer, int replicate)
    {
        int count = CountPoints(start, buffer);
        Layouts.ByDimension(KernelOf(replicate, out ulong? key), start, count, buffer, key);
    }

    /// <inheritdoc cref="FillByDimension(long, Span{double}, int)"/>
    public void FillByDimension(long start, Span<float> buffer, int replicate)
    {
        int count = CountPoints(start, buffer);
        Layouts.ThroughTiles(KernelOf(replicate, out ulong? key), start, count, buffer, byPoint: false, key);
    }

    /// <summary>The same as <c>Replicate(replicate).GetPoint(index, point)</c>.</summary>
    /// <inheritdoc cref="Fill(long, Span{double}, int)" path="/remarks"/>
    public void GetPoint(long index, Span<double> point, int replicate)
    {
        CheckPoint(index, point);
        KernelOf(replicate, out ulong? key).Point(index, point, key);
    }

    /// <inheritdoc cref="GetPoint(long, Span{double}, int)"/>
    public void GetPoint(long index, Span<float> point, int replicate)
    {
        CheckPoint(index, point);
        Layouts.NarrowPoint(KernelOf(replicate, out ulong? key), index, point, key);
    }

    /// <summary>The same as <c>Replicate(replicate).GetCoordinate(index, dimension)</c>.</summary>
    /// <inheritdoc cref="Fill(long, Span{double}, int)" path="/remarks"/>
    public double GetCoordinate(long index, int dimension, int replicate)
    {
        CheckCoordinate(index, dimension);
        return KernelOf(replicate, out ulong? key).Coordinate(index, dimension, key);
    }

    internal void RequireRandomization(string parameter)
    {
        if (!IsRandomized)
        {
            throw new ArgumentException(NoRandomization, parameter);
        }
    }

    /// <summary>This kernel and a passing key if it takes one, or else a kernel built for the replicate.</summary>
    [MethodImpl(AggressiveInlining)]
    private SequenceKernel KernelOf(int replicate, out ulong? passingKey)
    {
        ulong key = KeyOf(replicate);
        passingKey = Kernel.TakesPassingKeys ? key : null;
        return passingKey is null ? Kernel.WithKey(key) : Kernel;
    }

    private ulong KeyOf(int replicate)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(replicate);
        return IsRandomized ? RandomStream.ReplicateKey(Kernel.Key, replicate) : throw new InvalidOperationException(NoRandomization);
    }
}
