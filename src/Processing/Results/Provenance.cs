namespace Calorimetry.Processing;

/// <summary>Everything that a result was made from.</summary>
/// <param name="Fingerprint">
/// A SHA-256 over the method, the inputs and the calibrations. A run is redone when it changes.
/// </param>
public sealed record Provenance(
    string Version,
    string Fingerprint,
    IReadOnlyList<InputHash> Inputs,
    IReadOnlyList<CalibrationUse> Calibrations,
    IReadOnlyList<RunSetting> Settings
)
{
    /// <summary>
    /// A hash of the code that made the result, the same for all commits that leave it alone. Release 1.0
    /// wrote none.
    /// </summary>
    public string? Method { get; init; }
}

/// <param name="File">Relative to the run.</param>
public sealed record InputHash(string File, string Sha256, long Bytes);

/// <param name="Role">"baseline", "sensitivity" or "density".</param>
/// <param name="Run">Relative to the run that uses it.</param>
/// <param name="Sha256">Of its result.json.</param>
/// <param name="Uses">The calibrations that it used in turn.</param>
public sealed record CalibrationUse(
    string Role,
    string Run,
    string Sha256,
    bool Latest,
    DateTime? Date,
    string Summary,
    IReadOnlyList<CalibrationUse> Uses
);

/// <param name="Key">As in run.toml, dotted.</param>
/// <param name="Origin">
/// "stated"; "override", where run.toml overrules a default or an automatic choice; or "default".
/// </param>
public sealed record RunSetting(string Key, string Value, string Origin);
