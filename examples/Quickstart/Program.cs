// Estimates a known integral with three generated sequences and with plain Monte Carlo.
using System.Diagnostics;
using Quickstart;
using SpecializedQmc;

const int Points = 28_561; // 13^4, a whole net of the Faure sequence
const int Replicates = 16;
const double Exact = 12 / 3.0 + 12 * 11 / 4.0;

Console.WriteLine($"The mean of (x1 + ... + x12)^2 is {Exact}. Each row uses {Replicates} replicates of {Points} points.");
Console.WriteLine($"{"",-28}{"estimate",14}{"error",10}{"std. error",12}{"points/s",12}");
Report("Halton, permuted and shifted", new Market(seed: 42));
Report("Faure, nested scrambling", new Months(seed: 42));
Report("Sobol', linear scrambling", new Rays(seed: 42));
Report("Monte Carlo", new MonteCarloSequence(12, seed: 42));

static void Report(string name, QmcSequence sequence)
{
    Estimate estimate = Integrator.Integrate(sequence, SquaredSum, Points, Replicates);
    Console.WriteLine($"{name,-28}{estimate.Mean,14:F8}{Math.Abs(estimate.Mean - Exact),10:0.0e0}{estimate.StandardError,12:0.0e0}{PointsPerSecond(sequence),12:0.0e0}");
}

static double SquaredSum(ReadOnlySpan<double> x)
{
    double sum = 0;
    foreach (double coordinate in x)
    {
        sum += coordinate;
    }

    return sum * sum;
}

// One thread, making points only.
static double PointsPerSecond(QmcSequence sequence)
{
    double[] buffer = new double[256 * sequence.Dimensions];
    long made = 0;
    var clock = Stopwatch.StartNew();
    for (; clock.ElapsedMilliseconds < 400; made += 256)
    {
        sequence.Fill(made % (1 << 20), buffer);
    }

    return made / clock.Elapsed.TotalSeconds;
}
