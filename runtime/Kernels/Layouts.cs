using SpecializedQmc.CompilerServices;

namespace SpecializedQmc.Kernels;

/// <summary>Turns a kernel's columns of doubles into either layout and either element type.</summary>
internal static class Layouts
{
    /// <summary>16 KB, so that a tile stays in the first-level cache between its fill and its transposition.</summary>
    private const int TileSize = 2048;

    /// <summary>A scrambler's second pass over a slice this long still finds it in the cache.</summary>
    private const int SliceLength = 4096;

    /// <summary>Below this many points, setting up every column costs more than computing each point alone.</summary>
    private const int FewestForColumns = 4;

    public static void ByDimension(SequenceKernel kernel, long start, int count, Span<double> buffer)
    {
        for (int done = 0, length; done < count; done += length)
        {
            length = Math.Min(SliceLength, count - done);
            kernel.Columns(start + done, length, 0, kernel.Dimensions, buffer[done..], count);
        }
    }

    public static void ByPoint(SequenceKernel kernel, long start, int count, Span<double> buffer)
    {
        int dimensions = kernel.Dimensions;
        if (count < FewestForColumns)
        {
            for (int i = 0; i < count; i++)
            {
                kernel.Point(start + i, buffer.Slice(i * dimensions, dimensions));
            }
        }
        else if (dimensions == 1)
        {
            ByDimension(kernel, start, count, buffer);
        }
        else if (!kernel.TryPoints(start, buffer))
        {
            ThroughTiles(kernel, start, count, buffer, byPoint: true);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    public static void ThroughTiles<T>(SequenceKernel kernel, long start, int count, Span<T> buffer, bool byPoint)
    {
        // The gap keeps columns out of each other's cache sets.
        const int Gap = Lanes.MaxDoubles;
        Unchecked<double> tile = Lanes.Align(stackalloc double[TileSize + (Lanes.MaxDoubles + 1) * Gap]);
        int dimensions = kernel.Dimensions;
        int height = dimensions <= 4 ? TileSize / 4 : TileSize / Lanes.MaxDoubles;
        for (int done = 0, length; done < count; done += length)
        {
            length = Math.Min(height, count - done);
            for (int first = 0; first < dimensions; first += Lanes.MaxDoubles)
            {
                int columns = Math.Min(Lanes.MaxDoubles, dimensions - first);
                kernel.Columns(start + done, length, first, columns, tile, height + Gap);
                if (byPoint)
                {
                    Transposition.ToPoints<T>(tile, height + Gap, columns, length, buffer[(done * dimensions + first)..], dimensions);
                    continue;
                }

                for (int k = 0; k < columns; k++)
                {
                    Transposition.Narrow<T>(tile + (k * (height + Gap)), length, buffer[((first + k) * count + done)..]);
                }
            }
        }
    }
}
