namespace Calorimetry.Benchmarks;

/// <summary>
/// The seconds of two jobs that take turns, so that a change in the machine's speed meets both.
/// </summary>
internal sealed record Turns(List<double> First, List<double> Second)
{
    public static Turns Take(int pairs, Func<double> first, Func<double> second)
    {
        // To warm the caches.
        first();
        second();

        var turns = new Turns([], []);
        for (int pair = 0; pair < pairs; pair++)
        {
            turns.First.Add(first());
            turns.Second.Add(second());
        }

        return turns;
    }
}
