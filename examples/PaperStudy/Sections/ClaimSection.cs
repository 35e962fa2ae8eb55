namespace PaperStudy;

/// <summary>The paper's claims, each with its measurement and verdict.</summary>
static class ClaimSection
{
    public static void Write(Report report, Claim[] claims)
    {
        report.Section("The paper's claims");
        report.Paragraph($"{Claim.Rule} The claims are in our words, and the tests are ours. The data file lists every case.");
        report.Table(["Claim", "A case agrees if", "Needs", "Measured", "Verdict"], claims.Select(Row), TableStyle.Prose);
        report.Paragraph("The paper also compares its permutations with the DL multipliers. We do not have those, so that is not tested.");

        var data =
            from claim in claims
            from tested in claim.Cases
            select new object[] { claim.Statement, claim.Scope, VerdictCell(claim.Verdict).Text, tested.Name, tested.Value, tested.Agrees };
        report.Csv("claims.csv", "claim,needs,verdict,case,value,agrees", data);
    }

    private static Cell[] Row(Claim claim)
    {
        string least = Numbers.Ratio(claim.Cases.Min(tested => tested.Value));
        string most = Numbers.Ratio(claim.Cases.Max(tested => tested.Value));
        string values = least == most ? $"every value is {least}" : $"values run from {least} to {most}";
        string measured = $"{claim.Agreeing} of {claim.Cases.Length} agree; {values}. {claim.Remark}";
        string needs = claim.Scope switch
        {
            Scope.Most => "most",
            Scope.NearlyAll => "nearly all",
            _ => "all",
        };
        return [claim.Statement, claim.Test, needs, measured, VerdictCell(claim.Verdict)];
    }

    private static Cell VerdictCell(Verdict verdict) => verdict switch
    {
        Verdict.Holds => new("holds", Tint.Blue),
        Verdict.HoldsInPart => new("holds in part", Tint.Yellow),
        _ => new("does not hold", Tint.Red),
    };
}
