using System.Numerics;

namespace SpecializedQmc.Scrambling;

/// <summary>
/// A <see cref="NestedScramble"/> of a <see cref="Batch"/>, with one value in each vector lane. Each step is a short loop
/// of its own: a processor overlaps many rounds of a short loop, but waits on the chain of multiplications in a long one.
/// </summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly ref struct NestedBatch<TW, TD>(NestedScramble scramble, Batch rows, nint count)
    where TW : struct, IWords<TW, TD>
    where TD : struct, IDoubles<TD>
{
    private readonly NestedScramble _scramble = scramble;
    private readonly Batch _rows = rows;
    private readonly nint _count = count;

    /// <summary>Scrambles the digits in the batch's rows, and the zeros after them.</summary>
    /// <param name="hasRoot">Whether the scramble's root table is filled, and the batch has digits for all its levels.</param>
    /// <param name="nonZeroLevelMask">Has bit r set unless all digits at level r are 0.</param>
    /// <param name="values">Receives the values.</param>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public void Scramble(bool hasRoot, uint nonZeroLevelMask, Span<double> values)
    {
        NestedBase nested = _scramble.Radix;
        int level = hasRoot ? nested.RootDigits : 0;
        if (level > 0)
        {
            LookUpRoot();
        }
        else
        {
            StartEmpty();
        }

        int chunk = 0;
        for (int first = 0; first < nested.Expansion.Digits; first += nested.ChunkDigits, chunk++)
        {
            int end = Math.Min(first + nested.ChunkDigits, nested.Expansion.Digits);
            while (level < end)
            {
                // If all later levels are zeros, the count is 32 and takes the rest of the chunk.
                int zeros = Math.Min(BitOperations.TrailingZeroCount(nonZeroLevelMask >> level), end - level);
                if (zeros == 0)
                {
                    AddLevel(level, _rows.Results(chunk), isFirst: level == first);
                    level++;
                }
                else
                {
                    AddZeros(level, zeros, _rows.Results(chunk), isFirst: level == first);
                    level += zeros;
                }
            }
        }

        WriteValues(values);
    }

    /// <summary>Starts with no digits, and so with a prefix of 0.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public void StartEmpty()
    {
        Batch rows = _rows;
        TW begun = PrefixHash.Begin(default, TW.Of(_scramble.PrefixKey));
        for (nint i = 0; i < _count; i += TW.Count)
        {
            default(TW).Store(rows.Prefixes, i);
            begun.Store(rows.PrefixHashes, i);
        }
    }

    /// <summary>Appends (τ(0) + ρ(digit)) mod b to a chunk's results, and the digit to the prefixes.</summary>
    [MethodImpl(AggressiveInlining)]
    public void AddLevel(int level, Unchecked<uint> results, bool isFirst)
    {
        Hash(level);

        // Bytes permute four vectors of digits at once, which does not pay for a single one.
        if (!_scramble.Radix.HasByteDigits || _count <= TW.Count)
        {
            PermuteAndAppendWords(level, results, isFirst);
            return;
        }

        if (_scramble.Radix.Base <= ShuffledPermutation.MaxBase)
        {
            PermuteByShuffle(_rows.ByteDigits(level));
        }
        else
        {
            PermuteInTwoRounds(_rows.ByteDigits(level));
        }

        AppendBytes(level, results, isFirst);
    }

    /// <summary>The root levels are not hashed: their digits make the number of an entry, and the table has its result.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void LookUpRoot()
    {
        Batch rows = _rows;
        nint count = _count;
        int levels = _scramble.Radix.RootDigits;
        int size = (int)_scramble.Radix.Power(levels);
        Unchecked<byte> root = _scramble.Root;

        // The entries' numbers take the place of the first digits, which are not needed again.
        Unchecked<byte> entries = rows.ByteDigits(0);
        TW radix = TW.Of((uint)_scramble.Radix.Base);
        for (nint i = 0; i < count; i += TW.ByteCount)
        {
            // No entry's number passes 255, so words can multiply four at a time.
            TW entry = entries.Read<TW>(i);
            for (int level = 1; level < levels; level++)
            {
                entry = entry * radix + rows.ByteDigits(level).Read<TW>(i);
            }

            entry.StoreBytes(entries, i);
            TW.LookupBytes(root, size, entry).StoreBytes(rows.LookedUp, i);
        }

        TW weight = TW.Of(_scramble.PrefixWeights[levels - 1]);
        TW prefixKey = TW.Of(_scramble.PrefixKey);
        for (nint i = 0; i < count; i += TW.Count)
        {
            TW.LoadWidened(rows.LookedUp, i).Store(rows.Results(0), i);
            StorePrefixes(rows, i, TW.LoadWidened(entries, i) * weight, prefixKey);
        }
    }

    /// <summary>Writes τ(0), and the hash that chooses ρ.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void Hash(int level)
    {
        Batch rows = _rows;
        nint count = _count;
        TW radix = TW.Of((uint)_scramble.Radix.Base);
        TW levelKey = TW.Of(_scramble.LevelKeys[level]);
        TW zeroKey = TW.Of(_scramble.ZeroKeys[level]);
        TW multiplier = TW.Of(_scramble.Radix.ZeroMultipliers[level]);
        for (nint i = 0; i < count; i += TW.Count)
        {
            TW begun = TW.Load(rows.PrefixHashes, i);
            PrefixHash.Finish(begun, levelKey).Store(rows.PermutationHashes, i);
            TW.MultiplyHigh(PrefixHash.FinishTimes(begun, zeroKey, multiplier), radix).Store(rows.ZeroImages, i);
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void PermuteByShuffle(Unchecked<byte> digits)
    {
        Batch rows = _rows;
        nint count = _count;
        var permutation = new ShuffledPermutation<TW>(_scramble.Radix.Base, _scramble.Radix.FixedTable);
        for (nint i = 0; i < count; i += TW.ByteCount)
        {
            permutation.Apply(digits.Read<TW>(i), new FourVectorDraws<TW, TD>(rows.PermutationHashes, i)).StoreBytes(rows.LookedUp, i);
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void PermuteInTwoRounds(Unchecked<byte> digits)
    {
        Batch rows = _rows;
        nint count = _count;
        var permutation = new TwoRoundPermutation<TW>(_scramble.Radix.Base, _scramble.Shuffle, _scramble.Radix.FixedTable);
        for (nint i = 0; i < count; i += TW.ByteCount)
        {
            permutation.Apply(digits.Read<TW>(i), new FourVectorDraws<TW, TD>(rows.PermutationHashes, i)).StoreBytes(rows.LookedUp, i);
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void AppendBytes(int level, Unchecked<uint> results, bool isFirst)
    {
        Batch rows = _rows;
        nint count = _count;
        Unchecked<byte> digits = rows.ByteDigits(level);
        var appender = new Appender(_scramble, level, isFirst);
        for (nint i = 0; i < count; i += TW.Count)
        {
            appender.Append(rows, results, i, TW.LoadWidened(digits, i), TW.LoadWidened(rows.LookedUp, i));
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void PermuteAndAppendWords(int level, Unchecked<uint> results, bool isFirst)
    {
        Batch rows = _rows;
        nint count = _count;
        NestedScramble scramble = _scramble;
        var appender = new Appender(scramble, level, isFirst);
        for (nint i = 0; i < count; i += TW.Count)
        {
            TW digits = scramble.Radix.HasByteDigits ? TW.LoadWidened(rows.ByteDigits(level), i) : TW.Load(rows.WordDigits(level), i);
            appender.Append(rows, results, i, digits, scramble.Permute(scramble.Radix.Base, digits, TW.Load(rows.PermutationHashes, i)));
        }
    }

    /// <summary>
    /// Appends τ(0) at several levels of a chunk. Zeros leave the prefix as it is, so these are consecutive digits of one hash.
    /// </summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void AddZeros(int level, int zeros, Unchecked<uint> results, bool isFirst)
    {
        Batch rows = _rows;
        nint count = _count;
        uint power = _scramble.Radix.Power(zeros);
        TW range = TW.Of(power);
        TW carried = TW.Of(isFirst ? 0 : power);
        TW zeroKey = TW.Of(_scramble.ZeroKeys[level]);
        TW multiplier = TW.Of(_scramble.Radix.ZeroMultipliers[level]);
        for (nint i = 0; i < count; i += TW.Count)
        {
            TW images = TW.MultiplyHigh(PrefixHash.FinishTimes(TW.Load(rows.PrefixHashes, i), zeroKey, multiplier), range);
            (TW.Load(results, i) * carried + images).Store(results, i);
        }
    }

    /// <summary>Joins the results of the chunks into a numerator, and scales it.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void WriteValues(Span<double> values)
    {
        Batch rows = _rows;
        NestedBase nested = _scramble.Radix;
        double[] weights = nested.ChunkWeights;
        TD scale = TD.Of(nested.Expansion.Scale);
        for (nint i = 0; i < values.Length; i += TW.Count)
        {
            TD lower = default;
            TD upper = default;
            for (int chunk = 0; chunk < weights.Length; chunk++)
            {
                TW results = TW.Load(rows.Results(chunk), i);
                lower = TD.ExactMultiplyAdd(results.Lower(), TD.Of(weights[chunk]), lower);
                upper = TD.ExactMultiplyAdd(results.Upper(), TD.Of(weights[chunk]), upper);
            }

            Lanes.StorePair(lower * scale, upper * scale, values, i, values.Length - i);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static void StorePrefixes(Batch rows, nint i, TW prefixes, TW prefixKey)
    {
        prefixes.Store(rows.Prefixes, i);
        PrefixHash.Begin(prefixes, prefixKey).Store(rows.PrefixHashes, i);
    }

    /// <summary>The last step of a level, with its constants in vectors.</summary>
    [method: MethodImpl(AggressiveInlining)]
    private readonly struct Appender(NestedScramble scramble, int level, bool isFirst)
    {
        private readonly TW _radix = TW.Of((uint)scramble.Radix.Base);
        private readonly TW _weight = TW.Of(scramble.PrefixWeights[level]);
        private readonly TW _prefixKey = TW.Of(scramble.PrefixKey);

        /// <summary>b, or 0 for the first digit of a chunk, which discards what was in the row.</summary>
        private readonly TW _carried = TW.Of(isFirst ? 0 : (uint)scramble.Radix.Base);

        [MethodImpl(AggressiveInlining)]
        public void Append(Batch rows, Unchecked<uint> results, nint i, TW digits, TW permuted)
        {
            TW images = Lanes.Wrap(TW.Load(rows.ZeroImages, i) + permuted, _radix);
            (TW.Load(results, i) * _carried + images).Store(results, i);
            StorePrefixes(rows, i, TW.Load(rows.Prefixes, i) + digits * _weight, _prefixKey);
        }
    }
}
