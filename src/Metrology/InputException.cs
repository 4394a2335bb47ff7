namespace Calorimetry.Metrology;

/// <summary>An input was refused. The diagnostics are written for the user.</summary>
public sealed class InputException : Exception
{
    internal InputException(string code, string message, Place place = default)
        : this([Diagnostic.Error(code, message, place)]) { }

    internal InputException(IReadOnlyList<Diagnostic> diagnostics)
        : base(diagnostics[0].ToString()) => Diagnostics = diagnostics;

    public IReadOnlyList<Diagnostic> Diagnostics { get; }

    /// <summary>Runs a calculation that knows nothing of files, and gives its refusals a place.</summary>
    internal static T At<T>(Place place, Func<T> calculation)
    {
        try
        {
            return calculation();
        }
        catch (InputException refusal)
        {
            var placed = refusal.Diagnostics.Select(diagnostic => WithPlace(diagnostic, place));
            throw new InputException([.. placed]);
        }
    }

    private static Diagnostic WithPlace(Diagnostic diagnostic, Place place)
    {
        if (diagnostic.File is not null)
        {
            return diagnostic;
        }

        return diagnostic with
        {
            File = place.File,
            Line = place.Line,
        };
    }
}
