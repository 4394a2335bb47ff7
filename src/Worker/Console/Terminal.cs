using System.Text;
using System.Text.Json.Serialization.Metadata;
using Calorimetry.Processing;

namespace Calorimetry.Worker;

internal static class ExitStatus
{
    public const int Done = 0;
    public const int Refused = 1;
    public const int WrongUsage = 2;

    public static int Of(IEnumerable<Diagnostic> diagnostics) =>
        diagnostics.Any(d => d.Severity == Severity.Error) ? Refused : Done;
}

/// <summary>Results go to standard output; diagnostics and progress go to standard error.</summary>
internal sealed class Terminal(TextWriter output, TextWriter error)
{
    public TextWriter Output { get; } = TextWriter.Synchronized(output);

    public TextWriter Error { get; } = TextWriter.Synchronized(error);

    /// <summary>Whether JSON has to escape every character outside ASCII, because the reader's encoding is not UTF-8.</summary>
    public bool AsciiJson { get; init; }

    /// <summary>Whether someone sits at a terminal, and will see a refusal at once.</summary>
    public Func<bool> IsAttended { get; init; } = () => false;

    public void Line(string text = "") => Output.WriteLine(Printable(text));

    public void Progress(string text) => Error.WriteLine(Printable(text));

    public void Json<T>(T value, JsonTypeInfo<T> type)
    {
        string json = Encoding.UTF8.GetString(ResultJson.Write(value, type, indented: false));
        Output.WriteLine(
            AsciiJson ? string.Concat(json.Select(c => char.IsAscii(c) ? $"{c}" : $"\\u{(int)c:x4}")) : json
        );
    }

    /// <param name="run">The folder that the diagnostics' files are relative to.</param>
    public void Report(IEnumerable<Diagnostic> diagnostics, string? run = null)
    {
        foreach (var d in diagnostics)
        {
            Progress(
                $"{(d.Severity == Severity.Info ? "note" : d.Severity.ToString().ToLowerInvariant())}: {Within(run, d)}"
            );
        }
    }

    public static Diagnostic Within(string? run, Diagnostic d) =>
        run is null or "." ? d : d with { File = d.File is null ? run : $"{run}/{d.File}" };

    /// <summary>Columns padded to their widest cell.</summary>
    public void Table(IReadOnlyList<string[]> rows, string indent = "")
    {
        int[] widths =
        [
            .. Enumerable
                .Range(0, rows.Count == 0 ? 0 : rows[0].Length)
                .Select(c => rows.Max(row => row[c].Length)),
        ];
        Output.Write(
            string.Concat(
                rows.Select(row =>
                    Printable(
                        indent
                            + string.Join("  ", row.Select((cell, c) => cell.PadRight(widths[c]))).TrimEnd()
                    ) + Output.NewLine
                )
            )
        );
    }

    /// <summary>Text from users' files must not be able to send commands to the terminal.</summary>
    private static string Printable(string text) =>
        text.Any(char.IsControl) ? string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c)) : text;
}
