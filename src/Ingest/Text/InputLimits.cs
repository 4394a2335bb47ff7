namespace Calorimetry.Ingest;

/// <summary>Bounds far above real use, so that a wrong file is refused before it fills the memory.</summary>
internal static class InputLimits
{
    public const long FileBytes = 2L << 30;
    public const int LineCharacters = 100_000;
    public const int Columns = 1_000;
    public const long Cells = 100_000_000;
    public const int TypedRows = 10_000;
    public const long WorkbookBytes = 512L << 20;
    public const int RunFileBytes = 1 << 20;

    public static InputException Exceeded(string what, Place place) =>
        new(
            "too-large",
            $"{what}. Check that this is the right file; export fewer columns or split a long log over several files.",
            place
        );
}
