using SpecializedQmc;

namespace PaperStudy;

/// <summary>What the paper reads from its tables of c and c̄.</summary>
static class CriteriaClaims
{
    private const string NoScrambling = "None";

    public static Claim[] Judge(Criteria[] rows) =>
    [
        new(
            "Factors lower Faure's mean score c̄.",
            Scope.NearlyAll,
            "c̄ over that of the regular sequence is below 1.",
            AgainstRegular(rows, Family.Faure, score => score.Mean, ratio => ratio < 1)),
        new(
            "Factors do not lower Faure's worst score c.",
            Scope.NearlyAll,
            "c over that of the regular sequence is at least 1.",
            AgainstRegular(rows, Family.Faure, score => score.Worst, ratio => ratio >= 1)),
        new(
            "Permutations improve Halton's scores.",
            Scope.NearlyAll,
            "c over that of the regular sequence is below 1.",
            AgainstRegular(rows, Family.Halton, score => score.Worst, ratio => ratio < 1)),
        new(
            $"At n = {Printed.CommonCount}, Halton points score better than their Faure counterparts.",
            Scope.NearlyAll,
            "With one bound on k for both, Halton's c̄ over Faure's is below 1.",
            HaltonAgainstFaure(rows)),
    ];

    private static Case[] AgainstRegular(Criteria[] rows, Family family, Func<CbCriterion, double> score, Func<double, bool> agrees) =>
    [
        .. from regular in rows
           where regular.Row.Family == family && regular.Row.Scrambling == NoScrambling
           from other in rows
           where other.Row.Table == regular.Row.Table && other.Row.Dimensions == regular.Row.Dimensions && other != regular
           let ratio = score(other.Ours) / score(regular.Ours)
           select new Case(Name(other.Row), ratio, agrees(ratio)),
    ];

    private static Case[] HaltonAgainstFaure(Criteria[] rows) =>
    [
        .. from halton in rows
           where halton.Row is { Family: Family.Halton, Count: Printed.CommonCount }
           from faure in rows
           where faure.Row is { Family: Family.Faure, Count: Printed.CommonCount }
           where faure.Row.Dimensions == halton.Row.Dimensions && faure.Row.Scrambling == halton.Row.Scrambling
           let ratio = halton.Bounded.Mean / faure.Bounded.Mean
           select new Case(Name(halton.Row), ratio, ratio < 1),
    ];

    private static string Name(PrintedRow row) => $"{row.Scrambling}, s = {row.Dimensions}, n = {row.Count}";
}
