namespace SpecializedQmc.Tests.Judges;

internal sealed class ProgressLog(Action onReport = null) : IProgress<double>
{
    private readonly List<double> _values = [];

    public static RunOptions CancellingAtFirstReport()
    {
        var source = new CancellationTokenSource();
        return new() { CancellationToken = source.Token, Progress = new ProgressLog(source.Cancel) };
    }

    public void Report(double value)
    {
        _values.Add(value);
        onReport?.Invoke();
    }

    public void AssertRoseToOne()
    {
        Assert.True(_values.Count > 2);
        Assert.Equal(_values.Order(), _values);
        Assert.Equal(1, _values[^1]);
    }
}
