using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using System.Text;

namespace Calorimetry.Worker;

/// <summary>
/// Chooses encodings on Windows without changing the console's code page, which belongs to the shell and
/// would outlast a process that is killed. A console gets UTF-16, which needs no code page. A pipe of a shell
/// in a console (<c>| more</c>, or <c>&gt;</c> in PowerShell) is read in that code page. Files and other
/// programs get UTF-8.
/// </summary>
[SupportedOSPlatform("windows")]
internal static partial class WindowsConsole
{
    // From winbase.h.
    private const int StandardOutput = -11;
    private const int StandardError = -12;
    private const int PipeType = 3;

    public static (Encoding Output, Encoding Error) ChooseEncodings()
    {
        var utf8 = StandardStreams.Utf8;
        bool noConsole = Console.IsInputRedirected && Console.IsOutputRedirected && Console.IsErrorRedirected;
        if (noConsole)
        {
            return (utf8, utf8);
        }

        // For this encoding alone, .NET leaves the code page as it is and writes to a console with
        // WriteConsoleW.
        var utf16 = new UnicodeEncoding(bigEndian: false, byteOrderMark: false);
        Console.OutputEncoding = utf16;
        Encoding Choose(int stream, bool redirected)
        {
            if (!redirected)
            {
                return utf16;
            }

            bool isPipe = GetFileType(GetStdHandle(stream)) == PipeType;
            if (!isPipe)
            {
                return utf8;
            }

            // The provider has the legacy code pages alone, so a console that is set to UTF-8 gets that.
            return CodePagesEncodingProvider.Instance.GetEncoding(GetConsoleOutputCP()) ?? utf8;
        }

        return (
            Choose(StandardOutput, Console.IsOutputRedirected),
            Choose(StandardError, Console.IsErrorRedirected)
        );
    }

    [LibraryImport("kernel32.dll")]
    private static partial nint GetStdHandle(int stream);

    [LibraryImport("kernel32.dll")]
    private static partial int GetFileType(nint handle);

    [LibraryImport("kernel32.dll")]
    private static partial int GetConsoleOutputCP();
}
