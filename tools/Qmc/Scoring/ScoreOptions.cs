using SpecializedQmc.Mathematics;

namespace SpecializedQmc.Tool.Scoring;

/// <summary>What the user asks to be measured. What is null follows from the size of each set.</summary>
sealed record ScoreOptions
{
    /// <summary>As a <see cref="MaxLevel"/>, no bound on |k|.</summary>
    public const int Unbounded = int.MaxValue;

    public MeasureGroup[] Groups { get; init; } = Enum.GetValues<MeasureGroup>();

    /// <summary>One for all coordinates, or one for each.</summary>
    public int[] Bases { get; init; } = [2];

    public int? ProjectionSize { get; init; }

    public int? Window { get; init; }

    public int? MaxLevel { get; init; }

    public CbDefinition Definition { get; init; }

    /// <summary>A multiple of the usual work that a measure may take.</summary>
    public double Budget { get; init; } = 1;

    public int Threads { get; init; } = Environment.ProcessorCount;

    public Effort EffortWith(ProgressBar progress) => new(Budget, new RunOptions { Threads = Threads, Progress = progress });

    /// <exception cref="UsageException">The options do not suit a set of this size.</exception>
    public CellChoice CellsFor(PointSet points)
    {
        int dimensions = points.Dimensions;
        int[] bases = Bases.Length == 1 ? [.. Enumerable.Repeat(Bases[0], dimensions)] : Bases;
        if (Rules.Bases(bases, dimensions) is { } fault)
        {
            throw new UsageException($"--base: {fault.Message.Replace("Bases has", "It has")}");
        }

        int size = ProjectionSize ?? Math.Min(2, dimensions);
        if (size > dimensions)
        {
            string coordinates = Words.Count(dimensions, "coordinate");
            throw new UsageException($"--projection-size is {size}, but the points have {coordinates}. Lower it.");
        }

        // ⌈log_b n⌉, the first level with a cell for each point. In far more cells than that, one close pair would decide the score.
        int usualLevel = Radix.DigitsWithin(bases.Max(), Math.Max(points.Count - 1, 1)) + 1;
        int maxLevel = MaxLevel ?? usualLevel;
        return new(bases, size, Window, maxLevel == Unbounded ? null : maxLevel, Definition);
    }
}

/// <summary>The cells in which the criteria c and c̄ count the pairs of one set.</summary>
/// <param name="Bases">One for each coordinate.</param>
/// <param name="ProjectionSize">The number of coordinates that are looked at together.</param>
/// <param name="Window">The most by which their places may differ, or null.</param>
/// <param name="MaxLevel">The bound on |k|, or null for none.</param>
/// <param name="Definition">Which of the paper's two definitions applies.</param>
sealed record CellChoice(int[] Bases, int ProjectionSize, int? Window, int? MaxLevel, CbDefinition Definition)
{
    /// <summary>The base of all coordinates, if they have the same.</summary>
    public int? CommonBase => Bases.All(radix => radix == Bases[0]) ? Bases[0] : null;

    public override string ToString()
    {
        string projections = ProjectionSize switch
        {
            1 => "single coordinates",
            2 => "pairs of coordinates",
            _ => $"sets of {ProjectionSize} coordinates",
        };
        string window = Window is null ? "" : $" at most {Window} apart";
        string bases = CommonBase is { } radix ? $"base {radix}" : $"the bases {Words.List(Bases, Bases.Length)}";
        string levels = MaxLevel is null ? "any |k|" : $"|k| ≤ {MaxLevel}";
        string definition = Definition == CbDefinition.Written ? ", by the definition in the paper's text" : "";
        return $"{projections}{window}, in {bases}, with {levels}{definition}";
    }
}
