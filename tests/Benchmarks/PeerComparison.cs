namespace Calorimetry.Benchmarks;

/// <summary>Whole processes, start-up included, against peer.py on one simulated 14-hour run.</summary>
internal static class PeerComparison
{
    private const int Repeats = 11;

    /// <summary>Fourteen steps, with the pumps logged every five seconds.</summary>
    public static Campaign FourteenHours(double hertz) =>
        new(14)
        {
            Rig = new() { Interval = 1 / hertz },
            StepSeconds = 3420,
            Loadings = [0.3, 0.92, 0.55, 1.1, 0.18, 0.72, 0.42, 0.84, 0.64, 1.22, 0.48, 1.0, 0.24, 0.76],
        };

    public static string Table(Product product)
    {
        double[] rates = [1, 10];
        return Markdown.Table(
            "Rate | Rows | calorimetry | Peer | Ratio | Memory | Peer's memory",
            rates.Select(hertz =>
            {
                using var scratch = new Scratch();
                FourteenHours(hertz).Write(scratch.Root);
                string[] ours = ["process", "--force", scratch["mea-30"]],
                    peers = [Repository.PathOf("tests/Benchmarks/peer.py"), scratch["mea-30"]];
                var times = Enumerable
                    .Range(0, Repeats + 1)
                    .Select(_ => (Ours: product.Run(ours), Peer: Product.Seconds("/usr/bin/python3", peers)))
                    .ToList()
                    .Skip(1)
                    .ToList();
                double mine = Statistics.Median(times.Select(t => t.Ours)),
                    peer = Statistics.Median(times.Select(t => t.Peer));
                return $"{hertz} Hz | {File.ReadLines(scratch["mea-30/calorimeter.txt"]).Count() - 9} | {mine:F2} s | {peer:F2} s | {mine / peer:F2} | {Product.Megabytes(product.Executable, ours):F0} MB | {Product.Megabytes("/usr/bin/python3", peers):F0} MB";
            })
        );
    }
}
