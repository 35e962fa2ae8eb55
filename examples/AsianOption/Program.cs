// Prices an Asian call with 52 weekly fixings, and times quasi-Monte Carlo and Monte Carlo to the same error.
using System.Diagnostics;
using AsianOption;
using SpecializedQmc;

const double Tolerance = 0.004;

var weeks = new Weeks(seed: 42);
Estimate geometric = Integrator.Integrate(weeks, new AsianCall(Average.Geometric), points: 1 << 16, replicates: 16);
double exact = AsianCall.GeometricClosedForm();
double distance = Math.Abs(geometric.Mean - exact) / geometric.StandardError;
Console.WriteLine($"Geometric average: {geometric}; closed form {exact:F7}, {distance:F1} standard errors away.");
if (distance > 5)
{
    Console.Error.WriteLine("The estimate does not match the closed form.");
    return 1;
}

// A run that is not timed, so that neither time includes compiling.
Integrator.Integrate(weeks, new AsianCall(Average.Arithmetic), points: 1 << 16, replicates: 16);
Console.WriteLine($"Arithmetic average, until the 95 % interval is within ±{Tolerance}:");
double quasi = Price("Scrambled Sobol'", weeks);
double plain = Price("Monte Carlo", new MonteCarloSequence(AsianCall.Fixings, seed: 42));
Console.WriteLine($"Monte Carlo took {plain / quasi:N0} times as long.");
return 0;

static double Price(string name, QmcSequence sequence)
{
    var clock = Stopwatch.StartNew();
    AdaptiveResult result = Integrator.IntegrateToTolerance(sequence, new AsianCall(Average.Arithmetic), absolute: Tolerance);
    double seconds = clock.Elapsed.TotalSeconds;
    Estimate price = result.Estimates[0];
    Console.WriteLine($"  {name,-17}{price.Mean:F5} ± {price.ConfidenceInterval().High - price.Mean:F5}{price.Points * price.ReplicateMeans.Count,12:N0} paths{seconds,8:F3} s  ({result.StopReason})");
    return seconds;
}
