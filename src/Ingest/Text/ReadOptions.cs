namespace Calorimetry.Ingest;

internal enum TableUse
{
    /// <summary>
    /// Written by a person: whole, and small enough to correct, so a damaged line is an error.
    /// </summary>
    Typed,

    /// <summary>Written by an instrument: it may still be growing, and a damaged line is a warning.</summary>
    Log,

    /// <summary>Not known; read as leniently as a log.</summary>
    Inspected,
}

/// <summary>What a user can state in run.toml where a file does not say it.</summary>
internal sealed record ReadOptions(TableUse Use)
{
    /// <summary>The table of run.toml that messages point to; null where there is no run.</summary>
    public string? Section { get; init; }

    public string? Encoding { get; init; }

    public char? DecimalMark { get; init; }

    public string? Sheet { get; init; }

    /// <summary>Names, with units, that replace the file's header or stand in for a missing one.</summary>
    public IReadOnlyList<string>? Columns { get; init; }

    /// <summary>The way out of a refusal: "Add unit = "mW" under [calorimeter] in run.toml."</summary>
    public string Remedy(string setting, string withoutARun = "Correct the file.") =>
        Section is null ? withoutARun : $"Add {setting} under [{Section}] in run.toml.";
}
