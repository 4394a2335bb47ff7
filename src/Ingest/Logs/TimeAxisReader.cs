namespace Calorimetry.Ingest;

/// <summary>
/// Decides what the clock of a file is. What run.toml states comes first, then an elapsed time that the
/// stamps bear out, then the stamps, and last an elapsed time by itself.
/// </summary>
internal sealed class TimeAxisReader
{
    private readonly Table table;
    private readonly LogSource source;
    private readonly List<Diagnostic> diagnostics;
    private readonly RowSample sample;
    private readonly ClockFinder finder;

    /// <param name="values">What the log is read for; a row where that is NaN is not the log's.</param>
    public TimeAxisReader(Table table, LogSource source, double[] values, List<Diagnostic> diagnostics)
    {
        this.table = table;
        this.source = source;
        this.diagnostics = diagnostics;
        sample = new(values);
        finder = new(table, source, sample);
    }

    public TimeAxis Read()
    {
        var stamps = finder.Stamps();
        if (source.Interval is { } interval)
        {
            return EvenlySpaced(interval, stamps);
        }

        if (source.TimeColumn is { } name)
        {
            return FromNamed(table.Named(name), stamps);
        }

        if (stamps is not null)
        {
            return FromCounterOrStamps(stamps);
        }

        var clock = new UnstampedClock(table, sample, finder).Choose();
        return finder.HoldsStamps(clock.Column) ? FromStamps(clock) : FromCounter(clock);
    }

    private static string StatedWasUsed(string keys) =>
        $"What run.toml states was used. Unless the stamps are wrong, remove {keys} from it.";

    /// <summary>Its empty cells would cost rows that the stamps can place.</summary>
    private static bool HasGapsBeside(ClockCandidate counter, ClockCandidate stamps) =>
        counter.Column.Values.AsSpan().Count(double.NaN)
        > stamps.Column.Values.AsSpan().Count(double.NaN) + counter.Column.BadCount;

    private TimeAxis FromStamps(ClockCandidate stamps) =>
        new WallClockReader(table, source, stamps).Read(diagnostics);

    private TimeAxis FromCounter(ClockCandidate counter) =>
        ElapsedTime.Read(table, counter, source, diagnostics);

    private StampCheck Check(ClockCandidate counter, ClockCandidate stamps) =>
        new(table, source, sample, stamps, counter.Seconds, counter.Tick);

    private TimeAxis EvenlySpaced(double interval, ClockCandidate? stamps)
    {
        var axis = ElapsedTime.EvenlySpaced(table, interval, newestFirst: stamps is { IsFalling: true });
        if (stamps is null)
        {
            return axis;
        }

        var check = new StampCheck(table, source, sample, stamps, sample.Of(axis.Seconds), interval);
        if (!check.Comparison.Agrees)
        {
            string counter = $"the time that interval = \"{interval:G6} s\" gives";
            Warn(check, counter, stamps, StatedWasUsed("interval"));
        }

        return axis;
    }

    private TimeAxis FromNamed(Column column, ClockCandidate? stamps)
    {
        bool holdsStamps = finder.HoldsStamps(column);
        if (!holdsStamps && column.Kind != CellKind.Number)
        {
            throw UnstampedClock.NoTimeColumn(table);
        }

        var named = finder.Candidate(column);
        if (named.Trend == Trend.None && !UnstampedClock.IsTooShortToTell(sample))
        {
            throw new InputException(
                "no-clock",
                $"column {column.Quoted}, which time_column names, does not advance from row to row. "
                    + "Name the column that does, or remove time_column from run.toml.",
                table.HeaderPlace
            );
        }

        if (!holdsStamps)
        {
            return AsStated(
                named,
                stamps,
                source.TimeUnit is null ? "time_column" : "time_column and time_unit"
            );
        }

        bool isOtherColumn = stamps is not null && !ReferenceEquals(stamps.Column, column);
        if (stamps is not null && isOtherColumn && ClockFinder.IsStopwatch(named))
        {
            WarnIfStatedDisagrees(Check(named, stamps), named, stamps, "time_column");
        }

        return FromStamps(named);
    }

    /// <param name="keys">Those of run.toml that chose the counter or its unit.</param>
    private TimeAxis AsStated(ClockCandidate counter, ClockCandidate? stamps, string keys)
    {
        var axis = FromCounter(counter);
        if (stamps is null)
        {
            return axis;
        }

        var check = Check(counter, stamps);
        WarnIfStatedDisagrees(check, counter, stamps, keys);

        // A countdown must not turn the log round.
        return check.Comparison.Agrees
            ? check.Anchor(axis, counter)
            : axis with
            {
                NewestFirst = stamps.IsFalling,
            };
    }

    private TimeAxis FromCounterOrStamps(ClockCandidate stamps)
    {
        bool HasStatedUnit(ClockCandidate counter) => (source.TimeUnit ?? counter.Column.Unit) is not null;
        var counters = finder
            .Counters()
            .FindAll(counter =>
                counter.Trend == stamps.Trend && HasStatedUnit(counter) && !HasGapsBeside(counter, stamps)
            );
        var checks = counters.ToDictionary(counter => counter, counter => Check(counter, stamps));
        if (counters.FindAll(counter => checks[counter].Comparison.Agrees) is [_, ..] agreeing)
        {
            var finest = ClockFinder.Finest(agreeing);
            return FromFiner(finest, stamps, checks[finest]);
        }

        // A saw-tooth or a setting in a unit of time never claimed to be the clock.
        var claimant = counters.Find(counter => counter.Advances && ClockFinder.MovesAsOften(counter, stamps))
            ?? counters.Find(counter => counter.HasPlainName);
        if (claimant is null)
        {
            return FromStamps(stamps);
        }

        return source.TimeUnit is null
            ? FromSounder(claimant, stamps, checks[claimant])
            : AsStated(claimant, stamps, "time_unit");
    }

    /// <summary>Of two clocks that agree.</summary>
    private TimeAxis FromFiner(ClockCandidate counter, ClockCandidate stamps, StampCheck check)
    {
        var elapsed = FromCounter(counter);
        if (ClockFinder.IsFiner(stamps, than: counter) && StampsOfEveryRow(stamps) is { } stamped)
        {
            return check.FromZeroOf(counter, elapsed, stamped);
        }

        return check.Anchor(elapsed, counter);
    }

    /// <returns>Null unless the stamps are faultless, since the file can be read without them.</returns>
    private TimeAxis? StampsOfEveryRow(ClockCandidate stamps)
    {
        if (ClockFinder.IsStopwatch(stamps) || !stamps.Advances)
        {
            return null;
        }

        try
        {
            var axis = new WallClockReader(table, source, stamps).Read(diagnostics: []);
            return axis.Seconds.All(double.IsFinite) ? axis : null;
        }
        catch (InputException)
        {
            return null;
        }
    }

    /// <summary>Of two clocks that disagree.</summary>
    private TimeAxis FromSounder(ClockCandidate counter, ClockCandidate stamps, StampCheck check)
    {
        string name = $"column {counter.Column.Quoted}";
        if (counter.Advances && check.OnlyStampsAreAtFault)
        {
            Warn(
                check,
                name,
                stamps,
                "The stamps stand still or go back, so they were not used. Check the log here."
            );
            return FromCounter(counter);
        }

        string remedy = table.Options.Remedy(
            $"time_column = {counter.Column.Quoted}",
            "Remove them in a copy."
        );
        string advice = check.Comparison.DiffersInRate
            ? "Check the unit in that column's heading, and whether it pauses."
            : $"Only if you know them to be wrong: {remedy}";
        Warn(check, name, stamps, $"The stamps were used. {advice}");
        return FromStamps(stamps);
    }

    private void WarnIfStatedDisagrees(
        StampCheck check,
        ClockCandidate counter,
        ClockCandidate stamps,
        string keys
    )
    {
        if (!check.Comparison.Agrees)
        {
            string unit = source.TimeUnit is { } stated ? $", read in {stated}," : "";
            Warn(check, $"column {counter.Column.Quoted}{unit}", stamps, StatedWasUsed(keys));
        }
    }

    private void Warn(StampCheck check, string counter, ClockCandidate stamps, string outcome)
    {
        var comparison = check.Comparison;
        string cause = comparison.Describe(counter, $"the time stamps in {stamps.Column.Quoted}");
        var place = table.PlaceOfRow(comparison.RowApart);
        diagnostics.Add(Diagnostic.Warning("clocks-disagree", $"{cause}. {outcome}", place));
    }
}
