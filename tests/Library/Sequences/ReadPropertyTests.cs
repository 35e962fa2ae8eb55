using CsCheck;

namespace SpecializedQmc.Tests.Sequences;

[Trait("Category", Checks.Kernel)]
public class ReadPropertyTests
{
    public enum Layout
    {
        ByPoint,
        ByDimension,
        FloatByPoint,
        FloatByDimension,
    }

    [Fact]
    public void Any_range_read_in_any_batches_and_layout_has_the_judges_values()
    {
        Gen<long> starts = Gen.Int[0, 34].SelectMany(bits => Gen.Long[0, (1L << bits) - 1]);
        Gen.Select(Setup.Any, Gen.Long, starts, Gen.Int[1, 300].Array[1, 4], Gen.Enum<Layout>()).Seeded(150, drawn =>
        {
            (Setup setup, long seed, long start, int[] batches, Layout layout) = drawn;
            QmcSequence sequence = setup.Generic(seed);
            var judge = new Judge(setup, SeededJudge.Key(seed));
            start = Math.Min(start, sequence.Capacity - batches.Sum());
            foreach (int count in batches)
            {
                Func<int, int, double> read = Read(sequence, start, count, layout);
                foreach ((int i, int j) in new[] { (0, judge.Known - 1), (count / 2, count % judge.Known), (count - 1, 0) })
                {
                    double value = judge.Value(start + i, j);
                    bool isFloat = layout is Layout.FloatByPoint or Layout.FloatByDimension;
                    Assert.Equal(isFloat ? Math.Min((float)value, MathF.BitDecrement(1)) : value, read(i, j));
                }

                start += count;
            }
        });
    }

    private static Func<int, int, double> Read(QmcSequence sequence, long start, int count, Layout layout)
    {
        int s = sequence.Dimensions;
        double[] values = layout switch
        {
            Layout.ByPoint => Checks.Guarded<double>(count * s, 1, span => sequence.Fill(start, span)),
            Layout.ByDimension => Checks.Guarded<double>(count * s, 1, span => sequence.FillByDimension(start, span)),
            Layout.FloatByPoint => [.. Checks.Guarded<float>(count * s, 1, span => sequence.Fill(start, span))],
            _ => [.. Checks.Guarded<float>(count * s, 1, span => sequence.FillByDimension(start, span))],
        };
        return layout is Layout.ByPoint or Layout.FloatByPoint ? (i, j) => values[i * s + j] : (i, j) => values[j * count + i];
    }
}
