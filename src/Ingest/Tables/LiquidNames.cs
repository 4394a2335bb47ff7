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

    /// <summary>The columns of mass fractions, concentrations and loadings.</summary>
    private readonly List<Column> composition;

    public LiquidNames(Table table, bool hasPeriods, ColumnUses uses)
    {
        this.table = table;
        composition = table.Values(c =>
            ConditionColumn.IsComposition(c)
            || (c.Kind == CellKind.Number && CurveHeadings.IsLoading(c.Header))
        );
        composition
            .FindAll(c => !ConditionColumn.IsComposition(c))
            .ForEach(c => uses.Take(table, c, "the loading of each sample"));
        labels = LabelColumn(hasPeriods, uses);
        if (labels is not null)
        {
            uses.Take(table, labels, "the name of the liquid");
        }
    }

    /// <summary>Its label, with its composition where the label alone does not tell: "MEA, w 0.3".</summary>
    public string NameOf(int row, StatedConditions conditions)
    {
        string ofColumns = string.Join(
            ", ",
            composition.Where(c => c.Texts[row].Length > 0).Select(c => Describe(c, row))
        );
        var solvent = conditions with { Temperature = null, Pressure = null };
        if (labels is null)
        {
            bool columnsSayAll =
                solvent.Amines is null
                || Header.WordsOf(ofColumns).Any(word => Lexicon.Find(word) == Sense.Amine);
            string name =
                ofColumns.Length > 0 && columnsSayAll && IsFromColumns(solvent)
                    ? ofColumns
                    : Joined(solvent.Label, Loadings(row));
            return name.Length > 0 ? name : Unnamed;
        }

        string label = Tidy(labels.Texts[row]);
        if (label.Length == 0)
        {
            const string Message = "the row does not name its fluid. Write the name in every row.";
            throw new InputException("empty-cell", Message, table.PlaceOfRow(row));
        }

        if (PureFluid.Find(label) is not null)
        {
            return label;
        }

        var namesakes = Enumerable.Range(0, table.Rows).Where(other => Tidy(labels.Texts[other]) == label);
        bool labelTells = composition.TrueForAll(c =>
            namesakes.Select(other => c.Values[other]).Where(double.IsFinite).Distinct().Count() <= 1
        );
        if (composition.Count == 0)
        {
            return Joined(label, solvent.Label);
        }

        return labelTells ? label : Joined(label, ofColumns);
    }

    private static string Joined(string first, string second) => $"{first}, {second}".Trim(',', ' ');

    private static string Describe(Column column, int row)
    {
        string value = column.Texts[row].Contains('E', StringComparison.Ordinal)
            ? FormattableString.Invariant($"{column.Values[row]:G12}")
            : column.Texts[row];
        return $"{column.Header.Name} {value} {column.Header.Expression?.Unit}".Trim();
    }

    private static string Tidy(string name)
    {
        string printable = string.Concat(name.Select(c => char.IsControl(c) ? ' ' : c));
        return printable.Trim().TrimEnd('.');
    }

    private bool IsFromColumns(StatedConditions solvent) =>
        composition.Exists(ConditionColumn.IsComposition) || solvent == StatedConditions.None;

    private string Loadings(int row) =>
        string.Join(
            ", ",
            composition.Where(c => !ConditionColumn.IsComposition(c)).Select(c => Describe(c, row))
        );

    /// <summary>
    /// A name outranks a counter such as "Sample Number", which gives each repeat a name of its own.
    /// </summary>
    private Column? LabelColumn(bool hasPeriods, ColumnUses uses)
    {
        static int Rank(Column column) => Array.FindIndex(LabelWords, column.Header.Has);
        var labelled = table
            .Values(c =>
                c.Unit is null && Rank(c) >= 0 && !composition.Contains(c) && c.Kind <= CellKind.Number
            )
            .Where(c =>
                !c.Header.Says(Sense.Temperature | Sense.Pressure | Sense.Time)
                && !c.Header.Has("user", "operator", "method")
            )
            .OrderBy(c => c.Kind == CellKind.Number)
            .ThenBy(c => c.Header.Has("number", "no", "nr", "id", "position"))
            .ThenBy(Rank)
            .ToList();
        var texts = table.Values(c => c.Kind == CellKind.Text && !uses.IsTaken(table, c));

        // Periods mean nothing unless the reference fluids are named, so any column of text will do.
        if (hasPeriods && !labelled.Exists(c => c.Kind == CellKind.Text))
        {
            var naming = texts.FindAll(c => c.Texts.Any(text => PureFluid.Find(Tidy(text)) is not null));
            return table.One(naming.Count > 0 ? naming : texts, "the name of the fluid", "fluid");
        }

        return labelled.FirstOrDefault();
    }
}
