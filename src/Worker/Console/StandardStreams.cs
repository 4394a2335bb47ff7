using System.Text;
using Calorimetry.Processing;

namespace Calorimetry.Worker;

/// <summary>Standard output and error, each in the form that its reader expects.</summary>
internal static class StandardStreams
{
    public static Encoding Utf8 { get; } = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

    /// <summary>Runs a command on them. One whose answer could not be written has not succeeded.</summary>
    /// <returns>The exit status.</returns>
    public static int Run(Func<Terminal, int> command)
    {
        var (outputEncoding, errorEncoding) = OperatingSystem.IsWindows()
            ? WindowsConsole.ChooseEncodings()
            : (Utf8, Utf8);
        using var output = new ForgivingStream(Console.OpenStandardOutput());
        using var error = new ForgivingStream(Console.OpenStandardError());
        var terminal = new Terminal(Writer(output, outputEncoding), Writer(error, errorEncoding))
        {
            AsciiJson = IsCodePage(outputEncoding),
            IsAttended = () => !Console.IsInputRedirected && !Console.IsErrorRedirected,
        };

        // The worker's log is written through this.
        Console.SetError(terminal.Error);
        int status = command(terminal);
        if (output.Failure is not { } cause)
        {
            return status;
        }

        string why = SystemError.IsDiskFull(cause) ? "the disk is full" : cause.Message.TrimEnd('.');
        string message = $"some of it was lost: {why}. Send it elsewhere, and run the command again.";
        terminal.Report([Diagnostic.Error("cannot-write", message, new("standard output"))]);
        return Math.Max(status, ExitStatus.Refused);
    }

    private static bool IsCodePage(Encoding encoding) => encoding is not (UTF8Encoding or UnicodeEncoding);

    private static TextWriter Writer(Stream stream, Encoding encoding)
    {
        var writer = new StreamWriter(stream, encoding) { AutoFlush = true };
        return IsCodePage(encoding) ? new SpellingWriter(writer) : writer;
    }
}
