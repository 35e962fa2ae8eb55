using static PaperStudy.PaperClaims;

namespace PaperStudy;

/// <summary>What the paper reads from its convergence plots.</summary>
static class CurveClaims
{
    public static Claim[] Judge(Convergence[] curves) =>
        [ScramblingWins(curves), PowersHelpShiftedFaure(curves), RegularHaltonIsWorst(curves), PermutedHaltonIsClose(curves)];

    private static Claim ScramblingWins(Convergence[] curves)
    {
        var cases =
            from run in curves
            where run.Variant.IsProposed
            let ratio = run.AgainstScrambling(curves)
            select new Case(Name(run), ratio.Value, ratio.Low > 1);
        return new(
            "Random scrambling usually beats Faure 1992 or Offset with a shift.",
            Scope.Most,
            "Along a curve, the error over that of scrambling has its interval above 1.",
            [.. cases]);
    }

    private static Claim PowersHelpShiftedFaure(Convergence[] curves)
    {
        var cases =
            from run in curves
            where run.Family == Family.Faure && run.Variant.IsShifted
            let residuals = ResidualsAtHigherPowers(run)
            where residuals.Length > 0
            let ratio = double.Exp10(residuals.Average())
            select new Case(Name(run), ratio, ratio < 1);
        return new(
            "Shifted Faure points gain where a higher power of the base divides n.",
            Scope.NearlyAll,
            "At such n, the error over the fitted line is below 1.",
            [.. cases]);
    }

    /// <summary>The log error less the fitted line, at the multiples of b·Step. Most curves have a power of b as their step.</summary>
    private static double[] ResidualsAtHigherPowers(Convergence run)
    {
        ErrorCurve curve = run.Curve;
        int higherPower = RandomChoices.FaureBase(run.Problem.Dimensions) * run.Problem.Step;
        var residuals =
            from size in curve.Sizes.Index()
            where size.Item % higherPower == 0
            select curve.LogErrors[size.Index] - curve.Fit.At(curve.LogSizes[size.Index]);
        return [.. residuals];
    }

    private static Claim RegularHaltonIsWorst(Convergence[] curves)
    {
        var cases =
            from run in curves
            where run.Family == Family.Halton && run.Variant.Name == Variant.Regular
            let rivals = run.Rivals(curves).Where(rival => rival.Variant.IsProposed || rival.Variant.IsScrambled)
            let ratio = rivals.Min(rival => run.Curve.RatioTo(rival.Curve).Value)
            select new Case(Name(run), ratio, ratio >= ClearFactor);
        return new(
            "Regular Halton points with a shift are far behind the other Halton variants.",
            Scope.NearlyAll,
            $"The error over the worst of Faure 1992, Offset and scrambling is at least {ClearFactor}.",
            [.. cases]);
    }

    private static Claim PermutedHaltonIsClose(Convergence[] curves)
    {
        var cases =
            from run in curves
            where run.Family == Family.Halton && run.Variant.IsProposed
            let ratio = run.AgainstScrambling(curves).Value
            select new Case(Name(run), ratio, ratio <= ClearFactor);
        return new(
            "Halton with Faure 1992 or Offset and a shift comes close to scrambled Halton.",
            Scope.NearlyAll,
            $"Along a curve, the error over that of scrambling is at most {ClearFactor}.",
            [.. cases]);
    }

    private static string Name(Convergence run) => $"{run.Family}, {run.Variant.Name}: {run.Output.Name}";
}
