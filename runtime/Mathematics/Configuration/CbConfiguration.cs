using static System.FormattableString;

namespace SpecializedQmc.Mathematics;

/// <summary>The arguments of a C_b evaluator and their rules.</summary>
internal sealed class CbConfiguration(int dimensions, int? digitBase, int projectionSize, int? window, int[]? bases)
{
    /// <summary>The result holds a score for each projection.</summary>
    public const int MaxProjections = 2_000_000;

    /// <summary>The number of vectors k grows exponentially with the size; beyond this no useful set could finish.</summary>
    public const int MaxProjectionSize = 32;

    public int ProjectionSize => projectionSize;

    public int Window => Math.Min(window ?? dimensions, dimensions - 1);

    public int[] Bases => bases ?? [.. Enumerable.Repeat(digitBase ?? 2, dimensions)];

    public Fault? Validate() =>
        Rules.Dimensions(dimensions, Rules.MaxDimensions)
        ?? Rules.Exclusive(digitBase is not null && bases is not null, "Bases", "Base")
        ?? Rules.Base(digitBase ?? 2, "Base")
        ?? Rules.Bases(bases, dimensions)
        ?? CheckProjections();

    public double CountProjections(int size) => CountProjections(size, Window);

    /// <summary>Refuses projections of these sizes if they are too many, and names the widest window at which they are not.</summary>
    public Fault? CheckCount(int[] sizes)
    {
        double count = CountWithin(Window);
        if (count <= MaxProjections)
        {
            return null;
        }

        int fits = 0;
        int tooWide = Window;
        while (tooWide - fits > 1)
        {
            int middle = (fits + tooWide) / 2;
            if (CountWithin(middle) <= MaxProjections)
            {
                fits = middle;
            }
            else
            {
                tooWide = middle;
            }
        }

        string counted = count < 1e12 ? Invariant($"{count:F0}") : "More than 10^12";
        string cure = fits >= projectionSize - 1
            ? Invariant($"Use a window of at most {fits}")
            : Invariant($"Use a window of at most {fits} and a projection size of at most {fits + 1}");
        return Fault.Of(FaultKind.LimitPassed, "ProjectionSize", $"{counted} projections pass the limit of {MaxProjections}. {cure}.");

        double CountWithin(int width) => sizes.Sum(size => CountProjections(size, width));
    }

    /// <summary>For each first coordinate, the others are chosen from those within the window after it.</summary>
    private double CountProjections(int size, int width) =>
        Enumerable.Range(0, dimensions).Sum(first => Combinatorics.Binomial(Math.Min(width, dimensions - 1 - first), size - 1));

    private Fault? CheckProjections()
    {
        int largest = Math.Min(dimensions, MaxProjectionSize);
        if (projectionSize < 1 || projectionSize > dimensions)
        {
            return Fault.Of(
                FaultKind.BadProjection,
                "ProjectionSize",
                $"A projection of {projectionSize} coordinates does not fit {dimensions} dimensions. Use a size from 1 to {largest}.");
        }

        if (projectionSize > MaxProjectionSize)
        {
            return Fault.Of(
                FaultKind.LimitPassed,
                "ProjectionSize",
                $"Projections of {projectionSize} coordinates pass the limit of {MaxProjectionSize}. Use a size from 1 to {largest}.");
        }

        if (window < projectionSize - 1)
        {
            return Fault.Of(
                FaultKind.BadProjection,
                "Window",
                $"A window of {window} holds no projection of {projectionSize} coordinates. Use at least {projectionSize - 1}.");
        }

        return CheckCount([projectionSize]);
    }
}
