using System.Numerics;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using SpecializedQmc.CompilerServices;
using Xunit.Abstractions;

namespace SpecializedQmc.Tests.Lifting;

/// <summary>Our Exp, Log, Pow, Sin, Cos and Tanh. ELEMENTARY_SAMPLES sets the number of random arguments for a longer run.</summary>
[Trait("Category", Checks.Kernel)]
public class ElementaryTests(ITestOutputHelper output)
{
    private static readonly int Samples = (Environment.GetEnvironmentVariable("ELEMENTARY_SAMPLES") ?? "400").As<int>();

    private static readonly double[] Special =
    [
        .. ((double[])
        [
            0, double.Epsilon, 1e-310, 2.2250738585072014e-308, 1e-20, 0.5, Math.BitDecrement(1), 1, Math.BitIncrement(1),
            2, 2.5, 3, 20, 660.5,
            709.782712893384, 709.7827128933841, 745.1332191019411, 745.1332191019412, 1024, 1075, 1 << 20, (1L << 52) + 1, (1L << 53) + 2,
            1e20, 1e300, double.MaxValue, double.PositiveInfinity, double.NaN,
        ]).SelectMany(value => (double[])[value, -value]),
    ];

    public static TheoryData<string> Names => ["Exp", "Log", "Pow", "Sin", "Cos", "Tanh"];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_error_is_within_two_ulp(string name)
    {
        (double Error, double X, double Y) worst = Arguments(name, Samples)
            .Select(each => (Exact.UlpsFrom(Truth(name, each.X, each.Y), Apply(name, each.X, each.Y)), each.X, each.Y))
            .Max();
        output.WriteLine($"{name}: the worst error and its arguments are {worst}.");
        Assert.InRange(worst.Error, 0.4, 2);
    }

    /// <summary>The system's functions follow IEEE 754 in their special values, and are within an ulp elsewhere.</summary>
    [Theory]
    [MemberData(nameof(Names))]
    public void Special_values_are_those_of_the_system(string name) => Assert.All(SpecialPairs(name), each =>
    {
        double expected = (double)typeof(Math).GetMethod(name, name == "Pow" ? [typeof(double), typeof(double)] : [typeof(double)])
            .Invoke(null, name == "Pow" ? [each.X, each.Y] : [each.X]);
        double found = Apply(name, each.X, each.Y);
        bool isFixed = expected == 0 || !double.IsFinite(expected) || each.X == 0 || (name == "Pow" && (each.X == 1 || each.Y is 0 or 1));
        long apart = BitConverter.DoubleToInt64Bits(expected) - BitConverter.DoubleToInt64Bits(found);
        Assert.True(isFixed ? Text(expected) == Text(found) : apart is >= -2 and <= 2, $"{expected} {found}");
    });

    [Theory]
    [MemberData(nameof(Names))]
    public void A_lane_has_the_scalar_bits_whatever_its_neighbours(string name)
    {
        (double X, double Y)[] all = [.. Arguments(name, 4000), .. SpecialPairs(name)];
        new Random(1).Shuffle(all.AsSpan(2000));
        foreach ((double X, double Y)[] lanes in all.Chunk(8).SkipLast(1))
        {
            double[] x = [.. lanes.Select(lane => lane.X)];
            double[] y = [.. lanes.Select(lane => lane.Y)];
            string[] expected = [.. lanes.Select(lane => Text(Apply(name, lane.X, lane.Y)))];
            Vector<double> narrow = Apply(name, new Vector<double>(x), new Vector<double>(y));
            Assert.Equal(expected[..Vector<double>.Count], Enumerable.Range(0, Vector<double>.Count).Select(i => Text(narrow[i])));
            if (Avx512BW.IsSupported)
            {
                Vector512<double> wide = Apply(name, Vector512.Create(x), Vector512.Create(y));
                Assert.Equal(expected, Enumerable.Range(0, 8).Select(i => Text(wide[i])));
            }
        }
    }

    [Fact]
    public void A_power_that_a_double_can_hold_is_exact()
    {
        for (int x = -40; x <= 1000; x++)
        {
            for (int y = 0; y < 54 && BigInteger.Abs(BigInteger.Pow(x, y)) <= 1L << 53; y++)
            {
                Assert.Equal((double)BigInteger.Pow(x, y), Lifted.Pow<double>(x, y));
            }

            Assert.Equal(Math.Abs(x), Lifted.Pow<double>(x * x, 0.5));
            Assert.Equal(Math.ScaleB(1, -x - 74), Lifted.Pow<double>(2, -x - 74));
        }
    }

    /// <summary>These bits are an addition to the tests above. They hold every processor to the same ones.</summary>
    [Theory]
    [InlineData("Exp", -229024545691595199)]
    [InlineData("Log", -4422533257103894627)]
    [InlineData("Pow", -2423508239101557659)]
    [InlineData("Sin", -1473855019663515769)]
    [InlineData("Cos", -881123444178629369)]
    [InlineData("Tanh", -8476862438997920219)]
    public void The_bits_are_pinned(string name, long hash)
    {
        IEnumerable<double> values = Enumerable.Range(1, 20_000)
            .Select(i => Apply(name, i * 0.0123 * (i % 7 == 0 ? 1e5 : 0.02), i % 61 / 3.0 - 10));
        Assert.Equal(hash, values.Aggregate(0L, (sum, value) => unchecked(sum * 31 + BitConverter.DoubleToInt64Bits(value))));
    }

    private static string Text(double value) => value.ToString("R", null);

    private static IEnumerable<(double X, double Y)> SpecialPairs(string name) =>
        from x in Special from y in name == "Pow" ? Special : [0] select (x, y);

    private static T Apply<T>(string name, T x, T y)
        where T : struct => name switch
        {
            "Exp" => Lifted.Exp(x),
            "Log" => Lifted.Log(x),
            "Pow" => Lifted.Pow(x, y),
            "Sin" => Lifted.Sin(x),
            "Cos" => Lifted.Cos(x),
            _ => Lifted.Tanh(x),
        };

    private static BigInteger Truth(string name, double x, double y) => name switch
    {
        "Exp" => Exact.Exp(x),
        "Log" => Exact.Log(x),
        "Pow" => Exact.Pow(x, y),
        "Sin" => Exact.Sin(x),
        "Cos" => Exact.Cos(x),
        _ => Exact.Tanh(x),
    };

    /// <summary>Arguments with finite results, from the whole range and from where each formula is weakest.</summary>
    private static IEnumerable<(double X, double Y)> Arguments(string name, int count)
    {
        var random = new Random(2026);
        return Enumerable.Range(0, count).Select(i => name switch
        {
            "Exp" => (Pick(i, Between(-745, 709.7), Between(-1, 1), Signed(Power(-60, 0))), 0),
            "Log" => (Pick(i, Power(-1074, 1024), Between(0.5, 2), 1 + Signed(Power(-52, -1))), 0),
            "Pow" => WithExponent(Pick(i, Power(-1074, 1024), Between(0.9, 1.1), Between(0, 20), 1 + Signed(Power(-52, -4)))),
            "Tanh" => (Pick(i, Between(-20, 20), Between(0.5, 0.8), Signed(Power(-1074, 0)), Between(-1, 1)), 0),

            // Argument 3 is the double that lies closest to a multiple of π/2.
            _ when i == 3 => (Math.ScaleB(6381956970095103, 797), 0),
            _ => (Pick(i, Between(-7, 7), Signed(Power(-1074, 1024)), random.Next(1 << 21) * (Math.PI / 2), Between(0, 2e6)), 0),
        });

        static double Pick(int i, params double[] choices) => choices[i % choices.Length];

        double Between(double low, double high) => low + (high - low) * random.NextDouble();

        double Power(int low, int high) => Math.ScaleB(Between(1, 2), random.Next(low, high));

        double Signed(double size) => random.Next(2) == 0 ? size : -size;

        (double, double) WithExponent(double x) => (x, (random.Next(2) == 0 ? Between(-744, 709) : Between(-3, 3)) / Math.Log(x));
    }
}
