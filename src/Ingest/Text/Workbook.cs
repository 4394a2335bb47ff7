using System.Globalization;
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
    /// <summary>
    /// A spreadsheet counts days from about 1900, so a time with no date comes before this.
    /// </summary>
    private const int FirstYearOfRealDates = 1901;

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
            stream.Position = 0;
            var configuration = new ExcelReaderConfiguration { LeaveOpen = true };
            using var reader = ExcelReaderFactory.CreateReader(new BufferedStream(stream), configuration);
            var table = ReadChosenSheet(reader, file, options);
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

    /// <summary>The sheet that the user named, or else the first that is not empty.</summary>
    private static Table ReadChosenSheet(IExcelDataReader reader, InputFile file, ReadOptions options)
    {
        var sheets = new List<string>();
        Table? table = null;
        do
        {
            if (reader.FieldCount == 0)
            {
                continue;
            }

            sheets.Add(Spelling.Quote(reader.Name));
            if (table is null && IsWanted(reader.Name, options))
            {
                table = ReadSheet(reader, file, options);
            }
        } while (reader.NextResult());

        if (table is null)
        {
            throw NoSuchSheet(sheets, file, options);
        }

        if (sheets.Count > 1 && options.Sheet is null)
        {
            return table.WithDiagnostic(SeveralSheets(sheets, file, options));
        }

        return table;
    }

    private static bool IsWanted(string sheet, ReadOptions options) =>
        options.Sheet is null || sheet.Equals(options.Sheet, StringComparison.OrdinalIgnoreCase);

    private static InputException NoSuchSheet(List<string> sheets, InputFile file, ReadOptions options)
    {
        string list = string.Join(", ", sheets);
        string message =
            sheets.Count == 0
                ? "the workbook is empty. Check that this is the right file."
                : $"the workbook has no sheet {Spelling.Quote(options.Sheet)}. Name one of {list}.";
        return new InputException("no-data", message, file.At());
    }

    private static Diagnostic SeveralSheets(List<string> sheets, InputFile file, ReadOptions options)
    {
        string remedy = options.Remedy("sheet = \"NAME\"", "To read another, move it to the front.");
        return Diagnostic.Warning(
            "several-sheets",
            $"of the sheets {string.Join(", ", sheets)}, the first was read. {remedy}",
            file.At()
        );
    }

    private static Table ReadSheet(IExcelDataReader reader, InputFile file, ReadOptions options)
    {
        if (reader.FieldCount > InputLimits.Columns)
        {
            throw InputLimits.Exceeded(
                $"the sheet has more than the limit of {InputLimits.Columns} columns",
                file.At()
            );
        }

        var scanner = new TableScanner(file, options, expectedCharacters: 0);
        for (int row = 1; reader.Read(); row++)
        {
            scanner.Add(RowText(reader), row);
        }

        return scanner.Build();
    }

    private static string RowText(IExcelDataReader reader)
    {
        // A text file opened with the wrong separator has each whole line in its first cell.
        if (reader.FieldCount == 1 && reader.GetValue(0) is string line)
        {
            return line;
        }

        var values = Enumerable.Range(0, reader.FieldCount).Select(reader.GetValue);
        return string.Join('\t', values.Select(CellText));
    }

    private static string CellText(object? value)
    {
        var invariant = CultureInfo.InvariantCulture;
        return value switch
        {
            null => "",
            DateTime { Year: < FirstYearOfRealDates } time => time.ToString("HH:mm:ss.fff", invariant),
            DateTime date => date.ToString("yyyy-MM-dd HH:mm:ss.fff", invariant),
            TimeSpan span => FormattableString.Invariant($"{(int)span.TotalHours}:{span:mm\\:ss\\.fff}"),
            double whole when whole == Math.Round(whole) => whole.ToString(invariant),

            // With an exponent no digit is lost, and 1.234 cannot be taken for thousands.
            double number => number.ToString("E16", invariant),
            _ => WithoutTabsAndBreaks(Convert.ToString(value, invariant) ?? ""),
        };
    }

    private static string WithoutTabsAndBreaks(string text) =>
        string.Concat(text.Select(c => c < ' ' ? ' ' : c));
}
