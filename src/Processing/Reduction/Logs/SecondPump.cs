using Calorimetry.Ingest;
using Calorimetry.Signal;

namespace Calorimetry.Processing;

/// <summary>Puts a second pump's log on the clock of the first.</summary>
internal sealed class SecondPump(LoggedPump first, LoggedPump pump, RunContext context)
{
    /// <summary>In seconds. Both pumps are set within a minute or two; more is a clock's error.</summary>
    private const double StampTolerance = 180;

    /// <summary>In seconds: half the least difference between two zones in common use.</summary>
    private const double HalfAZone = 900;

    /// <summary>Where steps are equally long, two changes may coincide by chance.</summary>
    private const int MoreThanChance = 3;

    private readonly LogClock own = pump.Log.Clock;
    private readonly LogClock other = first.Log.Clock;

    /// <returns>What to add to its times.</returns>
    public double Shift()
    {
        double? stated = pump.Definition.ClockOffset;
        double? byStamps = CommonTime.Shift(own, other);
        if (pump.Definition.Log?.Files.SequenceEqual(first.Definition.Log?.Files ?? []) == true)
        {
            return (SharesItsCounter() ? 0 : byStamps ?? 0) + (stated ?? 0);
        }

        // Two loggers may run on two PCs, so even their stamps are checked against the pumps' changes.
        double? byChanges = PumpClocks.Synchronise(first.Segments, pump.Segments);
        if (stated is { } offset)
        {
            return AsStated(offset, byStamps, byChanges);
        }

        return byStamps is { } stamped ? ByStamps(stamped, byChanges) : ByChanges(byChanges);
    }

    private bool SharesItsCounter() =>
        own.Base == TimeBase.StampsBeside
        && other.Base == TimeBase.StampsBeside
        && own.Columns[0].Header.Text == other.Columns[0].Header.Text;

    private string Setting(double offset) =>
        $"clock_offset = \"{offset:F0} s\" under [pumps.{pump.Role.Name}]";

    /// <summary>
    /// See <see cref="CommonTime.ShiftBefore"/>; the pumps' changes tell better, where they can.
    /// </summary>
    private double AsStated(double offset, double? byStamps, double? byChanges)
    {
        double[] meanings = [(byStamps ?? 0) + offset, (CommonTime.ShiftAsWritten(own, other) ?? 0) + offset];
        if (byChanges is { } seen && meanings.Any(shift => Math.Abs(shift - seen) <= StampTolerance))
        {
            return meanings.MinBy(shift => Math.Abs(shift - seen));
        }

        return (CommonTime.ShiftBefore(offset, own, other) ?? 0) + offset;
    }

    private double ByStamps(double stamped, double? byChanges)
    {
        if (byChanges is not { } seen)
        {
            WarnIfZonesMayDiffer(stamped);
            return stamped;
        }

        double apart = seen - stamped;
        if (Math.Abs(apart) <= StampTolerance)
        {
            return stamped;
        }

        string cause =
            $"the two pumps' changes coincide {apart:F0} s away from where their time stamps put them.";
        if (CommonTime.EitherCounts(own, other) && OutweighsTheStamps(seen, stamped))
        {
            Warn(
                $"{cause} The changes were followed. If the clocks differ, add {Setting(apart)}; "
                    + "if both are right, make it \"0 s\"."
            );
            return seen;
        }

        Warn($"{cause} The stamps were used; if the clocks differ, add {Setting(apart)}.");
        return stamped;
    }

    private bool OutweighsTheStamps(double seen, double stamped)
    {
        bool Coincides(double time) =>
            first.Segments.Skip(1).Any(segment => Math.Abs(segment.Start - time) <= StampTolerance);
        int Coinciding(double shift) =>
            pump.Segments.Skip(1).Count(segment => Coincides(segment.Start + shift));

        return Coinciding(seen) >= MoreThanChance || Coinciding(stamped) == 0;
    }

    /// <summary>Logs that begin or end together on the wall clock are in one zone.</summary>
    private void WarnIfZonesMayDiffer(double stamped)
    {
        double starts = Math.Abs(own.Seconds[0] + stamped - other.Seconds[0]);
        double ends = Math.Abs(own.Seconds[^1] + stamped - other.Seconds[^1]);
        bool onlyOneStatesIt = own.UtcOffset.HasValue != other.UtcOffset.HasValue;
        if (onlyOneStatesIt && Math.Min(starts, ends) > HalfAZone)
        {
            Warn(
                "only one of the pump logs states its time zone, and too few of their changes coincide to "
                    + "show that the other is in the same. It was taken to be. "
                    + $"Add clock_offset under [pumps.{pump.Role.Name}]: how far the first pump's clock is "
                    + "ahead of this one's, or \"0 s\"."
            );
        }
    }

    private double ByChanges(double? byChanges)
    {
        if (byChanges is not { } matched)
        {
            throw new InputException(
                "doubtful-alignment",
                "the two pump logs have no common time base, and too few of their changes coincide to align "
                    + $"them. Add {Setting(0)}, with the first pump's time when this log's was zero.",
                pump.Definition.Place
            );
        }

        string note =
            $"the pump logs have no common time base; their changes coincide with {Setting(matched)}, "
            + "which was used.";
        context.Diagnostics.Add(Diagnostic.Info("pump-clock", note, pump.Definition.Place));
        return matched;
    }

    private void Warn(string message) => context.Warn("pump-clock", message, pump.Definition.Place);
}
