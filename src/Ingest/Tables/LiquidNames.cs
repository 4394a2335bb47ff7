using Calorimetry.Fluids;

namespace Calorimetry.Ingest;

/// <summary>Says which liquid each row of a density table is of. Rows with one name are repeats.</summary>
internal sealed class LiquidNames
{
    /// <summary>For the one liquid of a table that names none.</summary>
    public const string Unnamed = "sample";

    /// <summary>In order of preference.</summary>
    private static readonly string[][] LabelWords =
    [
        ["fluid", "fluide", "fluido"],
        ["name", "nom", "nombre", "substance", "liquid"],
        ["sample", "echantillon", "muestra"],
    ];

    private readonly Table table;
    private readonly Column? labels;

    /// <summary>The columns of mass fractions and concentrations.</summary>
    private readonly List<Column> strengths;

    /// <summary>The CO₂ that each sample holds already.</summary>
    private readonly List<Column> loadings;

    /// <summary>Whose measurement each row is, where a table quotes others beside its own.</summary>
    private readonly List<Column> sources;

    public LiquidNames(Table table, bool hasPeriods, ColumnUses uses)
    {
        this.table = table;
        strengths = table.Values(ConditionColumn.IsComposition);
        loadings =
        [
            .. table
                .Values(c => c.Kind == CellKind.Number && CurveHeadings.IsLoading(c.Header))
                .Except(strengths),
        ];
        loadings.ForEach(column => uses.Take(table, column, "the loading of each sample"));
        labels = LabelColumn(hasPeriods, uses);
        sources = hasPeriods
            ? []
            : table.Values(c =>
                c.Kind == CellKind.Text
                && c != labels
                && (c.Header.Says(Sense.Reference) || c.Header.Has("source", "author", "authors", "quelle"))
            );
        sources.ForEach(column => uses.Take(table, column, "whose measurement it is"));
        if (labels is not null)
        {
            uses.Take(table, labels, "the name of the liquid");
        }
    }

    /// <summary>
    /// Each reading's label, with its composition where the label alone does not tell: "MEA, w 0.3".
    /// </summary>
    /// <param name="readings">Their rows, counted from 0.</param>
    public List<string> Of(List<(int Row, StatedConditions Conditions)> readings)
    {
        var liquids = readings.ConvertAll(reading => LiquidIn(reading.Row, reading.Conditions));
        var firstRows = liquids
            .Zip(readings)
            .DistinctBy(pair => pair.First)
            .ToDictionary(pair => pair.First, pair => pair.Second.Row);
        var namesakes = firstRows.Keys.CountBy(liquid => liquid.Label).ToDictionary();

        string NameOf(Liquid liquid)
        {
            bool labelTells =
                liquid.Label.Length > 0 && namesakes[liquid.Label] == 1 && liquid.Loading.Length == 0;
            if (labelTells || PureFluid.Find(liquid.Label) is not null)
            {
                return liquid.Label;
            }

            string name = Joined([liquid.Label, Strength(liquid.Solvent, firstRows[liquid]), liquid.Loading]);
            return name.Length > 0 ? name : Unnamed;
        }

        return liquids.ConvertAll(NameOf);
    }

    private static string Joined(IEnumerable<string?> parts) =>
        string.Join(", ", parts.Where(part => !string.IsNullOrEmpty(part)));

    /// <summary>"w 0.3" or "MEA 30 %", as the table writes it.</summary>
    private static string Cells(List<Column> columns, int row)
    {
        string Describe(Column column)
        {
            int filled = Array.FindLastIndex(column.Values, row, double.IsFinite);
            return filled < 0
                ? ""
                : $"{column.Header.Name} {column.Texts[filled]} {column.Header.Expression?.Unit}".Trim();
        }

        return Joined(columns.Select(Describe));
    }

    private static string Tidy(string name)
    {
        string printable = string.Concat(name.Select(c => char.IsControl(c) ? ' ' : c));
        return printable.Trim().TrimEnd('.');
    }

    private Liquid LiquidIn(int row, StatedConditions conditions)
    {
        string label = labels is null ? "" : Tidy(labels.Texts[row]);
        if (labels is not null && label.Length == 0)
        {
            const string Message = "the row does not name its fluid. Write the name in every row.";
            throw new InputException("empty-cell", Message, table.PlaceOfRow(row));
        }

        var solvent = conditions with { Temperature = null, Pressure = null };
        var differing = sources.Where(column => column.Texts.Distinct().Count() > 1);
        var loaded = loadings.FindAll(column => column.Values[row] != 0);
        return new(
            label,
            differing.Aggregate(solvent, (all, column) => all.And(column.Texts[row])),
            Cells(loaded, row)
        );
    }

    /// <summary>In the words of its one column, where that says all there is to say.</summary>
    private string Strength(StatedConditions solvent, int row)
    {
        bool columnSaysAll =
            strengths is [var only]
            && solvent is { MassFraction: not null, Other: null }
            && solvent.Amines == StatedConditions.AminesAmong(only.Header.Words);
        return columnSaysAll ? Cells(strengths, row) : solvent.Label;
    }

    /// <summary>
    /// A name outranks a counter such as "Sample Number", which gives each repeat a name of its own.
    /// </summary>
    private Column? LabelColumn(bool hasPeriods, ColumnUses uses)
    {
        static int Rank(Column column) => Array.FindIndex(LabelWords, column.Header.Has);
        static bool IsOfSomethingElse(Header header) =>
            header.Says(Sense.Temperature | Sense.Pressure | Sense.Time)
            || header.Has("user", "operator", "method");

        var labelled = table
            .Values(c => c.Unit is null && Rank(c) >= 0 && !IsOfSomethingElse(c.Header))
            .Except(strengths.Concat(loadings))
            .OrderBy(c => c.Kind != CellKind.Text)
            .ThenBy(c => c.Header.Has("number", "no", "nr", "id", "position"))
            .ThenBy(Rank)
            .ToList();
        if (!hasPeriods || labelled.Exists(c => c.Kind == CellKind.Text))
        {
            return labelled.FirstOrDefault();
        }

        // Periods mean nothing unless the reference fluids are named, so any column of text will do.
        var texts = table.Values(c => c.Kind == CellKind.Text && !uses.IsTaken(table, c));
        var naming = texts.FindAll(c => c.Texts.Any(text => PureFluid.Find(Tidy(text)) is not null));
        return table.One(naming.Count > 0 ? naming : texts, "the name of the fluid", "fluid");
    }

    /// <param name="Label">Empty where the table has no such column.</param>
    private sealed record Liquid(string Label, StatedConditions Solvent, string Loading);
}
