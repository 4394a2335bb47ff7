namespace Calorimetry.Ingest;

/// <summary>
/// Finds the state that a column's volumes of gas are counted at, from all that its file and run.toml say.
/// </summary>
internal sealed class GasReferenceReader(
    Table table,
    Column column,
    PumpMetering pump,
    List<Diagnostic> diagnostics
)
{
    // In K and Pa: the conventions in use lie from 0 to 25 °C, and from 1 bar to 1 atm.
    private const double LowestKelvin = 273;
    private const double HighestKelvin = 299;
    private const double LowestPascal = 0.98e5;
    private const double HighestPascal = 1.05e5;

    private const string Keys = $"{PumpKeys.StandardTemperature} and {PumpKeys.StandardPressure}";

    private Header Header => column.Header;

    /// <returns>Null where the volume is the one that the pump displaces.</returns>
    public GasReference? Read(Unit unit)
    {
        var aside = SaidAside();
        bool isStandard = unit.Dimension != Dimension.Flow || ColumnRoles.IsAtStandardConditions(Header);
        if (
            !isStandard
            && PumpColumns.IsActualVolume(Header)
            && (pump.Reference is not null || aside.Count == 0)
        )
        {
            CheckActualVolume();
        }

        isStandard |= aside.Count > 0;
        var written = Written(unit, aside, isStandard);
        if (pump.Reference is { } stated)
        {
            CheckStated(stated, written);
            return stated;
        }

        if (written is [var only])
        {
            return only;
        }

        if (written.Count > 1)
        {
            throw IsOpen($"is said to be at {written[0]}, and also at {written[1]}");
        }

        if (isStandard)
        {
            throw IsOpen(
                "is a flow of gas at standard conditions, and the file does not say which: makers "
                    + "use 0, 15, 20 or 25 °C, and 1 bar or 1 atm"
            );
        }

        if (Header.Says(Sense.Net))
        {
            Warn(
                "assumed-meaning",
                $"column {column.Quoted} was taken as the volume that the pump displaces. If it was "
                    + $"corrected to standard conditions, add {Keys} under [pumps.{pump.Role.Name}]."
            );
        }

        return IsAtAnotherState()
            ? throw IsOpen("is a flow at another state than run.toml gives the pump")
            : null;
    }

    private static bool SpeaksOfAStandardState(string text)
    {
        string[] words = Header.WordsOf(text);
        bool isAbbreviated = words.Any(word => word is "stp" or "ntp" or "cntp" or "sccm" or "mln" or "nml");
        bool speaksOfConditions = words.Any(word => word.StartsWith("condi", StringComparison.Ordinal));
        return isAbbreviated
            || (speaksOfConditions && (Lexicon.Of(words) & (Sense.Standard | Sense.Reference)) != Sense.None);
    }

    private static GasReference? StateIn(StatedConditions conditions, double? pascal = null) =>
        conditions.Temperature?.Value is { } t && (conditions.Pressure?.Value ?? pascal) is { } p
            ? new(t, p)
            : null;

    /// <summary>
    /// The banner lines, footnotes and cells of text that speak of a standard state, but for a purge gas's.
    /// </summary>
    private List<string> SaidAside()
    {
        var cells = table
            .Columns.Where(other =>
                other.Kind == CellKind.Text
                && !table.Columns.Any(values => ReferenceEquals(values.UnitsFrom, other))
            )
            .Select(other => other.Texts[0]);
        return
        [
            .. table
                .Preamble.Concat(table.Remarks.Select(remark => remark.Text))
                .Concat(cells)
                .Where(text => SpeaksOfAStandardState(text) && !GasPurity.NamesAnotherGas(text)),
        ];
    }

    /// <summary>
    /// What the heading states; or else what its unit fixes and what is said aside, which may differ.
    /// </summary>
    private List<GasReference> Written(Unit unit, List<string> aside, bool isStandard)
    {
        var ofUnit = unit.Dimension == Dimension.NormalFlow ? GasReference.Normal : null;
        if (
            StateIn(Header.Conditions, ofUnit?.Pascal) is { } headed
            && (isStandard || headed.Pascal <= HighestPascal)
        )
        {
            return [headed];
        }

        var states = aside.Select(text => StateIn(ConditionReader.In(text, out _))).Prepend(ofUnit);
        return [.. states.OfType<GasReference>().DistinctBy(state => state.Rounded)];
    }

    private bool IsAtAnotherState()
    {
        bool temperatureDiffers =
            Header.Conditions.Temperature?.Value is { } own
            && pump.Kelvin is { } jacket
            && !StateClusters.OfTemperature.AreSame(own, jacket);
        bool pressureDiffers =
            Header.Conditions.Pressure?.Value is { } line
            && pump.Pascal is { } declared
            && !StateClusters.OfPressure.AreSame(line, declared);
        return temperatureDiffers || pressureDiffers || Header.Says(Sense.Elsewhere);
    }

    private void CheckActualVolume()
    {
        if (pump.Reference is not null)
        {
            string message =
                $"column {column.Quoted} is an actual volume, not one at standard conditions. Name "
                + $"the controller's mass flow with column, or remove {Keys}.";
            throw new InputException("wrong-unit", message, table.HeaderPlace);
        }

        if (
            table.With(ColumnRole.Flow).Find(other => ColumnRoles.IsAtStandardConditions(other.Header)) is
            { } massFlow
        )
        {
            Warn(
                "unused-column",
                $"column {column.Quoted} is taken to be at the pump's temperature and pressure in "
                    + $"run.toml. If it is at the controller's own, use {massFlow.Quoted}."
            );
        }
    }

    private void CheckStated(GasReference stated, List<GasReference> written)
    {
        if (written.Count > 0 && written.TrueForAll(state => state.Rounded != stated.Rounded))
        {
            Warn(
                "unit-overruled",
                $"column {column.Quoted} is read at {stated}, as run.toml says, although the file "
                    + $"says {written[0]}. Remove {Keys} if the file is right."
            );
        }

        if (
            stated
            is not {
                Kelvin: >= LowestKelvin and <= HighestKelvin,
                Pascal: >= LowestPascal and <= HighestPascal
            }
        )
        {
            Warn(
                "standard-flow",
                $"column {column.Quoted} is read at {stated}, which is no usual standard state. "
                    + $"Check {Keys}; the pressure is absolute."
            );
        }
    }

    private void Warn(string code, string message) =>
        diagnostics.Add(Diagnostic.Warning(code, message, table.HeaderPlace));

    private InputException IsOpen(string cause) =>
        new(
            "wrong-unit",
            $"column {column.Quoted} {cause}. Add {Keys} under [pumps.{pump.Role.Name}] in "
                + "run.toml, with the state that the instrument's manual or certificate gives.",
            table.HeaderPlace
        );
}
