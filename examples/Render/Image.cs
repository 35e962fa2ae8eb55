using System.Numerics;

namespace Render;

/// <summary>Writes all samples of one pixel, point after point.</summary>
internal delegate void Sampler(int pixel, Span<float> samples);

/// <summary>A square, grey picture of the <see cref="Scene"/>, as radiances row by row.</summary>
internal sealed record Image(int Side, float[] Pixels)
{
    /// <summary>A sample has two coordinates for its place on the lamp, and two for its place in the pixel.</summary>
    public const int Dimensions = 4;

    public static Image Render(int side, int samplesPerPixel, Sampler sampler)
    {
        float[] pixels = new float[side * side];
        Parallel.For(0, side, row =>
        {
            float[] samples = new float[samplesPerPixel * Dimensions];
            for (int column = 0; column < side; column++)
            {
                int pixel = row * side + column;
                sampler(pixel, samples);
                double sum = 0;
                for (int at = 0; at < samples.Length; at += Dimensions)
                {
                    var lamp = new Vector2(samples[at], samples[at + 1]);
                    var film = new Vector2((column + samples[at + 2]) / side - 0.5f, 0.5f - (row + samples[at + 3]) / side);
                    sum += Scene.Radiance(film, lamp);
                }

                pixels[pixel] = (float)(sum / samplesPerPixel);
            }
        });
        return new(side, pixels);
    }

    /// <summary>The root-mean-square difference from another image.</summary>
    public double ErrorAgainst(Image other) => Math.Sqrt(Pixels.Zip(other.Pixels, (a, b) => Math.Pow(a - b, 2)).Average());
}
