namespace Calorimetry.WorkingFluids;

/// <summary>The red channel of a frame, row by row.</summary>
public sealed record RedChannel(int Width, int Height, ReadOnlyMemory<byte> Pixels);

/// <summary>Rows and columns count from 1 and include both ends.</summary>
public sealed record PolythermalOptions
{
    /// <summary>By default all; the thesis used 1330 to 1536 of its frames, the floor of the cell.</summary>
    public (int First, int Last)? Rows { get; init; }

    /// <summary>By default all; the thesis used 650 to 1550.</summary>
    public (int First, int Last)? Columns { get; init; }

    /// <summary>
    /// How much darker than the blank, out of 255, a pixel must be to count. The thesis does not give it;
    /// 56 is inferred from its colour scale.
    /// </summary>
    public int Level { get; init; } = 56;

    /// <summary>The most pixels that a clear solution may have; 30 is the thesis's.</summary>
    public int Count { get; init; } = 30;
}

public sealed record FrameCount(double Kelvin, int Pixels);

/// <summary>
/// The polythermal image method of Mesones Mora (2014). It has been tested on generated frames only.
/// </summary>
/// <param name="Kelvin">
/// The first temperature with no crystals; null where the frames do not show them go.
/// </param>
/// <param name="LastWithCrystals">
/// The temperature before it. The solubility temperature lies between the two.
/// </param>
public sealed record Polythermal(
    double? Kelvin,
    double? LastWithCrystals,
    IReadOnlyList<FrameCount> Frames,
    IReadOnlyList<Diagnostic> Diagnostics
)
{
    internal static Diagnostic Caveat { get; } =
        Diagnostic.Info(
            "generated-frames-only",
            "this method has been tested on generated frames only. "
                + "Look at the plot, and compare a sample by eye."
        );

    /// <summary>
    /// The pixels of the region that are darker than in the blank, a frame of the fully dissolved sample.
    /// </summary>
    /// <exception cref="InputException">
    /// The frames differ in size, or the region is not inside them.
    /// </exception>
    public static int CountCrystalPixels(RedChannel blank, RedChannel frame, PolythermalOptions options)
    {
        if (frame.Width != blank.Width || frame.Height != blank.Height)
        {
            throw new InputException(
                "wrong-size",
                $"the frame is {frame.Width} by {frame.Height} pixels and the blank "
                    + $"{blank.Width} by {blank.Height}. Take all with the same camera settings."
            );
        }

        (int First, int Last) rows = options.Rows ?? (1, blank.Height);
        (int First, int Last) columns = options.Columns ?? (1, blank.Width);
        if (!IsWithin(rows, blank.Height) || !IsWithin(columns, blank.Width))
        {
            throw new InputException(
                "out-of-range",
                $"the region must lie within rows 1-{blank.Height} and columns 1-{blank.Width}. "
                    + "Correct the rows or the columns."
            );
        }

        var clear = blank.Pixels.Span;
        var seen = frame.Pixels.Span;
        int count = 0;
        for (int row = rows.First; row <= rows.Last; row++)
        {
            for (int column = columns.First; column <= columns.Last; column++)
            {
                int pixel = ((row - 1) * blank.Width) + (column - 1);
                int darkening = clear[pixel] - seen[pixel];
                count += darkening >= options.Level ? 1 : 0;
            }
        }

        return count;
    }

    /// <summary>Frames may come in any order; of several at one temperature, the last counts.</summary>
    public static Polythermal Of(IEnumerable<FrameCount> frames, PolythermalOptions options)
    {
        using var culture = new InvariantScope();
        bool IsClear(FrameCount frame) => frame.Pixels <= options.Count;

        var warming = frames
            .GroupBy(frame => frame.Kelvin)
            .Select(same => same.Last())
            .OrderBy(frame => frame.Kelvin)
            .ToList();
        int firstClear = warming.FindIndex(IsClear);
        if (firstClear < 0)
        {
            return NotBracketed(
                warming,
                $"every frame has more than {options.Count} crystal pixels. "
                    + "Go on to higher temperatures, or check the blank, the region and the level."
            );
        }

        if (firstClear == 0)
        {
            return NotBracketed(
                warming,
                $"the coldest frame has no more than {options.Count} crystal pixels already. "
                    + "Start colder, or check the region and the level."
            );
        }

        var diagnostics = new List<Diagnostic>();
        var cloudyAgain = warming.Skip(firstClear).FirstOrDefault(frame => !IsClear(frame));
        if (cloudyAgain is not null)
        {
            diagnostics.Add(CrystalsAgain(cloudyAgain));
        }

        return new(warming[firstClear].Kelvin, warming[firstClear - 1].Kelvin, warming, diagnostics);
    }

    private static bool IsWithin((int First, int Last) range, int size) =>
        1 <= range.First && range.First <= range.Last && range.Last <= size;

    private static Polythermal NotBracketed(List<FrameCount> frames, string message) =>
        new(Kelvin: null, LastWithCrystals: null, frames, [Diagnostic.Warning("not-bracketed", message)]);

    private static Diagnostic CrystalsAgain(FrameCount frame) =>
        Diagnostic.Warning(
            "crystals-again",
            $"the frame at {frame.Kelvin:F2} K has {frame.Pixels} crystal pixels again. "
                + "Look at it: crystals may have left the region, or a bubble entered it."
        );
}
