using SpecializedQmc.CompilerServices;
using SpecializedQmc.Digits;
using SpecializedQmc.Scrambling;

namespace SpecializedQmc.Runs;

/// <summary>
/// The unscrambled digits of one coordinate in a base above 2, for scrambles that need them one level at a time.
/// Within a run, the digit at a level is the head's plus a step, modulo b.
/// </summary>
internal sealed class CoordinateDigits
{
    private readonly DigitExpansion _expansion;
    private readonly DigitMatrix _matrix;

    /// <summary>The number of leading digits that change within a run.</summary>
    private readonly int _movingDigits;

    /// <summary>Up to base 256: for each moving digit, a row with its step at every offset.</summary>
    private readonly byte[] _steps = [];

    /// <summary>Above: for each moving digit, its steps at the offsets of one vector and the next.</summary>
    private readonly uint[] _firstSteps = [];

    /// <param name="expansion">The base.</param>
    /// <param name="matrix">The rows of the generating matrix, or null for the identity, which gives the radical inverse.</param>
    public CoordinateDigits(DigitExpansion expansion, int[][]? matrix)
    {
        _expansion = expansion;
        Shape = RunShape.Linear(expansion);

        // Halton passes the identity, and so shares this code with Faure.
        matrix ??= PascalMatrix.Identity(expansion.Digits);
        _matrix = new(expansion.Base, matrix);
        IsDense = PascalMatrix.HasEntriesBelowDiagonal(matrix);
        int[][] columns = RunTable.Trim(PascalMatrix.FirstColumns(matrix, Shape.Digits));
        _movingDigits = columns[0].Length;
        if (HasByteDigits)
        {
            _steps = TabulateSteps(columns);
        }
        else
        {
            _firstSteps = new uint[_movingDigits * FirstStepsLength];
            for (int i = 0; i < _firstSteps.Length; i++)
            {
                (int level, int offset) = Math.DivRem(i, FirstStepsLength);
                _firstSteps[i] = (uint)(columns[0][level] * offset % expansion.Base);
            }
        }
    }

    public RunShape Shape { get; }

    /// <summary>Whether a short index can give non-zero digits past its own length.</summary>
    public bool IsDense { get; }

    private static int FirstStepsLength => Lanes.MaxWords + 1;

    private bool HasByteDigits => _expansion.Base <= Lanes.ByteValues;

    private int RowLength => Shape.Size + Lanes.MaxBytes;

    /// <summary>The number of levels at which indices up to <paramref name="index"/> can have a digit that is not 0.</summary>
    [MethodImpl(AggressiveInlining)]
    public int Levels(long index) => IsDense ? _expansion.Digits : _expansion.Length(index);

    /// <summary>Writes all digits of the coordinate at an index, and zeros to the end of their last vector.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Write<TW, TD>(in IndexDigits index, int levels, Unchecked<uint> digits)
        where TW : struct, IWords<TW, TD>
        where TD : struct, IDoubles<TD>
    {
        int rows = IsDense ? levels : index.Length;
        _matrix.Apply<TW, TD>(index, rows, digits);
        for (nint r = (rows + TW.Count - 1) & -TW.Count; r < levels; r += TW.Count)
        {
            default(TW).Store(digits, r);
        }
    }

    /// <summary>Writes the first <paramref name="levels"/> digits of consecutive indices into a batch's rows.</summary>
    /// <returns>A number with bit r set unless all digits at level r are 0.</returns>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public uint WriteBatch<TRadix, TW, TD>(TRadix radix, long start, int count, int levels, Batch batch)
        where TRadix : struct, IRadix
        where TW : struct, IWords<TW, TD>
        where TD : struct, IDoubles<TD>
    {
        Unsafe.SkipInit(out DigitBuffer<uint> buffer);
        Unsafe.SkipInit(out IndexDigits index);
        Unchecked<uint> head = (Span<uint>)buffer;
        uint nonZeroLevelMask = 0;
        for (int done = 0; done < count;)
        {
            Run run = Shape.From(start + done, count - done);
            index.Expand(radix, run.Head);
            Write<TW, TD>(index, levels, head);
            for (int level = 0; level < levels; level++)
            {
                nonZeroLevelMask |= (level < _movingDigits || head[level] != 0 ? 1u : 0) << level;
                if (radix.Base <= Lanes.ByteValues)
                {
                    WriteBytes<TW, TD>(radix.Base, run, level, head[level], batch.ByteDigits(level) + done);
                }
                else
                {
                    WriteWords<TW, TD>(run, level, head[level], batch.WordDigits(level) + done);
                }
            }

            done += run.Length;
        }

        return nonZeroLevelMask;
    }

    [MethodImpl(AggressiveInlining)]
    private void WriteBytes<TW, TD>(int radix, Run run, int level, uint head, Unchecked<byte> digits)
        where TW : struct, IWords<TW, TD>
        where TD : struct, IDoubles<TD>
    {
        TW heads = TW.OfBytes((int)head);
        if (level >= _movingDigits)
        {
            for (nint i = 0; i < run.Length; i += TW.ByteCount)
            {
                heads.StoreBytes(digits, i);
            }

            return;
        }

        TW bases = TW.OfBytes(radix);
        Unchecked<byte> steps = _steps.Unchecked() + (level * RowLength + run.Offset);
        for (nint i = 0; i < run.Length; i += TW.ByteCount)
        {
            TW.AddDigits(steps.Read<TW>(i), heads, bases).StoreBytes(digits, i);
        }
    }

    /// <summary>
    /// A run in a base above 256 moves one digit of the index, so each digit grows by one step from a vector to the next.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    private void WriteWords<TW, TD>(Run run, int level, uint head, Unchecked<uint> digits)
        where TW : struct, IWords<TW, TD>
        where TD : struct, IDoubles<TD>
    {
        TW radix = TW.Of((uint)_expansion.Base);
        TW current = TW.Of(head);
        TW vectorStep = default;
        if (level < _movingDigits)
        {
            Unchecked<uint> firstSteps = _firstSteps.Unchecked() + level * FirstStepsLength;
            ulong atOffset = head + (ulong)firstSteps[1] * (uint)run.Offset;
            atOffset -= _expansion.Power(1).Quotient(atOffset) * (uint)_expansion.Base;
            current = Lanes.Wrap(TW.Of((uint)atOffset) + TW.Load(firstSteps, 0), radix);
            vectorStep = TW.Of(firstSteps[TW.Count]);
        }

        for (nint i = 0; i < run.Length; i += TW.Count)
        {
            current.Store(digits, i);
            current = Lanes.Wrap(current + vectorStep, radix);
        }
    }

    /// <summary>The step of offset i + b^c is that of i plus column c, as long as digit c does not carry.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private byte[] TabulateSteps(int[][] columns)
    {
        int radix = _expansion.Base;
        byte[] steps = new byte[_movingDigits * RowLength];
        for (int level = 0; level < _movingDigits; level++)
        {
            Span<byte> row = steps.AsSpan(level * RowLength, Shape.Size);
            for (int c = 0, power = 1; c < columns.Length; c++, power *= radix)
            {
                int entry = columns[c][level];
                for (int offset = power; offset < Math.Min(power * radix, row.Length); offset++)
                {
                    row[offset] = (byte)Lanes.Wrap(Word.Of((uint)(row[offset - power] + entry)), Word.Of((uint)radix)).Value;
                }
            }
        }

        return steps;
    }
}
