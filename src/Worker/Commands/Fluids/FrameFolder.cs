using Calorimetry.Ingest;
using Calorimetry.WorkingFluids;
using SkiaSharp;

namespace Calorimetry.Worker;

/// <summary>A folder of frames: a blank, and the temperature of each other frame from frames.csv or from its name ("293.5K.png", "run 20,3 °C.jpg").</summary>
internal sealed record FrameFolder(string Blank, IReadOnlyList<(string Path, double Kelvin)> Frames)
{
    private const long MostPixels = 200_000_000;

    public static FrameFolder Open(string folder, string? blank, List<Diagnostic> diagnostics)
    {
        string[] images = Directory.Exists(folder)
            ?
            [
                .. Processing
                    .RunFolder.InNaturalOrder(Directory.GetFiles(folder, "*", new EnumerationOptions()))
                    .Where(file =>
                        Path.GetExtension(file).ToLowerInvariant()
                            is ".png"
                                or ".jpg"
                                or ".jpeg"
                                or ".bmp"
                                or ".webp"
                                or ".tif"
                                or ".tiff"
                    ),
            ]
            : throw new InputException(
                "missing-file",
                "no such folder. Name the folder that holds the frames.",
                new(folder)
            );
        blank ??= images
            .Where(file => Path.GetFileName(file).StartsWith("blank", StringComparison.OrdinalIgnoreCase))
            .ToList()
            is [var only]
            ? only
            : throw new InputException(
                "missing-file",
                "exactly one image must be the blank, a frame of the fully dissolved sample. Call it blank.png, or name it with --blank.",
                new(folder)
            );
        string index = Path.Combine(folder, "frames.csv");
        var frames = File.Exists(index)
            ? FromIndex(index, folder, diagnostics)
            : FromNames(images.Where(file => !Processing.DiskPath.AreSame(file, blank)), diagnostics);
        return frames.Count < 2 || frames.Any(frame => frame.Kelvin is < 150 or > 700)
            ? throw new InputException(
                "no-data",
                "at least two frames are needed, each with a temperature from 150 to 700 K. Put it in the name (293.5K.png), or list them in frames.csv under the headings file and T (K).",
                new(folder)
            )
            : new(blank, frames);
    }

    public static RedChannel Red(string path)
    {
        using var data = new InputFile(path, path).Read(SKData.Create);
        using var codec = SKCodec.Create(data);
        if (
            codec is null
            || (long)codec.Info.Width * codec.Info.Height > MostPixels
            || codec.GetPixels(
                new(codec.Info.Width, codec.Info.Height, SKColorType.Rgba8888, SKAlphaType.Unpremul),
                out byte[] rgba
            ) != SKCodecResult.Success
        )
        {
            throw new InputException(
                "not-an-image",
                "this is not a whole PNG, JPEG, BMP or WebP image of up to 200 megapixels. Save it as PNG.",
                new(path)
            );
        }

        var red = new byte[rgba.Length / 4];
        for (int i = 0; i < red.Length; i++)
        {
            red[i] = rgba[4 * i];
        }

        return new(codec.Info.Width, codec.Info.Height, red);
    }

    private static List<(string Path, double Kelvin)> FromIndex(
        string index,
        string folder,
        List<Diagnostic> diagnostics
    )
    {
        var table = TypedTable.Read(index, diagnostics);
        var (files, temperature) = (
            table.One(table.Values(c => c.Kind == CellKind.Text), "the file", "file"),
            table.One(table.With(ColumnRole.Temperature), "the temperature", "T (K)")
        );
        double[] kelvin = table.InSI(temperature, diagnostics, Dimension.Temperature);
        return
        [
            .. table
                .CompleteRows(diagnostics, temperature)
                .Select(row => (Path.Combine(folder, files.Texts[row]), kelvin[row])),
        ];
    }

    private static List<(string Path, double Kelvin)> FromNames(
        IEnumerable<string> images,
        List<Diagnostic> diagnostics
    )
    {
        var frames = new List<(string, double)>();
        foreach (string file in images)
        {
            if (
                InputException.At(new(file), () => FrameName.Kelvin(Path.GetFileNameWithoutExtension(file)))
                is not var (kelvin, doubt)
            )
            {
                diagnostics.Add(
                    Diagnostic.Warning(
                        "no-temperature",
                        "the name does not end in a temperature with its unit, such as 293.5K or 20.3C, so the frame is left out.",
                        new(file)
                    )
                );
                continue;
            }

            frames.Add((file, kelvin));
            if (doubt is not null && diagnostics.All(d => d.Code != "ambiguous-sign"))
            {
                diagnostics.Add(Diagnostic.Warning("ambiguous-sign", doubt, new(file)));
            }
        }

        return frames;
    }
}
