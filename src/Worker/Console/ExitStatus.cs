namespace Calorimetry.Worker;

internal static class ExitStatus
{
    public const int Done = 0;
    public const int Refused = 1;
    public const int WrongUsage = 2;

    public static int Of(IEnumerable<Diagnostic> diagnostics) =>
        diagnostics.Any(d => d.Severity == Severity.Error) ? Refused : Done;
}
