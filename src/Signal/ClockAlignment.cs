namespace Calorimetry.Signal;

/// <summary>Puts the pumps on the calorimeter's clock.</summary>
/// <param name="Nominal">What to add to pump times if both clocks are right; for logs with no common time base, what puts the pumps' first row at zero.</param>
/// <param name="Method">"stated", "timestamps", "timestamps and signal" or "signal".</param>
/// <param name="Contrast">How many times worse the best quite different offset fits.</param>
internal sealed record ClockAlignment(
    ThermalResponse Response,
    double Nominal,
    string Method,
    double Contrast
)
{
    private const string Remedy =
        "Check that the logs are of the same run and that their time units are right, or add clock_offset = \"… s\" under [calorimeter] in run.toml";

    /// <summary>PC clocks drift apart by minutes.</summary>
    private const double ClockError = 1200;

    /// <summary>The fraction of the signal's variance that a right alignment leaves unexplained, with 2 % noise and 5 % pulsation.</summary>
    private const double GoodFit = 0.003;

    /// <summary>Seconds by which the calorimeter's clock is ahead of the pumps'.</summary>
    public double ClockOffset => Response.Offset - Nominal;

    /// <param name="stamped">Whether the logs have a common time base, from which <paramref name="origin"/> comes.</param>
    /// <exception cref="InputException">The data leave the offset in doubt and nothing else gives it.</exception>
    public static ClockAlignment Find(
        Series signal,
        IReadOnlyList<PumpSpan> spans,
        double origin,
        bool stamped,
        double? stated,
        ThermalLag prior,
        List<Diagnostic> diagnostics
    )
    {
        var scan = new OffsetScan(signal, spans);
        var (found, contrast) = scan.Best() ?? (0, 1);
        bool decisive = scan.IsDecisive(contrast);
        ThermalResponse Fit(double offset, double u) => ThermalResponse.Fit(signal, spans, offset, u, prior);
        if (stated is { } given)
        {
            if (decisive && Math.Abs(found - origin - given) > 180)
            {
                diagnostics.Add(
                    Diagnostic.Warning(
                        "clock-offset",
                        $"clock_offset is {given:F0} s, but the signal answers the pumps best at about {found - origin:F0} s. Check its sign: it is how far the calorimeter's clock is ahead of the pumps'."
                    )
                );
            }

            return Checked(
                new(
                    Fit(origin + given, 1e-3) with
                    {
                        Offset = origin + given,
                        OffsetU = 0,
                    },
                    origin,
                    "stated",
                    contrast
                ),
                diagnostics
            );
        }

        bool overlaps =
            stamped
            && spans[0].Start + origin < signal.Times[^1] + ClockError
            && spans[^1].End + origin > signal.Times[0] - ClockError;
        if (overlaps && !(decisive && Math.Abs(found - origin) > ClockError))
        {
            return Checked(NearTimestamps(scan, origin, Fit), diagnostics);
        }

        var response = Fit(found, 300);
        if (
            overlaps
            && NearTimestamps(scan, origin, Fit) is var near
            && near.Response.Unexplained < 2 * response.Unexplained
        )
        {
            return Checked(near, diagnostics);
        }

        // Steps of another run can fall near these by chance, so the less an offset stands out, the better it must fit.
        if (!decisive || response.Unexplained > Math.Min(GoodFit * (contrast - 1), 10 * GoodFit))
        {
            string meaning = !stamped
                ? "the calorimeter's time at the pump log's first row"
                : "how far the calorimeter's clock is ahead of the pumps'";
            throw new InputException(
                "doubtful-alignment",
                $"{(!stamped ? "the logs have no common time base" : "the logs' time stamps do not match")}, and the signal does not show clearly where the pump changes fall (the best offset is {response.Offset - origin:F0} s, with {response.Unexplained:P1} of the signal unexplained; a quite different one fits {contrast:F2} times worse). {Remedy}: {meaning}."
            );
        }

        if (stamped)
        {
            diagnostics.Add(
                Diagnostic.Warning(
                    "clock-offset",
                    $"the time stamps of the two logs differ by {(response.Offset - origin) / 3600:F2} h from what the signal shows, as local time against UTC would; the signal was followed. Check that the logs are of the same run, then state clock_offset = \"{response.Offset - origin:F0} s\" under [calorimeter]."
                )
            );
        }
        else if (response.Unexplained > GoodFit || contrast < 1.5)
        {
            diagnostics.Add(
                Diagnostic.Warning(
                    "poor-alignment",
                    $"the logs were aligned from the signal alone, on thin evidence ({response.Unexplained:P1} of it is unexplained, and a quite different offset fits {contrast:F1} times worse). Check on the trace that each step begins where the signal turns, then state clock_offset = \"{response.Offset - origin:F0} s\" under [calorimeter]."
                )
            );
        }

        return new(response, origin, "signal", contrast);
    }

    private static ClockAlignment NearTimestamps(
        OffsetScan scan,
        double nominal,
        Func<double, double, ThermalResponse> fit
    )
    {
        var (found, contrast) = scan.Best(nominal - ClockError, nominal + ClockError) ?? (nominal, 1);
        var response = fit(contrast > 1.1 ? found : nominal, 300);
        return response.OffsetU < 60
            ? new(response, nominal, "timestamps and signal", contrast)
            : new(
                fit(nominal, 1e-3) with
                {
                    Offset = nominal,
                    OffsetU = 60,
                },
                nominal,
                "timestamps",
                contrast
            );
    }

    private static ClockAlignment Checked(ClockAlignment alignment, List<Diagnostic> diagnostics)
    {
        if (alignment.Response.Unexplained > 10 * GoodFit)
        {
            diagnostics.Add(
                Diagnostic.Warning(
                    "poor-alignment",
                    $"the pump changes leave {alignment.Response.Unexplained:P0} of the signal's variation unexplained. Look at the trace. {Remedy}."
                )
            );
        }

        return alignment;
    }
}
