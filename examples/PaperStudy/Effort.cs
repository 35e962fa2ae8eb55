namespace PaperStudy;

/// <summary>How much work a run does.</summary>
/// <param name="MostSizes">The sample sizes on a convergence curve, unless the paper has fewer.</param>
/// <param name="Draws">The MSEs of random scrambling in a histogram.</param>
/// <param name="ExceptionDraws">The same for each reading of the paper's exception.</param>
/// <param name="MarkReplicates">The replicates behind a deterministic choice's mark in a histogram.</param>
/// <param name="Replicates">The replicates behind any other error, or a covariance. The paper's 25 leave a factor 2 in doubt.</param>
/// <param name="Choices">The random factors or permutations behind a rank correlation.</param>
/// <param name="Matrices">The random triangular matrices for each integrand.</param>
sealed record Effort(int MostSizes, int Draws, int ExceptionDraws, int MarkReplicates, int Replicates, int Choices, int Matrices)
{
    public static readonly Effort Full =
        new(MostSizes: int.MaxValue, Draws: 400, ExceptionDraws: 60, MarkReplicates: 400, Replicates: 100, Choices: 50, Matrices: 3);

    public static readonly Effort Quick =
        new(MostSizes: 10, Draws: 40, ExceptionDraws: 12, MarkReplicates: 200, Replicates: 30, Choices: 12, Matrices: 1);
}
