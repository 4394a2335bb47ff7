using System.Text;
using ScottPlot;
using SkiaSharp;

namespace Calorimetry.Reporting;

/// <summary>A finished figure. It is laid out once, and both formats replay that drawing.</summary>
internal sealed class Figure
{
    /// <summary>A narrow figure is then 1120 pixels wide: over 300 dpi in a journal's column of 85 mm.</summary>
    private const int PngScale = 2;

    private readonly Lazy<SKPicture> picture;
    private readonly Lazy<string> svg;
    private readonly int width;
    private readonly int height;

    public Figure(string name, string caption, Plot plot, int width, int height)
    {
        (Name, Caption, this.width, this.height) = (name, caption, width, height);
        picture = new(() =>
        {
            using var recorder = new SKPictureRecorder();
            using (plot)
            {
                plot.Render(recorder.BeginRecording(new(0, 0, width, height)), width, height);
            }

            return recorder.EndRecording();
        });
        svg = new(MakeSvg);
    }

    public string Name { get; }

    public string Caption { get; }

    public bool Wide => width > 2 * height;

    /// <summary>With its text as outlines, and ids that are its own, so that it can stand in a page beside others.</summary>
    public string Svg => svg.Value;

    public byte[] Png()
    {
        using var surface = SKSurface.Create(
            new SKImageInfo(width * PngScale, height * PngScale, SKColorType.Rgba8888, SKAlphaType.Opaque)
        );
        surface.Canvas.Clear(SKColors.White);
        surface.Canvas.Scale(PngScale);
        surface.Canvas.DrawPicture(picture.Value);
        using var pixels = surface.PeekPixels();
        using var data = pixels.Encode(new SKPngEncoderOptions(SKPngEncoderFilterFlags.None, zLibLevel: 1));
        return data?.ToArray() ?? throw new InvalidOperationException("The figure could not be encoded.");
    }

    private string MakeSvg()
    {
        using var stream = new MemoryStream();
        using (var canvas = SKSvgCanvas.Create(new(0, 0, width, height), stream))
        {
            canvas.DrawPicture(picture.Value);
        }

        return SvgOutlines.Convert(Encoding.UTF8.GetString(stream.ToArray()), Name, Caption, width, height);
    }
}
