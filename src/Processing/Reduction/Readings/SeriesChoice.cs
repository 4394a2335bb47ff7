using Calorimetry.Ingest;

namespace Calorimetry.Processing;

/// <summary>
/// Picks, of the series in a table, the one at the run's conditions, or says why there is none.
/// </summary>
internal sealed class SeriesChoice(RunContext context, Table table)
{
    private const string Code = "other-conditions";

    /// <summary>In Pa. Liquids hardly feel it: their densities change by under 0.1 %.</summary>
    private const double SamePressureForLiquids = 20e5;

    /// <summary>
    /// Relative. A syringe's gas is in proportion to its pressure, and a limit is good to about this.
    /// </summary>
    private const double NotablePressureDifference = 0.02;

    /// <summary>A message lists this many series at most.</summary>
    private const int SeriesListed = 8;

    private readonly DeclaredConditions declared = new(context.Run);

    private RunDefinition Run => context.Run;

    /// <summary>Applies the exclusions of run.toml, and then its conditions.</summary>
    public ChosenRows<TRow> Apply<TRow>(
        IReadOnlyList<TRow> rows,
        Func<TRow, int> numberOf,
        Func<TRow, StatedConditions> conditionsOf
    )
    {
        var (kept, rejected) = StepChoices.Apply(Run, rows, numberOf);
        var own = Among(kept, conditionsOf);
        var others = kept.Except(own)
            .Select(row => new RejectedStep(
                numberOf(row),
                null,
                null,
                $"of another series: {LabelOf(conditionsOf(row))}"
            ));
        return new(own, [.. rejected.Concat(others).OrderBy(step => step.Step)]);
    }

    public List<TRow> Among<TRow>(List<TRow> rows, Func<TRow, StatedConditions> conditionsOf)
    {
        var all = rows.Select(conditionsOf).Distinct().ToList();
        var chosen = OfThisSolvent(AtThisPressure(AtThisTemperature(all)));
        RequireOneSeries(chosen);
        if (declared.TitleThatDiffers(table, chosen[0]) is { } title)
        {
            // A title may be about something else, so it earns no more than a warning.
            Warn(
                $"the text around the table says {title.Label}, which is not what run.toml says. "
                    + "Check that it is this run's table."
            );
        }

        var own = rows.FindAll(row => chosen.Contains(conditionsOf(row)));
        if (own.Count < rows.Count)
        {
            string message =
                $"the {own.Count} rows at {LabelOf(chosen[0])} are used, as run.toml asks. "
                + $"The other {rows.Count - own.Count} are left out: {List(all.Except(chosen))}.";
            // Rows that are only just too far may have been meant for this run.
            bool IsClose(StatedConditions other) =>
                other.Pressure is { } p
                && chosen[0].Pressure is { } own
                && p != own
                && StateClusters.OfPressure.AreNear(p.Value, own.Value);
            var note = Diagnostic.Info(Code, message, table.HeaderPlace);
            context.Diagnostics.Add(
                all.Except(chosen).Any(IsClose) ? note with { Severity = Severity.Warning } : note
            );
        }

        return own;
    }

    /// <summary>
    /// For flows of displaced gas, whose amounts are worked out from the run's pressure alone.
    /// </summary>
    public void WarnIfGasPressureDiffers(IEnumerable<StatedConditions> used)
    {
        double? stated = (Run.Pump(PumpRole.Co2).Pressure ?? Run.Pressure)?.Value;
        bool Differs(StatedConditions series) =>
            Math.Abs((series.Pressure?.Value / Run.Pressure?.Value) - 1 ?? 0) > NotablePressureDifference;
        if (Run.Pump(PumpRole.Co2).Pressure is null && used.FirstOrDefault(Differs) is { } odd)
        {
            Warn(
                $"the table gives {odd.Label}, but the loadings are in proportion to the "
                    + $"{stated / PascalsPerBar:G4} bar of run.toml. Check that one."
            );
        }
    }

    private static string LabelOf(StatedConditions series) =>
        series == StatedConditions.None ? "unstated conditions" : series.Label;

    private static string List(IEnumerable<StatedConditions> series)
    {
        var labels = series.Select(LabelOf).Distinct().ToList();
        return string.Join("; ", labels.Take(SeriesListed)) + (labels.Count > SeriesListed ? "; …" : "");
    }

    /// <summary>Those at the nearest value; all where none states one.</summary>
    private static List<StatedConditions> Nearest(
        List<StatedConditions> series,
        Func<StatedConditions, double?> valueOf,
        double wanted,
        out double? nearest
    )
    {
        nearest = series
            .Select(valueOf)
            .OfType<double>()
            .OrderBy(value => Math.Abs(value - wanted))
            .Cast<double?>()
            .FirstOrDefault();
        return nearest is { } best
            ? series.FindAll(one => valueOf(one) is { } value && ResultComparison.Agree(best, value))
            : series;
    }

    private List<StatedConditions> AtThisTemperature(List<StatedConditions> series)
    {
        double wanted = Run.Temperature.Value;
        var clusters = StateClusters.OfTemperature;
        var chosen = Nearest(series, one => one.Temperature?.Value, wanted, out double? nearest);
        if (nearest is not { } found)
        {
            return chosen;
        }

        // Readings this close are of one isotherm that has drifted. A curve's have been joined already.
        if (!CurveTable.Matches(table))
        {
            chosen = series.FindAll(one => one.Temperature is { } own && clusters.AreNear(own.Value, found));
        }

        if (clusters.AreSame(found, wanted))
        {
            return chosen;
        }

        string cause = $"the run's temperature is {wanted:F2} K, and the table has {List(series)}.";
        bool isThePumps = chosen.Count == series.Count && declared.IsOfAPump(found);
        if (!isThePumps && !clusters.AreNear(found, wanted))
        {
            throw Refusal($"{cause} {WayOut(ConditionColumn.Temperature)}");
        }

        string takenFor = isThePumps ? ", taking that for the temperature of the pumps" : "";
        Warn($"{cause} The rows at {found:F2} K are used{takenFor}. Check both.");
        return chosen;
    }

    private List<StatedConditions> AtThisPressure(List<StatedConditions> series)
    {
        if (Run.Pressure?.Value is not { } wanted)
        {
            return series;
        }

        var chosen = Nearest(series, one => one.Pressure?.Value, wanted, out double? nearest);
        if (nearest is not { } found)
        {
            return chosen;
        }

        string cause =
            $"the run's pressure is {wanted / PascalsPerBar:G4} bar absolute, and the table has "
            + $"{List(series)}.";
        if (!Run.Pumps.Any(pump => pump.Role.IsGas))
        {
            var close = series.FindAll(one =>
                Math.Abs((one.Pressure?.Value - wanted) ?? 0) <= SamePressureForLiquids
            );
            if (close.Count == 0)
            {
                Warn($"{cause} The nearest rows are used; give rows at the run's pressure if there are any.");
            }

            return close.Count > 0 ? close : chosen;
        }

        var clusters = StateClusters.OfPressure;
        bool isTheOnlyOne = chosen.Count == series.Count;
        bool isOfAPump = Run.Pumps.Any(pump =>
            pump.Pressure is { } own && clusters.AreSame(found, own.Value)
        );
        if (clusters.AreSame(found, wanted) || (isTheOnlyOne && isOfAPump))
        {
            return chosen;
        }

        if (isTheOnlyOne && clusters.AreSame(found + Unit.Atmosphere, wanted))
        {
            Warn(
                $"{cause} That was taken for a gauge pressure. If it is one, head it (barg); "
                    + "otherwise correct run.toml."
            );
            return chosen;
        }

        throw Refusal($"{cause} {WayOut(ConditionColumn.Pressure)}");
    }

    private List<StatedConditions> OfThisSolvent(List<StatedConditions> series)
    {
        var chosen = series.FindAll(declared.CouldBeTheSolvent);
        if (chosen.Count == 0)
        {
            throw Refusal(
                $"the table has {List(series)}, which is not the solvent of run.toml. Correct "
                    + "amines under [solvent], or name the table of this run."
            );
        }

        return chosen;
    }

    /// <summary>
    /// What is left may differ in something that run.toml does not state, or that we cannot read.
    /// </summary>
    private void RequireOneSeries(List<StatedConditions> series)
    {
        if (series.DistinctBy(one => one with { Temperature = null, Pressure = null }).Count() > 1)
        {
            throw Refusal(
                "the table has several series, and run.toml does not tell which is this run's: "
                    + $"{List(series)}. "
                    + "List the rows of the others in exclude under [steps], or save this one alone "
                    + "in a copy."
            );
        }

        var pascals = series.Select(one => one.Pressure?.Value).OfType<double>().DefaultIfEmpty().ToList();
        if (Run.Pressure is null && pascals.Max() - pascals.Min() > SamePressureForLiquids)
        {
            throw Refusal(
                $"the table has rows at {List(series)}. Add the run's pressure at the top of run.toml."
            );
        }
    }

    private string WayOut(string quantity)
    {
        const string Otherwise = "correct run.toml, or name the table of this run.";
        return context.Columns.TakenAs(table, quantity) is { } column
            ? $"If column {column.Quoted} is not {quantity} in the cell, remove it in a copy. If it "
                + $"is, {Otherwise}"
            : $"If that is {quantity} in the cell, {Otherwise}";
    }

    private void Warn(string message) => context.Warn(Code, message, table.HeaderPlace);

    private InputException Refusal(string message) => new(Code, message, table.HeaderPlace);
}
