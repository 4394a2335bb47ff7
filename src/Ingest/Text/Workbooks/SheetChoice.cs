using ExcelDataReader;

namespace Calorimetry.Ingest;

/// <summary>Reads the sheet that the user named, or else the first visible one that holds a table.</summary>
internal sealed class SheetChoice(InputFile file, ReadOptions options)
{
    /// <summary>Of a later sheet: enough to see whether it holds a table too.</summary>
    private const int RowsGlancedAt = 500;

    private readonly List<string> hidden = [];
    private readonly List<Sheet> visible = [];

    public Table Read(IExcelDataReader reader)
    {
        do
        {
            if (reader.FieldCount == 0)
            {
                continue;
            }

            if (reader.Name.Equals(options.Sheet, StringComparison.OrdinalIgnoreCase))
            {
                return new SheetReader(reader, file, options).Read();
            }

            if (reader.VisibleState is "hidden" or "veryhidden")
            {
                hidden.Add(reader.Name);
            }
            else
            {
                visible.Add(options.Sheet is null ? Try(reader) : new Sheet(reader.Name, HoldsATable: false));
            }
        } while (reader.NextResult());

        return options.Sheet is null ? Chosen() : throw NoSuchSheet();
    }

    private Sheet Try(IExcelDataReader reader)
    {
        var sheet = new SheetReader(reader, file, options);
        try
        {
            var table = visible.Exists(other => other.HoldsATable) ? sheet.Read(RowsGlancedAt) : sheet.Read();
            return new Sheet(reader.Name, IsMoreThanNotes(table)) { Table = table };
        }
        catch (InputException refusal)
        {
            // A table with a fault is still the table: no other may be read in its place.
            bool isNoTable = refusal.Diagnostics[0].Code is "no-data" or "not-a-table";
            bool hasRows = sheet.RowsOfNumbers > 1 || sheet.HasHeadingOverNumbers;
            return new Sheet(reader.Name, hasRows && !isNoTable) { Refusal = refusal };
        }
    }

    /// <summary>A list of labels and values is not, though it has a column of numbers.</summary>
    private static bool IsMoreThanNotes(Table table)
    {
        var filled = table
            .Columns.Where(c => c.Kind != CellKind.Text && c.Values.Any(double.IsFinite))
            .ToList();
        bool isHeaded = filled.Exists(column => HeadingSigns.IsRecognised(column.Header.Text));
        return isHeaded || (filled.Count > 1 && table.Rows > 1);
    }

    private Table Chosen()
    {
        var sheet = visible.Find(sheet => sheet.HoldsATable)
            ?? visible.Find(sheet => sheet.Table is not null)
            ?? visible.Find(sheet => sheet.Refusal?.Diagnostics[0].Code != "no-data")
            ?? throw NoTable();
        var table = sheet.Table ?? throw Refusal(sheet);
        string name = Spelling.Quote(sheet.Name);
        string remedy = options.Remedy(
            "sheet = \"NAME\"",
            "To read another, show it and move it to the front."
        );

        bool anyHoldsATable = sheet.HoldsATable;
        var rivals = visible.FindAll(other => anyHoldsATable ? other.HoldsATable : other.Table is not null);
        if (rivals.Count > 1)
        {
            string message =
                $"of the sheets {Listed(rivals.Select(rival => rival.Name))}, the first was read. {remedy}";
            table = table.WithDiagnostic(Diagnostic.Warning("several-sheets", message, file.At()));
        }

        string[] passedOver =
        [
            .. hidden.Select(other => $"{Spelling.Quote(other)} is hidden"),
            .. visible.Except(rivals).Select(other => $"{Spelling.Quote(other.Name)} holds no table"),
        ];
        if (passedOver.Length > 0)
        {
            string message = $"sheet {name} was read; {string.Join(", ", passedOver)}. {remedy}";
            table = table.WithDiagnostic(Diagnostic.Info("sheet-passed-over", message, file.At()));
        }

        return table;
    }

    /// <summary>Among several sheets, a line number is no place without the name of its sheet.</summary>
    private InputException Refusal(Sheet sheet)
    {
        var refusal = sheet.Refusal!;
        Diagnostic WithSheet(Diagnostic fault) =>
            fault with
            {
                Message = $"in sheet {Spelling.Quote(sheet.Name)}, {fault.Message}",
            };
        return visible.Count + hidden.Count == 1
            ? refusal
            : new InputException([.. refusal.Diagnostics.Select(WithSheet)]);
    }

    private InputException NoTable()
    {
        string message = "the workbook is empty. Check that this is the right file.";
        if (hidden.Count > 0)
        {
            string remedy = options.Remedy("sheet = \"NAME\"", "Show the one that is to be read.");
            message =
                $"no visible sheet has rows of numbers; the hidden sheets are {Listed(hidden)}. {remedy}";
        }
        else if (visible.Count > 0)
        {
            string sheets = Listed(visible.Select(sheet => sheet.Name));
            message = $"no rows of numbers were found in {sheets}. Check that this is the right file.";
        }

        return new InputException("no-data", message, file.At());
    }

    private InputException NoSuchSheet()
    {
        string[] names = [.. visible.Select(sheet => sheet.Name), .. hidden];
        string message =
            $"the workbook has no sheet {Spelling.Quote(options.Sheet)}. Name one of {Listed(names)}.";
        return names.Length == 0 ? NoTable() : new InputException("no-data", message, file.At());
    }

    private static string Listed(IEnumerable<string> sheets) =>
        string.Join(", ", sheets.Select(sheet => Spelling.Quote(sheet)));

    private sealed record Sheet(string Name, bool HoldsATable)
    {
        public Table? Table { get; init; }

        public InputException? Refusal { get; init; }
    }
}
