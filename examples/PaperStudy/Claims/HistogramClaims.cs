using static PaperStudy.PaperClaims;

namespace PaperStudy;

/// <summary>What the paper reads from its histograms.</summary>
static class HistogramClaims
{
    private const double Half = 0.5;
    private const string BeatsUnderHalf = "The share of scramblings that the choice beats is below ½.";

    public static Claim[] Judge(Histogram[] histograms, Reading[] readings)
    {
        Histogram[] faure = [.. histograms.Where(histogram => histogram.Caption.Family == Family.Faure)];
        Histogram[] halton = [.. histograms.Where(histogram => histogram.Caption.Family == Family.Halton)];
        return
        [
            new(
                "For Faure, scrambling beats the factors at nearly every fixed size, apart from the exception below.",
                Scope.NearlyAll,
                BeatsUnderHalf,
                Shares(faure.Where(histogram => histogram.Caption != Printed.Exception), share => share < Half)),
            new(
                "The exception: for Faure at s = 52 and n = 2809, the factors with a shift beat scrambling.",
                Scope.All,
                "The share of scramblings that the choice beats is at least ¾.",
                Shares(faure.Where(histogram => histogram.Caption == Printed.Exception), share => share >= Mark.LowQuartile),
                ExceptionSection.Summary(readings)),
            new(
                "For Faure, a shift stands a better chance against scrambling when n is a small power of the base.",
                Scope.Most,
                "The ratio of its error to scrambling's at that power, over the same ratio at n = 10,000, is below 1.",
                ChangesWithSize(faure, change => change < 1)),
            new(
                "For Halton, linear scrambling is generally ahead of good permutations.",
                Scope.Most,
                BeatsUnderHalf,
                Shares(halton, share => share < Half)),
            new(
                "In 52 dimensions, Halton's good permutations overtake scrambling.",
                Scope.NearlyAll,
                "The share of scramblings that the choice beats is above ½.",
                Shares(halton.Where(histogram => histogram.Caption.Dimensions == 52), share => share > Half)),
            new(
                "For Halton, n has little bearing on how a shift compares with scrambling.",
                Scope.NearlyAll,
                $"The ratio of its error to scrambling's changes by at most a factor {ClearFactor} between the two sizes.",
                ChangesWithSize(halton, change => change is >= 1 / ClearFactor and <= ClearFactor)),
        ];
    }

    private static Case[] Shares(IEnumerable<Histogram> histograms, Func<double, bool> agrees) =>
    [
        .. from histogram in histograms
           from mark in histogram.Marks
           where mark.Variant.IsProposed
           select new Case($"{mark.Variant.Name}: {histogram.Name}", mark.Beats.Value, agrees(mark.Beats.Value)),
    ];

    /// <summary>A choice's error against scrambling at the smaller size of each integrand, over the same at the larger size.</summary>
    private static Case[] ChangesWithSize(Histogram[] histograms, Func<double, bool> agrees) =>
    [
        .. from smaller in histograms
           from larger in histograms
           where smaller.Output == larger.Output && smaller.Caption.Count < larger.Caption.Count
           from variant in (string[])[Variant.Faure1992, Variant.Offset]
           let change = smaller.AgainstScrambling(variant) / larger.AgainstScrambling(variant)
           select new Case($"{variant}: {smaller.Output.Name}", change, agrees(change)),
    ];
}
