using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;

namespace SpecializedQmc.Tool.Points;

/// <summary>
/// Streams points in blocks. While one block is written, the next few are made on other threads, so the memory is that of those few.
/// </summary>
sealed class PointWriter(QmcSequence sequence, long start, long count, PointFormat format, bool asFloats, bool withHeader)
{
    /// <summary>A block then stays in a core's cache from being filled to being written.</summary>
    private const int ValuesPerBlock = 1 << 16;

    private const int MostBlocksAhead = 8;

    /// <summary>The bytes of 1.2345678901234567E-100 and its separator.</summary>
    private const int LongestField = 24;

    private readonly int _pointsPerBlock = (int)Math.Clamp(ValuesPerBlock / sequence.Dimensions, 1, count);

    public void Write(Stream stream, ProgressBar progress)
    {
        progress.Begin("Writing");
        stream.Write(Header());

        var ahead = new Queue<Task<Block>>();
        long started = 0;
        int depth = Math.Min(Environment.ProcessorCount + 1, MostBlocksAhead);
        while (ahead.Count < depth && started < count)
        {
            StartNext(new Block(_pointsPerBlock * sequence.Dimensions, format));
        }

        long written = 0;
        while (ahead.TryDequeue(out Task<Block>? next))
        {
            Block block = next.GetAwaiter().GetResult();
            stream.Write(block.Bytes, 0, block.Length);
            written = Math.Min(written + _pointsPerBlock, count);
            progress.Report((double)written / count);
            if (started < count)
            {
                StartNext(block);
            }
        }

        void StartNext(Block block)
        {
            long first = start + started;
            int points = (int)Math.Min(_pointsPerBlock, count - started);
            started += points;
            ahead.Enqueue(Task.Run(() => Make(block, first, points)));
        }
    }

    private byte[] Header()
    {
        if (format == PointFormat.Npy)
        {
            return new NpyHeader(count, sequence.Dimensions, asFloats ? sizeof(float) : sizeof(double)).ToBytes();
        }

        IEnumerable<string> names = Enumerable.Range(1, sequence.Dimensions).Select(number => $"x{number}");
        return withHeader ? Encoding.ASCII.GetBytes($"{string.Join(',', names)}\n") : [];
    }

    private Block Make(Block block, long first, int points)
    {
        int values = points * sequence.Dimensions;
        if (asFloats)
        {
            Span<float> floats = MemoryMarshal.Cast<byte, float>(block.Values.AsSpan())[..values];
            sequence.Fill(first, floats);
            block.Length = format == PointFormat.Npy ? values * sizeof(float) : FormatRows(floats, block.Bytes);
        }
        else
        {
            Span<double> doubles = MemoryMarshal.Cast<byte, double>(block.Values.AsSpan())[..values];
            sequence.Fill(first, doubles);
            block.Length = format == PointFormat.Npy ? values * sizeof(double) : FormatRows(doubles, block.Bytes);
        }

        return block;
    }

    /// <summary>Each value gets the fewest digits that read back as the same bits. Returns the number of bytes.</summary>
    private int FormatRows<T>(Span<T> values, Span<byte> text)
        where T : IUtf8SpanFormattable
    {
        int length = 0;
        for (int row = 0; row < values.Length; row += sequence.Dimensions)
        {
            foreach (T value in values.Slice(row, sequence.Dimensions))
            {
                value.TryFormat(text[length..], out int digits, format: default, NumberFormatInfo.InvariantInfo);
                length += digits;
                text[length++] = (byte)',';
            }

            text[length - 1] = (byte)'\n';
        }

        return length;
    }

    private sealed class Block
    {
        public Block(int values, PointFormat format)
        {
            Values = new byte[values * sizeof(double)];
            Bytes = format == PointFormat.Npy ? Values : new byte[values * LongestField];
        }

        public byte[] Values { get; }

        /// <summary>What is written: the values themselves, or their text.</summary>
        public byte[] Bytes { get; }

        public int Length { get; set; }
    }
}
