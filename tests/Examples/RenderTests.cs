using Render;
using SkiaSharp;

namespace SpecializedQmc.Tests.Examples;

public class RenderTests
{
    private const int Side = 24;

    [Fact]
    public void Sobol_points_converge_to_the_image_of_independent_ones_with_less_error()
    {
        Image converged = Image.Render(Side, 4096, Independent(seed: 0));
        double independent = Image.Render(Side, 16, Independent(seed: 1)).ErrorAgainst(converged);
        double sobol = Image.Render(Side, 16, Samplers.Sobol(seed: 1)).ErrorAgainst(converged);
        Assert.InRange(sobol / independent, 0.1, 0.7);

        // What is left is the converged image's own error, which is √(16 / 4096) of that of 16 samples.
        Assert.InRange(Image.Render(Side, 1024, Samplers.Sobol(seed: 1)).ErrorAgainst(converged) / independent, 0.03, 0.12);
    }

    [Fact]
    public void The_picture_has_its_images_side_by_side()
    {
        using SKBitmap picture = SKBitmap.Decode(Png.Encode(new Image(2, [0, 0, 0, 1]), new Image(2, [7, 0, 0, 0])));
        Assert.Equal(4, picture.Width);
        Assert.Equal([0, 0, 255, 0, 0, 255, 0, 0], picture.Pixels.Select(pixel => (int)pixel.Red));
    }

    private static Sampler Independent(int seed) => (pixel, samples) =>
    {
        var random = new Random(seed * Side * Side + pixel);
        foreach (ref float sample in samples)
        {
            sample = random.NextSingle();
        }
    };
}
