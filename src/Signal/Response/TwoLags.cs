namespace Calorimetry.Signal;

/// <summary>
/// The model of the calorimeter (docs/method.md, eq. 2). Between two pump changes the reaction gives a
/// constant level. The cell follows that level with the slow lag, and the signal follows the cell with the
/// fast one. Times are in seconds.
/// </summary>
/// <param name="Offset">What to add to pump times to get signal times.</param>
internal sealed record TwoLags(double Offset, double SlowLag, double FastLag)
{
    /// <summary>In time constants. Under a millionth is left then, and it is not worth computing.</summary>
    private const double DiedAway = 14;

    /// <summary>
    /// In samples: the weight of the guess that a level equals the cell's state. It matters only in a span
    /// too short to show its level.
    /// </summary>
    private const double GuessWeight = 0.01;

    /// <summary>The signal less the model, with each span's level fitted to that span's samples.</summary>
    public double[] Residuals(Series signal, IReadOnlyList<PumpSpan> spans)
    {
        var residuals = new double[signal.Count];
        var state = State.AtRest(signal.Times[0], signal.Values[0]);
        int from = 0;
        for (int k = 0; k < spans.Count && from < signal.Count; k++)
        {
            double end = k + 1 < spans.Count ? spans[k + 1].Start + Offset : double.PositiveInfinity;
            if (end <= state.Time)
            {
                continue;
            }

            int to = LowerBound(signal.Times, end);
            if (spans[k].Activity == Activity.Unknown && to > from)
            {
                // While a pump's log is silent the signal may do anything. The model takes it up afterwards.
                state = State.AtRest(end, signal.Values[to - 1]);
            }
            else
            {
                var samples = from..to;
                double level = FitLevel(
                    state,
                    signal.Times.AsSpan(samples),
                    signal.Values.AsSpan(samples),
                    residuals.AsSpan(samples)
                );
                state = Advance(state, level, end);
            }

            from = to;
        }

        return residuals;
    }

    private static double Decay(double elapsed, double lag) =>
        elapsed > DiedAway * lag ? 0 : Math.Exp(-elapsed / lag);

    /// <summary>The signal is linear in the level, so least squares has a closed form.</summary>
    /// <param name="residuals">Receives what the fitted level leaves.</param>
    private double FitLevel(
        State start,
        ReadOnlySpan<double> times,
        ReadOnlySpan<double> values,
        Span<double> residuals
    )
    {
        // First the memory of the start is taken from the signal, and then the level's share of what is left.
        var levelShares = new double[times.Length];
        double squares = GuessWeight;
        double products = GuessWeight * start.Cell;
        for (int i = 0; i < times.Length; i++)
        {
            var memory = MemoryAfter(times[i] - start.Time);
            levelShares[i] = 1 - memory.CellInSignal - memory.SignalInSignal;
            residuals[i] =
                values[i] - (start.Cell * memory.CellInSignal) - (start.Signal * memory.SignalInSignal);
            squares += levelShares[i] * levelShares[i];
            products += levelShares[i] * residuals[i];
        }

        double level = products / squares;
        for (int i = 0; i < times.Length; i++)
        {
            residuals[i] -= level * levelShares[i];
        }

        return level;
    }

    /// <summary>Eq. 2: the state at a later time, with the level held.</summary>
    private State Advance(State start, double level, double time)
    {
        var memory = MemoryAfter(time - start.Time);
        double cellAway = start.Cell - level;
        double signalAway = start.Signal - level;
        return new(
            time,
            Cell: level + (cellAway * memory.CellInCell),
            Signal: level + (cellAway * memory.CellInSignal) + (signalAway * memory.SignalInSignal)
        );
    }

    private Memory MemoryAfter(double elapsed)
    {
        double slow = Decay(elapsed, SlowLag);
        double fast = Decay(elapsed, FastLag);
        double passedOn = SlowLag / (SlowLag - FastLag) * (slow - fast);
        return new(CellInCell: slow, CellInSignal: passedOn, SignalInSignal: fast);
    }

    /// <summary>Where both lags stand at a time, in the signal's unit.</summary>
    private readonly record struct State(double Time, double Cell, double Signal)
    {
        public static State AtRest(double time, double signal) => new(time, signal, signal);
    }

    /// <summary>The shares of an earlier state that are still left in the present one.</summary>
    private readonly record struct Memory(double CellInCell, double CellInSignal, double SignalInSignal);
}
