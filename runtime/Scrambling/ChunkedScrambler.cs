using SpecializedQmc.Kernels;

namespace SpecializedQmc.Scrambling;

/// <summary>The loop around an <see cref="IChunkScramble"/>: cuts numerators into words and joins the results.</summary>
internal sealed class ChunkedScrambler<TScramble> : ColumnScrambler
    where TScramble : struct, IChunkScramble
{
    private const int Batch = 256;
    private const int MaxTableBytes = 2048;

    private readonly DigitExpansion _expansion;
    private readonly Chunk[] _chunks;

    // Not readonly: a call through the constraint would copy it.
    private TScramble _scramble;

    public ChunkedScrambler(DigitExpansion expansion, TScramble scramble)
    {
        _expansion = expansion;
        _scramble = scramble;
        int size = scramble.ChunkDigits;
        _chunks = new Chunk[(expansion.Digits + size - 1) / size];
        for (int c = 0; c < _chunks.Length; c++)
        {
            _chunks[c] = new(expansion, c, c * size, Math.Min((c + 1) * size, expansion.Digits));
        }
    }

    [MethodImpl(AggressiveOptimization)]
    public override long Apply(long numerator, long index)
    {
        int levels = _expansion.Length(index);
        ulong rest = (ulong)numerator;
        ulong result = 0;
        ChunkState<Word> state = default;
        foreach (ref readonly Chunk chunk in _chunks.AsSpan())
        {
            ulong digits = chunk.Divisor.Quotient(rest);
            rest -= digits * chunk.Divisor.Value;
            (state.Fraction, state.Result) = (chunk.Fraction((long)digits), default);
            _scramble.Apply(chunk, levels, new Span<ChunkState<Word>>(ref state), _scramble.Tables);
            result += state.Result.Value * chunk.Divisor.Value;
        }

        return (long)result;
    }

    [MethodImpl(AggressiveOptimization)]
    public override void Apply(Span<double> column, long lastIndex)
    {
        int levels = _expansion.Length(lastIndex);
        Span<double> padded = stackalloc double[Lanes.MaxWords];
        for (int count; !column.IsEmpty; column = column[count..])
        {
            count = Math.Min(Batch, column.Length & -Lanes.MaxWords);
            if (count > 0)
            {
                ApplyToWholeVectors(column[..count], levels);
                continue;
            }

            count = column.Length;
            padded.Clear();
            column.CopyTo(padded);
            ApplyToWholeVectors(padded, levels);
            padded[..count].CopyTo(column);
        }
    }

    /// <summary>Takes the chunk's digits off the numerators at <paramref name="at"/>, and returns them times their weight.</summary>
    [MethodImpl(AggressiveInlining)]
    private static T Take<T>(Unchecked<double> numerators, nint at, T weight, T inverse)
        where T : struct, IDoubles<T>
    {
        // Near 2^52 the first quotient can be off by one; the small remainder corrects it.
        T rest = T.Load(numerators, at);
        T taken = T.Floor(rest * inverse) * weight;
        taken += T.Floor((rest - taken + T.Of(0.5)) * inverse) * weight;
        (rest - taken).Store(numerators, at);
        return taken;
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void Cut<TW, TD>(in Chunk chunk, bool isLastInput, Unchecked<double> numerators, Span<ChunkState<TW>> states)
        where TW : unmanaged, IWords<TW, TD>
        where TD : struct, IDoubles<TD>
    {
        (TD weight, TD inverse) = (TD.Of(chunk.Weight), TD.Of(chunk.InverseWeight));
        (TD factor, TD middle) = (TD.Of(chunk.ToFraction * chunk.InverseWeight), TD.Of(Lanes.TwoTo52 + chunk.ToFraction / 2));
        nint at = 0;
        foreach (ref ChunkState<TW> state in states)
        {
            TD lower = isLastInput ? TD.Load(numerators, at) : Take(numerators, at, weight, inverse);
            TD upper = isLastInput ? TD.Load(numerators, at + TD.Count) : Take(numerators, at + TD.Count, weight, inverse);
            state.Fraction = TW.LowBits(lower * factor + middle, upper * factor + middle);
            at += 2 * TD.Count;
        }
    }

    private void ApplyToWholeVectors(Span<double> column, int levels)
    {
        if (Lanes.Use512)
        {
            Run<Words512, Doubles512>(column, levels);
        }
        else
        {
            Run<Words, Doubles>(column, levels);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void Run<TW, TD>(Span<double> column, int levels)
        where TW : unmanaged, IWords<TW, TD>
        where TD : struct, IDoubles<TD>
    {
        // The tables are copied because arrays are not aligned, and every lookup loads whole vectors of them.
        const int SumBytes = Batch * sizeof(double);
        const int StateBytes = Batch * 6 * sizeof(uint);
        Span<byte> space = Lanes.Align(stackalloc byte[Lanes.CacheLine + MaxTableBytes + SumBytes + StateBytes]);
        Span<byte> tables = space[..MaxTableBytes];
        _scramble.Tables.CopyTo(tables);
        Span<double> sums = MemoryMarshal.Cast<byte, double>(space.Slice(MaxTableBytes, SumBytes));
        Span<ChunkState<TW>> states = MemoryMarshal.Cast<byte, ChunkState<TW>>(space[(MaxTableBytes + SumBytes)..]);
        states = states[..(column.Length / (2 * TD.Count))];
        foreach (ref ChunkState<TW> state in states)
        {
            state.Prefix = state.Result = default;
        }

        foreach (ref readonly Chunk chunk in _chunks.AsSpan())
        {
            if (chunk.Start < levels)
            {
                Cut<TW, TD>(chunk, levels <= chunk.End, column, states);
            }

            _scramble.Apply(chunk, levels, states, tables);
            (bool isFirst, bool isLast) = (chunk.Index == 0, chunk.End == _expansion.Digits);
            (TD weight, TD scale) = (TD.Of(chunk.Weight), TD.Of(isLast ? _expansion.Scale : 1));
            Unchecked<double> destination = isLast ? column : sums;
            nint at = 0;
            foreach (ref ChunkState<TW> state in states)
            {
                TD lower = TD.ExactMultiplyAdd(state.Result.Lower(), weight, isFirst ? default : TD.Load(sums, at));
                TD upper = TD.ExactMultiplyAdd(state.Result.Upper(), weight, isFirst ? default : TD.Load(sums, at + TD.Count));
                Lanes.StorePair(lower * scale, upper * scale, destination, at, 2 * TD.Count);
                state.Result = default;
                at += 2 * TD.Count;
            }
        }
    }
}
