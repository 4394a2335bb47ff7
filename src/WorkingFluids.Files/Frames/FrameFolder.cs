using Calorimetry.Ingest;

namespace Calorimetry.WorkingFluids.Files;

internal sealed record Frame(string Path, double Kelvin);

/// <summary>How the program orders and compares paths, which this project cannot see for itself.</summary>
internal sealed record PathRules(
    Func<IEnumerable<string>, IEnumerable<string>> InNaturalOrder,
    Func<string, string, bool> AreSame
);

/// <summary>
/// A folder of images: a blank, and frames whose temperatures are in frames.csv, under file and T (K), or
/// else in their names.
/// </summary>
internal sealed record FrameFolder(string Blank, IReadOnlyList<Frame> Frames)
{
    // In K: only a slip of unit, or a number that is no temperature, puts a frame outside them.
    private const double Coldest = 150;
    private const double Hottest = 700;

    /// <summary>
    /// TIFF cannot be decoded. It is listed so that such frames are refused, not overlooked.
    /// </summary>
    private static readonly string[] Extensions = [".png", ".jpg", ".jpeg", ".bmp", ".webp", ".tif", ".tiff"];

    /// <summary>The frames and the blank.</summary>
    public IEnumerable<string> Paths => Frames.Select(frame => frame.Path).Append(Blank);

    /// <param name="blank">Null for the image whose name begins with "blank".</param>
    public static FrameFolder Open(
        string folder,
        string? blank,
        PathRules paths,
        List<Diagnostic> diagnostics
    )
    {
        if (!Directory.Exists(folder))
        {
            throw new InputException(
                "missing-file",
                "no such folder. Name the folder that holds the frames.",
                new(folder)
            );
        }

        string[] files = Directory.GetFiles(folder, "*", new EnumerationOptions());
        var images = paths.InNaturalOrder(files).Where(IsImage).ToList();
        blank ??= OnlyBlank(images, folder);
        string index = Path.Combine(folder, "frames.csv");
        var frames = File.Exists(index)
            ? FromIndex(index, folder, diagnostics)
            : FromNames(images.Where(image => !paths.AreSame(image, blank)), diagnostics);
        if (frames.Count < 2 || frames.Exists(frame => frame.Kelvin is < Coldest or > Hottest))
        {
            throw new InputException(
                "no-data",
                $"at least two frames are needed, each with a temperature from {Coldest} to {Hottest} K. "
                    + "Put it in the name (293.5K.png), "
                    + "or list them in frames.csv under the headings file and T (K).",
                new(folder)
            );
        }

        return new(blank, frames);
    }

    /// <summary>Decodes one frame at a time, since a long series would not fit in memory.</summary>
    public List<FrameCount> CountCrystalPixels(PolythermalOptions options)
    {
        var clear = FrameImage.ReadRed(Blank);
        var counts = new List<FrameCount>();
        foreach (var frame in Frames)
        {
            var seen = FrameImage.ReadRed(frame.Path);
            int Count() => Polythermal.CountCrystalPixels(clear, seen, options);
            counts.Add(new(frame.Kelvin, InputException.At(new(frame.Path), Count)));
        }

        return counts;
    }

    private static bool IsImage(string file) =>
        Extensions.Contains(Path.GetExtension(file).ToLowerInvariant());

    private static string OnlyBlank(List<string> images, string folder)
    {
        var blanks = images.FindAll(image =>
            Path.GetFileName(image).StartsWith("blank", StringComparison.OrdinalIgnoreCase)
        );
        if (blanks.Count != 1)
        {
            throw new InputException(
                "missing-file",
                "exactly one image must be the blank, a frame of the fully dissolved sample. "
                    + "Call it blank.png, or name it with --blank.",
                new(folder)
            );
        }

        return blanks[0];
    }

    private static List<Frame> FromIndex(string index, string folder, List<Diagnostic> diagnostics)
    {
        var table = TypedTable.Read(index, diagnostics);
        var files = table.One(table.Values(column => column.Kind == CellKind.Text), "the file", "file");
        var temperature = table.One(table.With(ColumnRole.Temperature), "the temperature", "T (K)");
        double[] kelvin = table.InSI(temperature, diagnostics, Dimension.Temperature);
        int[] rows = table.CompleteRows(diagnostics, temperature);
        return [.. rows.Select(row => new Frame(Path.Combine(folder, files.Texts[row]), kelvin[row]))];
    }

    private static List<Frame> FromNames(IEnumerable<string> images, List<Diagnostic> diagnostics)
    {
        var frames = new List<Frame>();
        bool warnedOfSign = false;
        foreach (string image in images)
        {
            var place = new Place(image);
            var name = InputException.At(place, () =>
                FrameName.Parse(Path.GetFileNameWithoutExtension(image))
            );
            if (name is null)
            {
                string message =
                    "the name does not end in a temperature with its unit, such as 293.5K or 20.3C, "
                    + "so the frame is left out.";
                diagnostics.Add(Diagnostic.Warning("no-temperature", message, place));
                continue;
            }

            frames.Add(new(image, name.Kelvin));
            if (name.Doubt is not null && !warnedOfSign)
            {
                diagnostics.Add(Diagnostic.Warning("ambiguous-sign", name.Doubt, place));
                warnedOfSign = true;
            }
        }

        return frames;
    }
}
