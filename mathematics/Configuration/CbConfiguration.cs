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

    /// <summary>For each first coordinate, the others are chosen from those within the window after it.</summary>
    public double CountProjections(int size) =>
        Enumerable.Range(0, dimensions).Sum(first => Combinatorics.Binomial(Math.Min(Window, dimensions - 1 - first), size - 1));

    private Fault? CheckProjections()
    {
        if (projectionSize < 1 || projectionSize > dimensions)
        {
            return Fault.Of(FaultKind.BadProjection, "ProjectionSize", $"A projection of {projectionSize} coordinates does not fit {dimensions} dimensions. Use a size from 1 to {dimensions}.");
        }

        if (window < projectionSize - 1)
        {
            return Fault.Of(FaultKind.BadProjection, "Window", $"A window of {window} holds no projection of {projectionSize} coordinates. Use at least {projectionSize - 1}.");
        }

        if (projectionSize > MaxProjectionSize)
        {
            return Fault.Of(FaultKind.LimitPassed, "ProjectionSize", $"Projections of {projectionSize} coordinates pass the limit of {MaxProjectionSize}. Use a smaller size.");
        }

        return CountProjections(projectionSize) <= MaxProjections
            ? null
            : Fault.Of(FaultKind.LimitPassed, "ProjectionSize", $"{CountProjections(projectionSize):G3} projections pass the limit of {MaxProjections}. Use a smaller projection size or window.");
    }
}
