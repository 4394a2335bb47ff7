using Calorimetry.Processing;

namespace Calorimetry.Tests;

internal static class Check
{
    public static void Near(double expected, double? actual, double relative) =>
        Assert.True(
            Math.Abs((actual ?? double.NaN) - expected) <= relative * Math.Abs(expected),
            $"Expected {expected} within {relative:P4}, got {actual}."
        );

    /// <summary>Processes one run, which must succeed.</summary>
    public static RunResult Processed(string folder)
    {
        var result = Assert.Single(Workspace.Process([folder]).Runs).Result;
        Assert.True(result.Status == RunStatus.Ok, string.Join('\n', result.Diagnostics));
        return result;
    }

    /// <summary>Processes one run, which must fail with the given code.</summary>
    public static Diagnostic Refused(string folder, string code)
    {
        var result = Assert.Single(Workspace.Process([folder]).Runs).Result;
        Assert.Equal(RunStatus.Failed, result.Status);
        return Has(result.Diagnostics, code, Severity.Error);
    }

    public static Diagnostic Refused(Action action, string code) =>
        Has(Assert.Throws<InputException>(action).Diagnostics, code, Severity.Error);

    public static Diagnostic Has(
        IEnumerable<Diagnostic> diagnostics,
        string code,
        Severity severity = Severity.Warning
    )
    {
        var found = diagnostics.FirstOrDefault(d => d.Code == code && d.Severity == severity);
        Assert.True(
            found is not null,
            $"No {severity} {code} among:\n{string.Join('\n', diagnostics.Select(d => $"{d.Code} {d}"))}"
        );
        return found;
    }

    public static void NoWarnings(IEnumerable<Diagnostic> diagnostics) =>
        Assert.DoesNotContain(diagnostics, d => d.Severity > Severity.Info);
}
