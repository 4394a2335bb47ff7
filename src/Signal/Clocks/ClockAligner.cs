namespace Calorimetry.Signal;

/// <summary>
/// Puts the pumps on the calorimeter's clock (docs/method.md, "Clocks"). It believes a stated offset first,
/// then time stamps that the signal does not contradict, and last the signal alone. The thresholds are tuned
/// on simulation, with the pump logs of other runs as the cases to refuse.
/// </summary>
internal sealed class ClockAligner(
    Series signal,
    IReadOnlyList<PumpSpan> spans,
    ClockEvidence clocks,
    ThermalLag priorLag,
    List<Diagnostic> diagnostics
)
{
    /// <summary>In seconds. PC clocks drift apart by minutes; more is a time zone or a slip.</summary>
    private const double ClockError = 1200;

    /// <summary>In seconds: how far the scan's best offset may be from the true one.</summary>
    private const double ScanU = 300;

    /// <summary>In seconds: an uncertainty so small that the fit cannot move the offset.</summary>
    private const double HeldFixed = 1e-3;

    /// <summary>In seconds: the uncertainty given to time stamps that the signal cannot better.</summary>
    private const double StampU = 60;

    /// <summary>In seconds. A stated offset this far from the signal's is more than a delay.</summary>
    private const double StatedTolerance = 180;

    /// <summary>The share of the variance left by a right offset, at 2 % noise and 5 % pulsation.</summary>
    private const double GoodFit = 0.003;

    /// <summary>A share of the variance that no noise explains.</summary>
    private const double PoorFit = 10 * GoodFit;

    /// <summary>Time stamps are kept unless they leave this many times as much unexplained.</summary>
    private const double StampsPreferredBy = 2;

    /// <summary>With less contrast, the scan is no better a starting point than the stamps.</summary>
    private const double LeastUsefulContrast = 1.1;

    /// <summary>With less contrast, an offset from the signal alone gets a warning.</summary>
    private const double ComfortableContrast = 1.5;

    private const string Remedy =
        "Check that the logs are of the same run and that their time units are right, "
        + "or add clock_offset = \"… s\" under [calorimeter] in run.toml";

    private readonly OffsetScan scan = new(signal, spans);

    /// <exception cref="InputException">The data leave the offset in doubt; nothing gives it.</exception>
    public ClockAlignment Align()
    {
        var best = scan.Best() ?? OffsetCandidate.WithNoEvidence(0);
        if (clocks.Stated is { } stated)
        {
            return Checked(AsStated(stated, best));
        }

        bool stampsArePlausible = clocks.Stamped && LogsOverlapByStamps();
        bool signalDisagrees =
            scan.IsDecisive(best.Contrast) && Math.Abs(best.Offset - clocks.Nominal) > ClockError;
        if (stampsArePlausible && !signalDisagrees)
        {
            return Checked(NearStamps());
        }

        var bySignal = new ClockAlignment(Fit(best.Offset, ScanU), clocks.Nominal, "signal", best.Contrast);
        if (stampsArePlausible)
        {
            var byStamps = NearStamps();
            if (byStamps.Response.Unexplained < StampsPreferredBy * bySignal.Response.Unexplained)
            {
                return Checked(byStamps);
            }
        }

        RefuseIfDoubtful(bySignal);
        WarnOfSignalAlone(bySignal);
        return bySignal;
    }

    /// <summary>The evidence for an offset, as messages give it.</summary>
    private static string Evidence(ClockAlignment alignment) =>
        $"it leaves {alignment.Response.Unexplained:P1} of the signal's variation unexplained, and its best "
        + $"rival more than {OffsetScan.RivalDistance / SecondsPerMinute} min away leaves "
        + $"{alignment.Contrast:F2} times as much, where 1 would be no evidence";

    private ThermalResponse Fit(double offset, double u) =>
        ThermalResponse.Fit(signal, spans, new(offset, u, priorLag));

    /// <summary>Fits the lags alone, at an offset that is known to a given uncertainty.</summary>
    private ThermalResponse FitAtFixed(double offset, double u) =>
        Fit(offset, HeldFixed) with
        {
            Offset = offset,
            OffsetU = u,
        };

    private bool LogsOverlapByStamps() =>
        spans[0].Start + clocks.Nominal < signal.Times[^1] + ClockError
        && spans[^1].End + clocks.Nominal > signal.Times[0] - ClockError;

    private ClockAlignment AsStated(double stated, OffsetCandidate best)
    {
        double seen = best.Offset - clocks.Nominal;
        if (scan.IsDecisive(best.Contrast) && Math.Abs(seen - stated) > StatedTolerance)
        {
            Warn(
                "clock-offset",
                $"clock_offset is {stated:F0} s, but the signal answers the pumps best at about {seen:F0} s. "
                    + "Check its sign: it is how far the calorimeter's clock is ahead of the pumps'."
            );
        }

        return new(FitAtFixed(clocks.Nominal + stated, u: 0), clocks.Nominal, "stated", best.Contrast);
    }

    private ClockAlignment NearStamps()
    {
        double nominal = clocks.Nominal;
        var near = scan.Best(nominal - ClockError, nominal + ClockError)
            ?? OffsetCandidate.WithNoEvidence(nominal);
        double guess = near.Contrast > LeastUsefulContrast ? near.Offset : nominal;
        var response = Fit(guess, ScanU);
        if (response.OffsetU < StampU)
        {
            return new(response, nominal, "timestamps and signal", near.Contrast);
        }

        return new(FitAtFixed(nominal, StampU), nominal, "timestamps", near.Contrast);
    }

    private void RefuseIfDoubtful(ClockAlignment alignment)
    {
        // Another run's steps can fall near these by chance, so the less an offset stands out, the better
        // it must fit.
        double worstFit = Math.Min(GoodFit * (alignment.Contrast - 1), PoorFit);
        bool fitsBadly = alignment.Response.Unexplained > worstFit;
        if (scan.IsDecisive(alignment.Contrast) && !fitsBadly)
        {
            return;
        }

        string cause = clocks.Stamped
            ? "the logs' time stamps do not match"
            : "the logs have no common time base";
        string meaning = clocks.Stamped
            ? "how far the calorimeter's clock is ahead of the pumps'"
            : "the calorimeter's time at the pump log's first row";
        throw new InputException(
            "doubtful-alignment",
            $"{cause}, and the signal does not show clearly where the pump changes fall (the best offset is "
                + $"{alignment.ClockOffset:F0} s: {Evidence(alignment)}). {Remedy}: {meaning}."
        );
    }

    private void WarnOfSignalAlone(ClockAlignment alignment)
    {
        string confirm = $"then state clock_offset = \"{alignment.ClockOffset:F0} s\" under [calorimeter].";
        if (clocks.Stamped)
        {
            Warn(
                "clock-offset",
                "the time stamps of the two logs differ by "
                    + $"{alignment.ClockOffset / SecondsPerHour:F2} h from "
                    + "what the signal shows, as local time against UTC would; the signal was followed. "
                    + $"Check that the logs are of the same run, {confirm}"
            );
        }
        else if (alignment.Response.Unexplained > GoodFit || alignment.Contrast < ComfortableContrast)
        {
            Warn(
                "poor-alignment",
                "the logs were aligned from the signal alone, by an offset with thin evidence "
                    + $"({Evidence(alignment)}). "
                    + $"Check on the trace that each step begins where the signal turns, {confirm}"
            );
        }
    }

    private ClockAlignment Checked(ClockAlignment alignment)
    {
        double unexplained = alignment.Response.Unexplained;
        if (unexplained > PoorFit)
        {
            Warn(
                "poor-alignment",
                $"the pump changes leave {unexplained:P0} of the signal's variation unexplained. "
                    + $"Look at the trace. {Remedy}."
            );
        }

        return alignment;
    }

    private void Warn(string code, string message) => diagnostics.Add(Diagnostic.Warning(code, message));
}
