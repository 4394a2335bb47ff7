namespace Calorimetry.Processing;

/// <summary>
/// Failures that are not the fault of an input. They spare the other runs, and are never shown as a stack
/// trace.
/// </summary>
internal static class Mishap
{
    private const string OutOfMemory = "out-of-memory";

    public static Diagnostic Describe(Exception e, Place place = default)
    {
        if (IsOutOfMemory(e))
        {
            return Diagnostic.Error(
                OutOfMemory,
                "there is not enough free memory for this, so there is no result. "
                    + "Close other programs and try again, "
                    + "or export the logs with fewer samples or columns. Your files are unchanged.",
                place
            );
        }

        var cause = e.GetBaseException();
        return Diagnostic.Error(
            "internal-error",
            $"calorimetry met a fault of its own ({cause.GetType().Name}: {cause.Message.TrimEnd('.')}), "
                + "and gives no "
                + "result. Your files are unchanged; please report this with a copy of them.",
            place
        );
    }

    /// <summary>Parallel loops and libraries wrap the exception in their own.</summary>
    public static bool IsOutOfMemory(Exception? e) =>
        e switch
        {
            null => false,
            OutOfMemoryException => true,
            AggregateException several => several.InnerExceptions.Any(IsOutOfMemory),
            _ => IsOutOfMemory(e.InnerException),
        };

    /// <summary>Whether a failure can end with no file changing.</summary>
    public static bool MayPass(Diagnostic fault) => fault.Code is OutOfMemory or "unreadable-file";
}
