namespace Calorimetry.Ingest;

/// <summary>Bounds far above real use, so that a wrong file is refused before it fills the memory.</summary>
internal static class InputLimits
{
    public const int Megabyte = 1024 * 1024;
    public const long Gigabyte = 1024L * Megabyte;

    public const long FileBytes = 2 * Gigabyte;
    public const int LineCharacters = 100_000;
    public const int Columns = 1_000;

    /// <summary>In one log. Each is kept as 8 bytes, so this many take 800 MB.</summary>
    public const long Cells = 100_000_000;

    /// <summary>More rows than anyone types: such a file is a log.</summary>
    public const int TypedRows = 10_000;

    /// <summary>Once unpacked, since a small archive can hold a huge sheet.</summary>
    public const long WorkbookBytes = 512L * Megabyte;

    public const int RunFileBytes = Megabyte;

    public static InputException Exceeded(string what, Place place) =>
        new(
            "too-large",
            $"{what}. Check that this is the right file; "
                + "export fewer columns or split a long log over several files.",
            place
        );
}
