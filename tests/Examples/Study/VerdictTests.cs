using PaperStudy;

namespace SpecializedQmc.Tests.Examples.Study;

public class VerdictTests
{
    [Theory]
    [InlineData(nameof(Scope.All), 10, nameof(Verdict.Holds))]
    [InlineData(nameof(Scope.All), 9, nameof(Verdict.HoldsInPart))]
    [InlineData(nameof(Scope.NearlyAll), 8, nameof(Verdict.Holds))]
    [InlineData(nameof(Scope.NearlyAll), 7, nameof(Verdict.HoldsInPart))]
    [InlineData(nameof(Scope.Most), 6, nameof(Verdict.Holds))]
    [InlineData(nameof(Scope.Most), 5, nameof(Verdict.HoldsInPart))]
    [InlineData(nameof(Scope.Most), 3, nameof(Verdict.HoldsInPart))]
    [InlineData(nameof(Scope.Most), 2, nameof(Verdict.DoesNotHold))]
    [InlineData(nameof(Scope.All), 0, nameof(Verdict.DoesNotHold))]
    public void The_verdict_follows_from_how_many_of_ten_cases_agree(string scope, int agreeing, string verdict)
    {
        Case[] cases = [.. Enumerable.Range(0, 10).Select(i => new Case($"case {i}", i, Agrees: i < agreeing))];
        var claim = new Claim("A claim.", Enum.Parse<Scope>(scope), "A test.", cases);
        Assert.Equal(Enum.Parse<Verdict>(verdict), claim.Verdict);
    }

    [Fact]
    public void A_claim_without_cases_gets_no_verdict() => Assert.Throws<ArgumentOutOfRangeException>(() => Claim.Decide(Scope.All, 0, 0));

    [Theory]
    [InlineData(0.5, nameof(Verdict.Holds))]
    [InlineData(2, nameof(Verdict.DoesNotHold))]
    public void The_exception_holds_only_if_the_shifted_errors_are_the_smaller(double shiftedMiss, string verdict)
    {
        double[][] scrambled = MeansThatMissBy(1);
        (Variant, double[][])[] shifted = [.. Variant.Shifted(Family.Faure).Select(variant => (variant, MeansThatMissBy(shiftedMiss)))];
        Histogram[] histograms = [.. Histogram.From(Printed.Exception, scrambled, shifted)];

        Claim[] claims = HistogramClaims.Judge(histograms, readings: []);
        Claim exception = claims.Single(claim => claim.Statement.StartsWith("The exception", StringComparison.Ordinal));
        Assert.Equal(Enum.Parse<Verdict>(verdict), exception.Verdict);
        Assert.Equal(exception.Verdict == Verdict.Holds, new Reading("A reading", histograms).Reproduces);
    }

    private static double[][] MeansThatMissBy(double miss) =>
        [.. Problem.Sums(52).Outputs.Select(output => Enumerable.Repeat(output.Exact!.Value + miss, 50).ToArray())];
}
