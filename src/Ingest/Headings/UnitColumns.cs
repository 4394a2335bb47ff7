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
        for (int index = 0; index < columns.Length; index++)
        {
            if (HoldsUnits(columns[index]) && ValuesOf(columns, index) is { } at)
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
    /// The column that "Flow unit" names; otherwise the numbers on its left, or else on its right.
    /// </summary>
    private static int? ValuesOf(Column[] columns, int units)
    {
        string[] named = [.. columns[units].Header.Words.Except(UnitWords).Except(["of", "de"])];
        bool HoldsNumbers(int index) => columns.ElementAtOrDefault(index)?.Kind == CellKind.Number;
        bool IsNamed(int index) => named.Length > 0 && named.All(columns[index].Header.NameWords.Contains);
        bool IsClock(int index) => ColumnRoles.Of(columns[index]) == ColumnRole.Time;

        var byDistance = Enumerable
            .Range(0, columns.Length)
            .Where(HoldsNumbers)
            .OrderBy(index => Math.Abs(index - units));
        var values = byDistance.Where(index => !columns[index].Header.IsUncertainty).ToList();
        bool areOfTime = columns[units]
            .Texts.Take(1)
            .Any(text => Unit.Parse(text)?.Dimension == Dimension.Time);
        var onTheLeft = values.Where(index => index < units && (areOfTime || !IsClock(index)));
        return values
            .Where(IsNamed)
            .Concat(onTheLeft)
            .Concat(values.Where(index => index == units + 1))
            .Cast<int?>()
            .FirstOrDefault();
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

        if (values.Unit is { } headed && parsed.Values.Any(header => header.Unit?.Scale != headed.Scale))
        {
            return values with { Objection = Contradicted(table, values, units) };
        }

        return values with
        {
            Header = values.Unit is null ? first with { Text = values.Header.Text } : values.Header,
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
