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

    /// <summary>How much darker than the blank, out of 255, a pixel must be to count. The thesis does not give it; 56 is inferred from its colour scale.</summary>
    public int Level { get; init; } = 56;

    /// <summary>The most pixels that a clear solution may have.</summary>
    public int Count { get; init; } = 30;
}

public sealed record FrameCount(double Kelvin, int Pixels);

/// <summary>The polythermal image method of Mesones Mora (2014). It has been tested on generated frames only.</summary>
/// <param name="Kelvin">The first temperature with no crystals; null where the frames do not show them go.</param>
/// <param name="LastWithCrystals">The temperature before it. The solubility temperature lies between the two.</param>
public sealed record Polythermal(
    double? Kelvin,
    double? LastWithCrystals,
    IReadOnlyList<FrameCount> Frames,
    IReadOnlyList<Diagnostic> Diagnostics
)
{
    /// <summary>The pixels of the region that are darker than in the blank, a frame of the fully dissolved sample.</summary>
    /// <exception cref="InputException">The frames differ in size, or the region is not inside them.</exception>
    public static int CountCrystalPixels(RedChannel blank, RedChannel frame, PolythermalOptions options)
    {
        var (rows, columns) = (options.Rows ?? (1, blank.Height), options.Columns ?? (1, blank.Width));
        if (frame.Width != blank.Width || frame.Height != blank.Height)
        {
            throw new InputException(
                "wrong-size",
                $"the frame is {frame.Width} by {frame.Height} pixels and the blank {blank.Width} by {blank.Height}. Take all with the same camera settings."
            );
        }

        if (
            rows.First < 1
            || columns.First < 1
            || rows.Last > blank.Height
            || columns.Last > blank.Width
            || rows.First > rows.Last
            || columns.First > columns.Last
        )
        {
            throw new InputException(
                "out-of-range",
                $"the region must lie within rows 1-{blank.Height} and columns 1-{blank.Width}. Correct the rows or the columns."
            );
        }

        int count = 0;
        ReadOnlySpan<byte> clear = blank.Pixels.Span,
            seen = frame.Pixels.Span;
        for (int row = rows.First - 1; row < rows.Last; row++)
        {
            for (
                int at = (row * blank.Width) + columns.First - 1;
                at < (row * blank.Width) + columns.Last;
                at++
            )
            {
                count += clear[at] - seen[at] >= options.Level ? 1 : 0;
            }
        }

        return count;
    }

    /// <summary>Frames may come in any order; of several at one temperature, the last counts.</summary>
    public static Polythermal Of(IEnumerable<FrameCount> frames, PolythermalOptions options)
    {
        using var culture = new InvariantScope();
        List<FrameCount> sorted =
        [
            .. frames
                .GroupBy(frame => frame.Kelvin)
                .Select(same => same.Last())
                .OrderBy(frame => frame.Kelvin),
        ];
        int first = sorted.FindIndex(frame => frame.Pixels <= options.Count);
        if (first < 1)
        {
            return new(
                null,
                null,
                sorted,
                [
                    Diagnostic.Warning(
                        "not-bracketed",
                        first < 0
                            ? $"every frame has more than {options.Count} crystal pixels. Go on to higher temperatures, or check the blank, the region and the level."
                            : $"the coldest frame has no more than {options.Count} crystal pixels already. Start colder, or check the region and the level."
                    ),
                ]
            );
        }

        var again = sorted.Skip(first).FirstOrDefault(frame => frame.Pixels > options.Count);
        return new(
            sorted[first].Kelvin,
            sorted[first - 1].Kelvin,
            sorted,
            again is null
                ? []
                :
                [
                    Diagnostic.Warning(
                        "crystals-again",
                        $"the frame at {again.Kelvin:F2} K has {again.Pixels} crystal pixels again. Look at it: crystals may have left the region, or a bubble entered it."
                    ),
                ]
        );
    }
}
