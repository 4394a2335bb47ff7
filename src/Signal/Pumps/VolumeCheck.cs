namespace Calorimetry.Signal;

/// <summary>
/// Compares each logged flow with the change in the logged volume. That catches a wrong unit, a refill that
/// is logged as a positive flow, and a standing pump that logs its set point. The tolerances are assumed.
/// </summary>
internal static class VolumeCheck
{
    /// <summary>Relative: over three times the 0.3 % to which a pump is accurate.</summary>
    private const double NotableDisagreement = 0.01;

    /// <summary>Relative. Only a wrong unit or a wrong column explains more.</summary>
    private const double GrossDisagreement = 0.1;

    /// <summary>In mL. A smaller change is lost in the volume's last digit.</summary>
    private const double LeastVolume = 0.5;

    /// <summary>The first and last row may belong to the neighbours, and two are needed besides.</summary>
    private const int FewestRows = 4;

    /// <summary>In seconds. A longer segment is a step, since a refill takes only minutes.</summary>
    private const double ShortestStep = 600;

    /// <summary>A refill moves the volume backwards at the logged flow, within this fraction.</summary>
    private const double RefillTolerance = 0.3;

    /// <summary>A pump stands if its volume changes by less than this fraction of its logged flow.</summary>
    private const double StandingTolerance = 0.02;

    /// <returns>The segments, with the flows of refills and of a standing pump put right.</returns>
    /// <exception cref="InputException">The flow and the volume cannot both be right.</exception>
    public static List<FlowSegment> Confirm(
        List<FlowSegment> segments,
        Series volume,
        List<Diagnostic> diagnostics
    )
    {
        var ratios = segments.ConvertAll(segment => ChangeOverFlow(segment, volume));
        var ofSteps = ratios.Where((ratio, i) => Math.Abs(ratio) > 0 && segments[i].Duration > ShortestStep);

        // It is +1 for a volume delivered, and −1 for a volume left.
        double usual = Median(ofSteps);
        double disagreement = Math.Abs(Math.Abs(usual) - 1);
        string message =
            $"the pump's volume changes {Math.Abs(usual):G3} times as fast as its logged flow says. "
            + "Check the units of flow, volume and time; "
            + "unit and time_unit in run.toml overrule the headings.";
        if (disagreement > GrossDisagreement)
        {
            throw new InputException("flow-disagrees", message);
        }

        if (disagreement > NotableDisagreement)
        {
            diagnostics.Add(Diagnostic.Warning("flow-disagrees", message));
        }

        return [.. segments.Zip(ratios, (segment, ratio) => Corrected(segment, ratio / usual))];
    }

    /// <summary>The change in volume over what the logged flow delivers; NaN if too small to tell.</summary>
    private static double ChangeOverFlow(FlowSegment segment, Series volume)
    {
        var rows = volume.Between(segment.Start, segment.End);
        if (rows.Count < FewestRows)
        {
            return double.NaN;
        }

        double expected = segment.Flow * (rows.Times[^2] - rows.Times[1]) / SecondsPerMinute;
        double change = rows.Values[^2] - rows.Values[1];
        bool tells = expected > 0 && Math.Max(expected, Math.Abs(change)) > LeastVolume;
        return tells ? change / expected : double.NaN;
    }

    /// <param name="delivered">The share of the logged flow that the volume confirms.</param>
    private static FlowSegment Corrected(FlowSegment segment, double delivered)
    {
        if (Math.Abs(delivered + 1) < RefillTolerance)
        {
            return segment with { Flow = -segment.Flow };
        }

        return Math.Abs(delivered) < StandingTolerance ? segment with { Flow = 0 } : segment;
    }
}
