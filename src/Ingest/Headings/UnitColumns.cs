namespace Calorimetry.Ingest;

/// <summary>
/// Applies a column of units to the values beside it. A meter that changes its range writes one: "1.0,uV",
/// and later "1.2,mV".
/// </summary>
internal static class UnitColumns
{
    private static readonly string[] UnitWords =
    [
        "unit",
        "units",
        "unite",
        "unites",
        "unidad",
        "unidades",
        "einheit",
        "uom",
    ];

    public static Table Apply(Table table)
    {
        var columns = table.Columns.ToArray();
        int[] unitColumns =
        [
            .. Enumerable.Range(0, columns.Length).Where(index => HoldsUnits(columns[index])),
        ];
        foreach (int index in unitColumns)
        {
            foreach (int at in ValuesOf(columns, index, isTheOnlyOne: unitColumns.Length == 1))
            {
                columns[at] = WithUnits(table, columns[at], units: columns[index]);
            }
        }

        return table with
        {
            Columns = columns,
        };
    }

    /// <summary>
    /// A pump's states S, F and H are no seconds, degrees and hours, so those need the heading.
    /// </summary>
    private static bool HoldsUnits(Column column)
    {
        if (
            column.Kind != CellKind.Text
            || column.Texts.FirstOrDefault(text => text.Length > 0) is not { } first
        )
        {
            return false;
        }

        return column.Header.Has(UnitWords)
            || (first.Length > 1 && UnitFinder.Whole(first) is { IsAnnotated: false });
    }

    /// <summary>
    /// Of the columns that such units fit: the one that "Flow unit" names, or else the nearest on the left,
    /// or else on the right. A single column of units also serves the others of that quantity that have none.
    /// </summary>
    private static List<int> ValuesOf(Column[] columns, int units, bool isTheOnlyOne)
    {
        string[] named = [.. columns[units].Header.Words.Except(UnitWords).Except(["of", "de"])];
        string first = columns[units].Texts.First(text => text.Length > 0);
        var ofUnits = ColumnRoles.Of(new Column(Header.Parse($"x ({first})"), CellKind.Number, []));
        bool Fits(Column column)
        {
            var role = ColumnRoles.Of(column);
            bool isUnknown = role == ColumnRole.Other && column.Unit is null;
            bool mayBeAnything =
                ofUnits == ColumnRole.Other
                && role != ColumnRole.Time
                && (column.Unit is null || named.Length == 0);
            bool isFree =
                column is
                { Kind: CellKind.Number, UnitsFrom: null, Objection: null, Header.IsUncertainty: false };
            return isFree && (role == ofUnits || isUnknown || mayBeAnything);
        }

        var fitting = Enumerable
            .Range(0, columns.Length)
            .Where(index => Fits(columns[index]))
            .OrderBy(index => Math.Abs(index - units))
            .ToList();
        var byName = fitting.Where(index =>
            named.Length > 0 && named.All(columns[index].Header.NameWords.Contains)
        );
        var nearest = byName
            .Concat(fitting.Where(index => index < units))
            .Concat(fitting.Where(index => index == units + 1))
            .Take(1);
        bool Shares(int index) =>
            isTheOnlyOne
            && ofUnits != ColumnRole.Other
            && ColumnRoles.Of(columns[index]) == ofUnits
            && columns[index].Unit is null;
        return [.. nearest.Union(fitting.Where(Shares))];
    }

    private static Column WithUnits(Table table, Column values, Column units)
    {
        var parsed = new Dictionary<string, Header>();
        var factors = new double[table.Rows];
        var converted = (double[])values.Values.Clone();
        Header? first = null;
        for (int row = 0; row < table.Rows; row++)
        {
            string text = units.Texts[row];
            if (double.IsNaN(converted[row]) || (IsBlank(text) && units.Texts.All(IsBlank)))
            {
                continue;
            }

            if (!parsed.TryGetValue(text, out var header))
            {
                header = Header.Parse($"{values.Header.Name} ({text})");
                parsed[text] = header;
            }

            first ??= header;
            if (header.Unit is not { } unit || first.Unit is not { } common || !AreAlike(header, first))
            {
                return values with { Objection = NotConvertible(table, values, units, row) };
            }

            factors[row] = unit.Scale / common.Scale;
            converted[row] = unit == common ? converted[row] : common.FromSI(unit.ToSI(converted[row]));
        }

        if (first is null)
        {
            return values;
        }

        // "mL/min" over cells that say "sccm" is loose, and not wrong.
        bool cellsSayMore =
            values.Unit?.Dimension == Dimension.Flow
            && first.Unit?.Dimension is Dimension.StandardFlow or Dimension.NormalFlow;
        bool Contradicts(Header cell) =>
            cell.Unit?.Scale != values.Unit?.Scale
            || (cell.Unit?.Dimension != values.Unit?.Dimension && !cellsSayMore);
        if (values.Unit is not null && parsed.Values.Any(Contradicts))
        {
            return values with { Objection = Contradicted(table, values, units) };
        }

        return values with
        {
            Header =
                values.Unit is null || cellsSayMore
                    ? first with
                    {
                        Text = values.Header.Text,
                    }
                    : values.Header,
            Values = converted,
            UInCells = values.UInCells?.Zip(factors, (u, factor) => u * factor).ToArray(),
            UnitsFrom = units,
        };
    }

    private static bool IsBlank(string text) => NumberText.IsMissing(text);

    /// <summary>Of one dimension, and per mole of the same thing.</summary>
    private static bool AreAlike(Header one, Header other) =>
        one.Unit?.Dimension == other.Unit?.Dimension
        && one.Unit?.Basis == other.Unit?.Basis
        && CurveHeadings.BasisOf(one) == CurveHeadings.BasisOf(other);

    private static Diagnostic NotConvertible(Table table, Column values, Column units, int row) =>
        Diagnostic.Error(
            "wrong-unit",
            $"column {units.Quoted} gives the unit of {values.Quoted} as "
                + $"{Spelling.Quote(units.Texts[row])} here, "
                + "which is not understood or cannot be converted to that of the other rows. "
                + "In a copy, give every row a unit of one and the same quantity.",
            table.PlaceOfRow(row)
        );

    private static Diagnostic Contradicted(Table table, Column values, Column units) =>
        Diagnostic.Error(
            "wrong-unit",
            $"column {units.Quoted} gives other units than the heading {values.Quoted}. "
                + "In a copy, remove the one that is wrong.",
            table.HeaderPlace
        );
}
