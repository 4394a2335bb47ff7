using Calorimetry.Ingest;
using SkiaSharp;

namespace Calorimetry.WorkingFluids.Files;

/// <summary>A PNG, JPEG, BMP or WebP image, of which the polythermal method takes the red channel.</summary>
internal static class FrameImage
{
    /// <summary>So many take 800 MB once decoded.</summary>
    private const long MostPixels = 200_000_000;

    /// <summary>Red, green, blue and alpha, in that order.</summary>
    private const int BytesPerPixel = 4;

    public static RedChannel ReadRed(string path)
    {
        using var data = new InputFile(path, path).Read(SKData.Create);
        using var codec = SKCodec.Create(data);
        if (codec is null || (long)codec.Info.Width * codec.Info.Height > MostPixels)
        {
            throw NotAnImage(path);
        }

        var layout = new SKImageInfo(
            codec.Info.Width,
            codec.Info.Height,
            SKColorType.Rgba8888,
            SKAlphaType.Unpremul
        );
        var outcome = codec.GetPixels(layout, out byte[] rgba);
        if (outcome != SKCodecResult.Success)
        {
            throw NotAnImage(path);
        }

        var red = new byte[rgba.Length / BytesPerPixel];
        for (int pixel = 0; pixel < red.Length; pixel++)
        {
            red[pixel] = rgba[BytesPerPixel * pixel];
        }

        return new(layout.Width, layout.Height, red);
    }

    private static InputException NotAnImage(string path) =>
        new(
            "not-an-image",
            "this is not a whole PNG, JPEG, BMP or WebP image of up to 200 megapixels. Save it as PNG.",
            new(path)
        );
}
