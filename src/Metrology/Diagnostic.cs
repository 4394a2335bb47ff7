namespace Calorimetry.Metrology;

public enum Severity
{
    /// <summary>A choice that was made for the user.</summary>
    Info,

    /// <summary>The result stands, but needs a look before it is published.</summary>
    Warning,

    /// <summary>There is no result.</summary>
    Error,
}

/// <summary>A message that gives the place, the cause and the way out.</summary>
/// <param name="Code">
/// A stable name for scripts; the wording of <paramref name="Message"/> may change.
/// </param>
/// <param name="Line">Counted from 1.</param>
public sealed record Diagnostic(
    Severity Severity,
    string Code,
    string Message,
    string? File = null,
    int? Line = null
)
{
    public override string ToString()
    {
        if (File is null)
        {
            return Message;
        }

        return Line is null ? $"{File}: {Message}" : $"{File}:{Line}: {Message}";
    }

    internal static Diagnostic Info(string code, string message, Place place = default) =>
        new(Severity.Info, code, message, place.File, place.Line);

    internal static Diagnostic Warning(string code, string message, Place place = default) =>
        new(Severity.Warning, code, message, place.File, place.Line);

    internal static Diagnostic Error(string code, string message, Place place = default) =>
        new(Severity.Error, code, message, place.File, place.Line);
}

/// <summary>What a diagnostic points to: a file or an option, and perhaps a line.</summary>
internal readonly record struct Place(string? File, int? Line = null);
