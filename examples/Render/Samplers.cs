using SpecializedQmc;

namespace Render;

[Sobol(Image.Dimensions, Randomization = Randomization.NestedScramble)]
internal sealed partial class Rays;

internal static class Samplers
{
    /// <summary>Each pixel reads its own replicate, so neighbours are independent. No tables are built for it.</summary>
    public static Sampler Sobol(long seed)
    {
        var rays = new Rays(seed);
        return (pixel, samples) => rays.Fill(start: 0, samples, replicate: pixel);
    }

    /// <summary>Rows are rendered on several threads, so these samples differ from run to run.</summary>
    public static void PseudoRandom(int pixel, Span<float> samples)
    {
        Random random = Random.Shared;
        foreach (ref float sample in samples)
        {
            sample = random.NextSingle();
        }
    }
}
