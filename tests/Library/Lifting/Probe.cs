namespace SpecializedQmc.Tests.Lifting;

/// <summary>Code that the generator does not know. It records its calls, in a way that does not depend on their order.</summary>
public static class Probe
{
    [ThreadStatic]
    private static long _calls;

    [ThreadStatic]
    private static long _arguments;

    internal static string Record => $"{_calls} calls with {_arguments}";

    public static double Twice(double x) => 2 * Note(x);

    public static int Split(double x, out double rest)
    {
        int whole = (int)Note(x);
        rest = x - whole;
        return whole;
    }

    public static double Sum(ReadOnlySpan<double> values)
    {
        double sum = 0;
        foreach (double value in values)
        {
            sum += value;
        }

        return Note(sum);
    }

    public static double Reverse(Span<double> values)
    {
        values.Reverse();
        return Note(values.Length);
    }

    internal static void Reset() => (_calls, _arguments) = (0, 0);

    private static double Note(double x)
    {
        _calls++;
        _arguments += double.IsNaN(x) ? 1 : BitConverter.DoubleToInt64Bits(x);
        return x;
    }
}
