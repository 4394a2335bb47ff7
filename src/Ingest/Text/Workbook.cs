using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace Calorimetry.Ingest;

/// <summary>Reads a sheet of an .xlsx or .xls workbook as tab-separated lines, so that it takes the same path as a text file.</summary>
internal static class Workbook
{
    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static Table Read(Stream stream, bool zipped, InputFile file, ReadOptions options)
    {
        try
        {
            stream.Position = 0;
            if ((zipped ? UnpackedSize(stream) : stream.Length) > InputLimits.WorkbookBytes)
            {
                throw InputLimits.Exceeded(
                    $"unpacked, the workbook is larger than the limit of {InputLimits.WorkbookBytes >> 20} MB",
                    file.At()
                );
            }

            stream.Position = 0;
            using var reader = ExcelReaderFactory.CreateReader(
                new BufferedStream(stream),
                new() { LeaveOpen = true }
            );
            return ReadChosenSheet(reader, file, options) with { Encoding = zipped ? "xlsx" : "xls" };
        }
        catch (Exception e) when (e is not (InputException or OutOfMemoryException))
        {
            // The workbook library reports damage with whatever exception its parser happens to meet.
            throw new InputException(
                "damaged-workbook",
                $"the workbook cannot be read ({e.Message.TrimEnd('.')}). Save it again as .xlsx with no password, or export it as text.",
                file.At()
            );
        }
    }

    private static double UnpackedSize(Stream stream)
    {
        using var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        return archive.Entries.Sum(entry => (double)entry.Length);
    }

    private static Table ReadChosenSheet(IExcelDataReader reader, InputFile file, ReadOptions options)
    {
        var sheets = new List<string>();
        Table? table = null;
        do
        {
            if (reader.FieldCount > 0)
            {
                sheets.Add(Spelling.Quote(reader.Name));
                table ??=
                    options.Sheet is null
                    || reader.Name.Equals(options.Sheet, StringComparison.OrdinalIgnoreCase)
                        ? ReadSheet(reader, file, options)
                        : null;
            }
        } while (reader.NextResult());

        string list = string.Join(", ", sheets);
        return table is null
                ? throw new InputException(
                    "no-data",
                    sheets.Count == 0
                        ? "the workbook is empty. Check that this is the right file."
                        : $"the workbook has no sheet {Spelling.Quote(options.Sheet)}. Name one of {list}.",
                    file.At()
                )
            : sheets.Count == 1 || options.Sheet is not null ? table
            : table with
            {
                Diagnostics =
                [
                    .. table.Diagnostics,
                    Diagnostic.Warning(
                        "several-sheets",
                        $"of the sheets {list}, the first was read. {options.Remedy("sheet = \"NAME\"", "To read another, move it to the front.")}",
                        file.At()
                    ),
                ],
            };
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

        var scanner = new TableScanner(file, options, 0);
        for (int row = 1; reader.Read(); row++)
        {
            // A text file opened with the wrong separator has each whole line in its first cell.
            scanner.Add(
                reader.FieldCount == 1 && reader.GetValue(0) is string line
                    ? line
                    : string.Join(
                        '\t',
                        Enumerable.Range(0, reader.FieldCount).Select(c => CellText(reader, c))
                    ),
                row
            );
        }

        return scanner.Build();
    }

    private static string CellText(IExcelDataReader reader, int column) =>
        reader.GetValue(column) switch
        {
            null => "",
            DateTime { Year: < 1901 } time => time.ToString("HH:mm:ss.fff", CultureInfo.InvariantCulture),
            DateTime date => date.ToString("yyyy-MM-dd HH:mm:ss.fff", CultureInfo.InvariantCulture),
            TimeSpan span => FormattableString.Invariant($"{(int)span.TotalHours}:{span:mm\\:ss\\.fff}"),
            double number => number.ToString("E16", CultureInfo.InvariantCulture) is var text
            && number == Math.Round(number)
                ? number.ToString(CultureInfo.InvariantCulture)
                : text,
            var value => string.Concat(
                (Convert.ToString(value, CultureInfo.InvariantCulture) ?? "").Select(c => c < ' ' ? ' ' : c)
            ),
        };
}
