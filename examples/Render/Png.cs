using SkiaSharp;

namespace Render;

internal static class Png
{
    private const double DisplayGamma = 2.2;

    /// <summary>Images of one size, side by side.</summary>
    public static byte[] Encode(params Image[] images)
    {
        int side = images[0].Side;
        byte[] greys = [.. from row in Enumerable.Range(0, side)
                           from image in images
                           from radiance in image.Pixels.AsSpan(row * side, side).ToArray()
                           select (byte)Math.Round(byte.MaxValue * Math.Pow(Math.Min(radiance, 1), 1 / DisplayGamma))];
        using SKImage picture = SKImage.FromPixelCopy(new SKImageInfo(images.Length * side, side, SKColorType.Gray8), greys);
        using SKData data = picture.Encode(SKEncodedImageFormat.Png, quality: 100);
        return data.ToArray();
    }
}
