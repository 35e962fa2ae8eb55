namespace PaperStudy;

static class Steps
{
    /// <summary>Runs each case with its number as its seed, reports the share done, and gathers the results in order.</summary>
    public static TResult[] Run<TCase, TResult>(
        IEnumerable<TCase> cases, Action<double> progress, Func<TCase, int, IEnumerable<TResult>> measure)
    {
        TCase[] all = [.. cases];
        List<TResult> results = [];
        foreach ((int seed, TCase current) in all.Index())
        {
            results.AddRange(measure(current, seed));
            progress((seed + 1.0) / all.Length);
        }

        return [.. results];
    }
}
