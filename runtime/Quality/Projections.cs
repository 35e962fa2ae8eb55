namespace SpecializedQmc.Quality;

/// <summary>Lists the projections of a point set.</summary>
internal static class Projections
{
    /// <summary>In lexicographic order, the rising coordinates whose first and last differ by at most the window.</summary>
    public static IEnumerable<int[]> Of(int dimensions, int size, int window)
    {
        int[] coordinates = [.. Enumerable.Range(0, size)];
        while (coordinates[^1] < dimensions)
        {
            yield return [.. coordinates];

            // The last coordinate that has room moves up, or else the first, and those after it follow directly.
            int moved = size - 1;
            int highest = Math.Min(coordinates[0] + window, dimensions - 1);
            while (moved > 0 && coordinates[moved] == highest)
            {
                moved--;
                highest--;
            }

            coordinates[moved]++;
            for (int axis = moved + 1; axis < size; axis++)
            {
                coordinates[axis] = coordinates[axis - 1] + 1;
            }
        }
    }
}
