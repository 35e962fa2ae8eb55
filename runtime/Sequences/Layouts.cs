using SpecializedQmc.CompilerServices;

namespace SpecializedQmc;

/// <summary>Turns a kernel's columns of doubles into either layout and either element type.</summary>
internal static class Layouts
{
    /// <summary>16 KB, so that a tile stays in the first-level cache between its fill and its transposition.</summary>
    private const int TileSize = 2048;

    /// <summary>Keeps the columns of a tile out of each other's cache sets.</summary>
    private const int Gap = Lanes.MaxDoubles;

    /// <summary>A kernel that goes run by run through all its columns still finds this much of each in the cache.</summary>
    private const int LongestColumn = 4096;

    /// <summary>Below this many points, setting up every column costs more than computing each point alone.</summary>
    private const int FewestForColumns = 4;

    /// <summary>Points are joined into at most this many coordinates.</summary>
    private const int WidestJoined = 32;

    /// <summary>The fewest points that fill whole vectors together, or 1 if they would be too wide.</summary>
    [MethodImpl(AggressiveInlining)]
    public static int PointsJoined(int dimensions)
    {
        // 8 / gcd(dimensions, 8), where the gcd is the lowest set bit of either.
        int either = dimensions | Lanes.MaxDoubles;
        int points = Lanes.MaxDoubles >> int.TrailingZeroCount(either);
        return dimensions > 1 && points * dimensions <= WidestJoined ? points : 1;
    }

    public static void ByDimension(SequenceKernel kernel, long start, int count, Span<double> buffer, ulong? passingKey)
    {
        for (int done = 0, length; done < count; done += length)
        {
            length = Math.Min(LongestColumn, count - done);
            kernel.Fill(start + done, new(buffer[done..], stride: count, 0, kernel.Dimensions, length), passingKey);
        }
    }

    public static void ByPoint(SequenceKernel kernel, long start, int count, Span<double> buffer, ulong? passingKey)
    {
        int dimensions = kernel.Dimensions;
        if (count < FewestForColumns)
        {
            for (int i = 0; i < count; i++)
            {
                kernel.Point(start + i, buffer.Slice(i * dimensions, dimensions), passingKey);
            }
        }
        else if (dimensions == 1)
        {
            ByDimension(kernel, start, count, buffer, passingKey);
        }
        else if (passingKey is not null || !kernel.TryFillPoints(start, buffer))
        {
            ThroughTiles(kernel, start, count, buffer, byPoint: true, passingKey);
        }
    }

    /// <summary>One point as floats.</summary>
    public static void NarrowPoint(SequenceKernel kernel, long index, Span<float> point, ulong? passingKey)
    {
        if (point.Length > TileSize)
        {
            ThroughTiles(kernel, index, 1, point, byPoint: true, passingKey);
            return;
        }

        Span<double> values = stackalloc double[point.Length];
        kernel.Point(index, values, passingKey);
        Narrowing.Copy<float>(values, values.Length, point);
    }

    /// <summary>Fills a tile of up to eight columns on the stack, and moves it into the buffer.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public static void ThroughTiles<T>(SequenceKernel kernel, long start, int count, Span<T> buffer, bool byPoint, ulong? passingKey)
    {
        const int Gaps = Lanes.MaxDoubles * Gap;
        Unchecked<double> tile = Lanes.Align(stackalloc double[TileSize + Gaps + Lanes.MaxDoubles]);
        int dimensions = kernel.Dimensions;

        // Few columns can each be longer.
        const int FewColumns = Lanes.MaxDoubles / 2;
        int height = dimensions <= FewColumns ? TileSize / FewColumns : TileSize / Lanes.MaxDoubles;
        int stride = Lanes.Pad(Math.Min(height, count)) + Gap;
        for (int done = 0, length; done < count; done += length)
        {
            length = Math.Min(height, count - done);
            for (int first = 0; first < dimensions; first += Lanes.MaxDoubles)
            {
                int width = Math.Min(Lanes.MaxDoubles, dimensions - first);
                kernel.Fill(start + done, new(tile, stride, first, first + width, length), passingKey);
                if (byPoint)
                {
                    Transposition.ToPoints<T>(tile, stride, width, length, buffer[(done * dimensions + first)..], dimensions);
                    continue;
                }

                for (int k = 0; k < width; k++)
                {
                    Narrowing.Copy<T>(tile + k * stride, length, buffer[((first + k) * count + done)..]);
                }
            }
        }
    }
}
