namespace PaperStudy;

/// <summary>Every claim that the study tests.</summary>
static class PaperClaims
{
    /// <summary>The paper's "by far" and "almost as good" have no number. We draw the line at this factor of the error.</summary>
    public const double ClearFactor = 2;

    public static Claim[] Judge(Findings findings) =>
    [
        .. CurveClaims.Judge(findings.Curves),
        .. HistogramClaims.Judge(findings.Histograms, findings.Readings),
        .. CriteriaClaims.Judge(findings.Criteria),
        HighScoreMeansHighError(findings.Predictions),
        ScramblingGivesNegativeDependence(findings.Dependences),
    ];

    private static Claim HighScoreMeansHighError(Prediction[] predictions)
    {
        var cases =
            from prediction in predictions
            let correlation = prediction.ByWorst
            select new Case($"{prediction.Family}: {prediction.Output.Name}", correlation.Value, correlation.Low > 0);
        int regularIsBehind = predictions.Count(RegularIsBehindOnBoth);
        return new(
            "A high c warns of points whose error stays high under a shift.",
            Scope.Most,
            "The rank correlation of c with the error, over random factors or permutations, has its interval above 0.",
            [.. cases],
            $"In {regularIsBehind} cases the regular sequence has both a higher c and a higher error than most random choices.");
    }

    private static bool RegularIsBehindOnBoth(Prediction prediction)
    {
        Choice regular = prediction.Named.Single(choice => choice.Variant.Name == Variant.Regular);
        return IsBehind(choice => choice.Worst) && IsBehind(choice => choice.Error);

        bool IsBehind(Func<Choice, double> measure) => Ranks.ShareBeaten(measure(regular), [.. prediction.Drawn.Select(measure)]) < 0.5;
    }

    private static Claim ScramblingGivesNegativeDependence(PairDependence[] dependences)
    {
        var cases =
            from pair in dependences
            where pair.Variant.IsScrambled
            select new Case($"{pair.Family}: {pair.Output.Name}, n = {pair.Count}", pair.Scaled.Value, pair.IsNegative);
        return new(
            "Scrambling Faure or Halton points in their own bases makes them negatively dependent.",
            Scope.All,
            "The scaled covariance of a pair has its interval below 0.",
            [.. cases]);
    }
}
