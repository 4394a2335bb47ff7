namespace Calorimetry.Ingest;

/// <summary>The unit of a column that run.toml may state a unit for.</summary>
internal static class StatedUnits
{
    /// <summary>What no choice of unit turns into a plain signal or a displaced volume.</summary>
    private static readonly Dimension[] BeyondOverruling =
    [
        Dimension.NormalisedSignal,
        Dimension.NormalFlow,
        Dimension.StandardFlow,
        Dimension.NormalVolume,
        Dimension.StandardVolume,
        Dimension.MassFlow,
        Dimension.MolarFlow,
        Dimension.Other,
    ];

    /// <summary>
    /// The stated unit outranks the heading's, with a warning, where both measure the same kind of thing.
    /// </summary>
    /// <param name="setting">What to add to run.toml if neither gives a unit.</param>
    public static Unit UnitInForce(
        this Table table,
        Column column,
        Unit? stated,
        string setting,
        Dimension[] dimensions,
        List<Diagnostic> diagnostics
    )
    {
        var header = column.Header;
        if (stated is null && (header.Meaning.Factor != 1 || header.Meaning.HasDoubtfulFactor))
        {
            throw table.DoubtfulFactor(column);
        }

        bool headingStands =
            header.Unit is { } own
            && BeyondOverruling.Contains(own.Dimension)
            && own.Dimension != stated?.Dimension;
        RefuseUnknownQuotient(table, column, stated, dimensions[0]);
        var unit = table.UnitOf(column, headingStands ? null : stated, setting, dimensions);
        if (
            stated is null
            || column.UnitsFrom is not null
            || (header.Unit?.Symbol ?? header.UnitText) is not { } written
        )
        {
            return unit;
        }

        if (headingStands)
        {
            string message =
                $"unit = \"{stated}\" has no effect: column {column.Quoted} is in {written}, which "
                + "is another measure. Remove it.";
            diagnostics.Add(Diagnostic.Warning("unused-setting", message, table.HeaderPlace));
        }
        else if (written != stated.Symbol)
        {
            string message =
                $"column {column.Quoted} is read in {stated}, as run.toml says, although the file "
                + $"says {written}. "
                + "Remove unit from run.toml if the file is right.";
            diagnostics.Add(Diagnostic.Warning("unit-overruled", message, table.HeaderPlace));
        }

        return unit;
    }

    /// <summary>"W/sample" is divided by something, whatever that is, and so is no power.</summary>
    private static void RefuseUnknownQuotient(Table table, Column column, Unit? stated, Dimension expected)
    {
        bool isQuotient =
            column.Header is { Unit: null, UnitText: { } text }
            && text.Contains('/', StringComparison.Ordinal);
        if (isQuotient && stated is { IsSignal: true })
        {
            throw table.MissingUnit(column, setting: "", expected);
        }
    }
}
