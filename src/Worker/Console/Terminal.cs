using System.Diagnostics;
using System.Text;
using System.Text.Json.Serialization.Metadata;
using Calorimetry.Processing;

namespace Calorimetry.Worker;

/// <summary>Results go to standard output; diagnostics and progress go to standard error.</summary>
internal sealed class Terminal(TextWriter output, TextWriter error)
{
    public TextWriter Output { get; } = TextWriter.Synchronized(output);

    public TextWriter Error { get; } = TextWriter.Synchronized(error);

    /// <summary>
    /// Whether JSON has to escape every character outside ASCII, because the reader's encoding is not UTF-8.
    /// </summary>
    public bool AsciiJson { get; init; }

    /// <summary>Whether someone sits at a terminal, and will see a refusal at once.</summary>
    public Func<bool> IsAttended { get; init; } = () => false;

    public void Line(string text = "") => Output.WriteLine(Printable(text));

    public void Progress(string text) => Error.WriteLine(Printable(text));

    public void Json<T>(T value, JsonTypeInfo<T> type)
    {
        string json = Encoding.UTF8.GetString(ResultJson.Write(value, type, indented: false));
        Output.WriteLine(AsciiJson ? string.Concat(json.Select(EscapeForJson)) : json);
    }

    /// <param name="run">The folder that the diagnostics' files are relative to.</param>
    public void Report(IEnumerable<Diagnostic> diagnostics, string? run = null)
    {
        foreach (var diagnostic in diagnostics)
        {
            Progress($"{Label(diagnostic.Severity)}: {Within(run, diagnostic)}");
        }
    }

    /// <summary>The diagnostic of a run, with its file named from outside the run's folder.</summary>
    public static Diagnostic Within(string? run, Diagnostic diagnostic)
    {
        if (run is null or ".")
        {
            return diagnostic;
        }

        return diagnostic with
        {
            File = diagnostic.File is null ? run : $"{run}/{diagnostic.File}",
        };
    }

    /// <summary>Columns padded to their widest cell.</summary>
    public void Table(IReadOnlyList<string[]> rows, string indent = "")
    {
        var widths = new int[rows.Count == 0 ? 0 : rows[0].Length];
        for (int column = 0; column < widths.Length; column++)
        {
            widths[column] = rows.Max(row => row[column].Length);
        }

        // The table is written at once, since each write is flushed.
        var table = new StringBuilder();
        foreach (string[] row in rows)
        {
            var cells = row.Select((cell, column) => cell.PadRight(widths[column]));
            string line = indent + string.Join("  ", cells).TrimEnd();
            table.Append(Printable(line)).Append(Output.NewLine);
        }

        Output.Write(table.ToString());
    }

    private static string Label(Severity severity) =>
        severity switch
        {
            Severity.Info => "note",
            Severity.Warning => "warning",
            Severity.Error => "error",
            _ => throw new UnreachableException($"No label for {severity}."),
        };

    private static string EscapeForJson(char c) => char.IsAscii(c) ? $"{c}" : $"\\u{(int)c:x4}";

    /// <summary>Text from users' files must not be able to send commands to the terminal.</summary>
    private static string Printable(string text)
    {
        if (!text.Any(char.IsControl))
        {
            return text;
        }

        return string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c));
    }
}
