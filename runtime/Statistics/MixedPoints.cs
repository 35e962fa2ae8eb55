namespace SpecializedQmc.Statistics;

/// <summary>
/// One block of points with 2d coordinates, served as points with d. A is the first half of each point, B is the second,
/// and A_i is A with its coordinate i taken from B.
/// </summary>
/// <param name="inputs">d.</param>
/// <param name="longestBlock">The most points in a block.</param>
/// <param name="isBufferKept">
/// Whether all fills of a block go to one buffer that nothing else writes. Going from one A_i to the next then changes two
/// coordinates, and not all d.
/// </param>
internal sealed class MixedPoints(int inputs, int longestBlock, bool isBufferKept) : IPointSource
{
    // The choices that are not some A_i.
    public const int A = -1;
    public const int B = -2;

    private readonly Memory<double> _columns = Lanes.AllocateAligned(2 * inputs * longestBlock);
    private int _count;

    /// <summary>What the buffer holds, if that is A or some A_i and can be relied on.</summary>
    private (int Choice, bool ByPoint)? _held;

    public int Dimensions => inputs;

    /// <summary>Which points a fill gives: <see cref="A"/>, <see cref="B"/>, or the i of A_i.</summary>
    public int Choice { get; set; } = A;

    /// <summary>Reads the block that all later fills serve, whatever their start.</summary>
    public void Load(IPointSource source, long start, int count)
    {
        source.FillByDimension(start, _columns.Span[..(2 * inputs * count)]);
        _count = count;
        _held = null;
    }

    public void Fill(long start, Span<double> buffer) => Serve(buffer, byPoint: true);

    public void FillByDimension(long start, Span<double> buffer) => Serve(buffer, byPoint: false);

    private void Serve(Span<double> buffer, bool byPoint)
    {
        if (Choice != B && _held is { } held && held.ByPoint == byPoint)
        {
            // Undo the last mix, which leaves A.
            WriteCoordinate(from: A, held.Choice, buffer, byPoint);
        }
        else
        {
            WriteHalf(Choice == B ? B : A, buffer, byPoint);
        }

        WriteCoordinate(from: B, Choice, buffer, byPoint);
        _held = isBufferKept && Choice != B ? (Choice, byPoint) : null;
    }

    private void WriteHalf(int half, Span<double> buffer, bool byPoint)
    {
        if (byPoint)
        {
            Transposition.ToPoints<double>(ColumnsOf(half), _count, inputs, _count, buffer, inputs);
        }
        else
        {
            ColumnsOf(half).CopyTo(buffer);
        }
    }

    /// <summary>Writes coordinate i from one half, if the choice is A_i.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void WriteCoordinate(int from, int choice, Span<double> buffer, bool byPoint)
    {
        if (choice is A or B)
        {
            return;
        }

        Span<double> column = ColumnsOf(from).Slice(choice * _count, _count);
        if (!byPoint)
        {
            column.CopyTo(buffer[(choice * _count)..]);
            return;
        }

        Unchecked<double> points = buffer;
        nint place = choice;
        nint stride = inputs;
        foreach (double coordinate in column)
        {
            points[place] = coordinate;
            place += stride;
        }
    }

    private Span<double> ColumnsOf(int half) => _columns.Span.Slice(half == A ? 0 : inputs * _count, inputs * _count);
}
