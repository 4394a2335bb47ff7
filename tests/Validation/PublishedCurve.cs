namespace Calorimetry.Validation;

/// <param name="File">From the root of the repository.</param>
/// <param name="Limit">The limit that its paper reports, if any.</param>
internal sealed record PublishedCurve(string File, double? Limit)
{
    public bool IsFromThesis => File.StartsWith("runs/", StringComparison.Ordinal);

    public string Name => IsFromThesis ? $"thesis {Folder}" : Path.GetFileNameWithoutExtension(File);

    private string? Folder => Path.GetFileName(Path.GetDirectoryName(File));
}
