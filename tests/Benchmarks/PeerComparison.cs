namespace Calorimetry.Benchmarks;

/// <summary>Whole processes, start-up included, against peer.py on one simulated 14-hour run.</summary>
internal static class PeerComparison
{
    private const int Repeats = 11;
    private const int HeaderLinesOfLog = 9;
    private const string Python = "/usr/bin/python3";

    /// <summary>Fourteen steps, with the pumps logged every five seconds.</summary>
    public static Campaign FourteenHours(double hertz) =>
        new(Seed: 14)
        {
            Rig = new() { Interval = 1 / hertz },
            StepSeconds = 3420,
            Loadings = [0.3, 0.92, 0.55, 1.1, 0.18, 0.72, 0.42, 0.84, 0.64, 1.22, 0.48, 1.0, 0.24, 0.76],
        };

    public static string Table(Product product) =>
        Markdown.Table([Row(product, hertz: 1), Row(product, hertz: 10)]);

    private static Cell[] Row(Product product, double hertz)
    {
        using var scratch = new Scratch();
        FourteenHours(hertz).Write(scratch.Root);
        string[] ourArguments = ["process", "--force", scratch["mea-30"]];
        string[] peerArguments = [Repository.PathOf("tests/Benchmarks/peer.py"), scratch["mea-30"]];

        var turns = Turns.Take(
            Repeats,
            first: () => product.Run(ourArguments),
            second: () => Product.Seconds(Python, peerArguments)
        );

        double ourSeconds = Statistics.Median(turns.First);
        double peerSeconds = Statistics.Median(turns.Second);
        double ratio = ourSeconds / peerSeconds;
        int rows = File.ReadLines(scratch["mea-30/calorimeter.txt"]).Count() - HeaderLinesOfLog;
        double ourMegabytes = Product.Megabytes(product.Executable, ourArguments);
        double peerMegabytes = Product.Megabytes(Python, peerArguments);
        return
        [
            new("Rate", $"{hertz} Hz"),
            new("Rows", $"{rows}"),
            new("calorimetry", $"{ourSeconds:F2} s"),
            new("Peer", $"{peerSeconds:F2} s"),
            new("Ratio", $"{ratio:F2}"),
            new("Memory", $"{ourMegabytes:F0} MB"),
            new("Peer's memory", $"{peerMegabytes:F0} MB"),
        ];
    }
}
