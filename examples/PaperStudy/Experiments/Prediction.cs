namespace PaperStudy;

/// <summary>One choice of factors or permutations: its criteria, and its error on one output.</summary>
sealed record Choice(Variant Variant, double Worst, double Mean, double Error);

/// <summary>Whether the criteria foretell the error under a shift, over random choices of factors or permutations.</summary>
/// <param name="Output">What was integrated.</param>
/// <param name="Family">Faure has random factors, and Halton random permutations.</param>
/// <param name="Drawn">The random choices, which alone enter the correlations.</param>
/// <param name="Named">The named choices, for comparison.</param>
/// <param name="Repeatability">The rank correlation between the errors from two halves of the replicates.</param>
sealed record Prediction(Output Output, Family Family, Choice[] Drawn, Choice[] Named, Measured Repeatability)
{
    public Measured ByWorst => CorrelationWithError(choice => choice.Worst);

    public Measured ByMean => CorrelationWithError(choice => choice.Mean);

    public static Prediction[] MeasureAll(Effort effort, Action<double> progress)
    {
        var cases =
            from problem in Problem.All
            from family in Enum.GetValues<Family>()
            select (problem, family);
        return Steps.Run(cases, progress, (run, seed) => Measure(run.problem, run.family, effort, seed));
    }

    private static IEnumerable<Prediction> Measure(Problem problem, Family family, Effort effort, int seed)
    {
        var random = new Random(seed);
        ScoredSet[] drawn = [.. Enumerable.Range(0, effort.Choices).Select(_ => Score(Draw()))];
        ScoredSet[] named = [.. Variant.Shifted(family).Select(Score)];
        foreach ((int i, Output output) in problem.Outputs.Index())
        {
            int half = effort.Replicates / 2;
            double[] firstErrors = [.. drawn.Select(set => output.Error(set.Means[i][..half]))];
            double[] secondErrors = [.. drawn.Select(set => output.Error(set.Means[i][half..]))];
            Measured repeatability = Ranks.Correlation(firstErrors, secondErrors);
            yield return new(output, family, [.. drawn.Select(ToChoice)], [.. named.Select(ToChoice)], repeatability);

            Choice ToChoice(ScoredSet set) => new(set.Variant, set.Worst, set.Mean, output.Error(set.Means[i]));
        }

        Variant Draw() => family == Family.Faure
            ? RandomChoices.Factors(problem.Dimensions, random)
            : RandomChoices.Permutations(problem.Dimensions, random);

        // Each choice has its own shifts, since the interval of a correlation needs independent pairs.
        ScoredSet Score(Variant variant) => ScoredSet.Measure(variant, problem, Printed.CommonCount, effort.Replicates, random.NextInt64());
    }

    private Measured CorrelationWithError(Func<Choice, double> criterion) =>
        Ranks.Correlation([.. Drawn.Select(criterion)], [.. Drawn.Select(choice => choice.Error)]);
}
