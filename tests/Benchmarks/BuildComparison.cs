namespace Calorimetry.Benchmarks;

/// <summary>
/// Two published builds on the same commands. They take turns, and each pair of times gives a ratio, so that
/// a change in the machine's speed cancels.
/// </summary>
internal static class BuildComparison
{
    private const int Pairs = 61;

    /// <summary>Each build keeps its own start-up profile, which a first run writes.</summary>
    private const string CacheVariable = "XDG_DATA_HOME";

    public static string Table(Product first, Product second)
    {
        using var firstWorkspace = Workspace();
        using var secondWorkspace = Workspace();
        string[][] commands =
        [
            ["process", "--force", "mea-30"],
            ["advise", "mea-30"],
            ["limit", Repository.PathOf("runs/thesis/2mp-40-10bar/curve.csv")],
        ];
        string Row(string[] command) =>
            Compare(
                command[0],
                () => Seconds(first, firstWorkspace, command),
                () => Seconds(second, secondWorkspace, command)
            );

        return Markdown.Table(
            "Command | First | Second | Second over first | Quartiles",
            commands.Select(Row)
        );
    }

    private static Scratch Workspace()
    {
        var scratch = new Scratch();
        PeerComparison.FourteenHours(hertz: 1).Write(scratch.Root);
        return scratch;
    }

    private static double Seconds(Product product, Scratch workspace, string[] command)
    {
        Environment.SetEnvironmentVariable(CacheVariable, workspace["cache"]);
        return product.Run([.. command.Select(word => word == "mea-30" ? workspace[word] : word)]);
    }

    private static string Compare(string name, Func<double> first, Func<double> second)
    {
        var (firstTimes, secondTimes) = Turns.Take(Pairs, first, second);
        double[] ratios = [.. secondTimes.Zip(firstTimes, (b, a) => b / a).Order()];
        return $"`{name}` | {Statistics.Median(firstTimes):F2} s | {Statistics.Median(secondTimes):F2} s | "
            + $"{Statistics.Median(ratios):F2} | {ratios[Pairs / 4]:F2} to {ratios[3 * Pairs / 4]:F2}";
    }
}
