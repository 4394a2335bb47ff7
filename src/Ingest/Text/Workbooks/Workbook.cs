using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace Calorimetry.Ingest;

/// <summary>
/// Reads a sheet of an .xlsx or .xls workbook as tab-separated lines, so that it takes the same path as a
/// text file.
/// </summary>
internal static class Workbook
{
    // An .xls file may hold its text in an old code page.
    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>Whether a file begins as a zip archive does.</summary>
    public static bool IsXlsx(ReadOnlySpan<byte> signature) => signature is [0x50, 0x4B, 0x03, 0x04, ..];

    /// <summary>Whether a file begins as Microsoft's compound files do.</summary>
    public static bool IsXls(ReadOnlySpan<byte> signature) => signature is [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static Table Read(Stream stream, bool zipped, InputFile file, ReadOptions options)
    {
        try
        {
            RefuseTooLarge(stream, zipped, file);
            using var ordinary = zipped ? StrictOpenXml.AsOrdinary(stream) : null;
            var content = ordinary ?? stream;
            content.Position = 0;
            var configuration = new ExcelReaderConfiguration { LeaveOpen = true };
            using var reader = ExcelReaderFactory.CreateReader(new BufferedStream(content), configuration);
            var table = new SheetChoice(file, options).Read(reader);
            return table with { Encoding = zipped ? "xlsx" : "xls" };
        }
        catch (Exception failure) when (failure is not (InputException or OutOfMemoryException))
        {
            // The workbook library reports damage with whatever exception its parser happens to meet.
            throw new InputException(
                "damaged-workbook",
                $"the workbook cannot be read ({failure.Message.TrimEnd('.')}). "
                    + "Save it again as .xlsx with no password, or export it as text.",
                file.At()
            );
        }
    }

    private static void RefuseTooLarge(Stream stream, bool zipped, InputFile file)
    {
        double bytes = zipped ? UnpackedSize(stream) : stream.Length;
        if (bytes > InputLimits.WorkbookBytes)
        {
            long megabytes = InputLimits.WorkbookBytes / InputLimits.Megabyte;
            throw InputLimits.Exceeded(
                $"unpacked, the workbook is larger than the limit of {megabytes} MB",
                file.At()
            );
        }
    }

    /// <returns>
    /// Bytes, as a double since the sizes that a damaged archive claims can overflow a long.
    /// </returns>
    private static double UnpackedSize(Stream stream)
    {
        stream.Position = 0;
        using var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        return archive.Entries.Sum(entry => (double)entry.Length);
    }
}
