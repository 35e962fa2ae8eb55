using System.ComponentModel;
using SpecializedQmc.Digits;

namespace SpecializedQmc.CompilerServices;

/// <summary>
/// The digit expansions of a scrambled Halton sequence. A generated struct has one with constant divisors for each small base.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IRadices
{
    /// <summary>The struct expands indices in all of the sequence's bases from 3 up to this one.</summary>
    int LargestBase { get; }

    /// <summary><see cref="IRadix.Expand"/> for a coordinate in one of those bases.</summary>
    int Expand(int dimension, long index, Span<int> digits);
}

/// <summary>
/// One base out of <see cref="IRadices"/>. All have this one type, so that the runtime's loops are compiled once and not for each
/// base.
/// </summary>
internal readonly struct RadixOf<TRadices>(TRadices radices, int dimension, RuntimeRadix runtime) : IRadix
    where TRadices : struct, IRadices
{
    public int Base => runtime.Base;

    public int Digits => runtime.Digits;

    [MethodImpl(AggressiveInlining)]
    public int Expand(long index, Span<int> digits) =>
        Base <= radices.LargestBase ? radices.Expand(dimension, index, digits) : runtime.Expand(index, digits);
}
