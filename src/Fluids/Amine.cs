namespace Calorimetry.Fluids;

/// <summary>An amine of known formula CcHhNnOo.</summary>
internal sealed record Amine(string Abbreviation, string Name, int C, int H, int N, int O)
{
    public static IReadOnlyList<Amine> All { get; } =
    [
        new("MEA", "2-aminoethanol", 2, 7, 1, 1),
        new("DEA", "diethanolamine", 4, 11, 1, 2),
        new("TEA", "triethanolamine", 6, 15, 1, 3),
        new("MDEA", "N-methyldiethanolamine", 5, 13, 1, 2),
        new("AMP", "2-amino-2-methyl-1-propanol", 4, 11, 1, 1),
        new("PZ", "piperazine", 4, 10, 2, 0),
        new("2MP", "2-methylpiperidine", 6, 13, 1, 0),
        new("3MP", "3-methylpiperidine", 6, 13, 1, 0),
        new("4MP", "4-methylpiperidine", 6, 13, 1, 0),
        new("NMPD", "N-methylpiperidine", 6, 13, 1, 0),
        new("DGA", "2-(2-aminoethoxy)ethanol", 4, 11, 1, 2),
        new("DIPA", "diisopropanolamine", 6, 15, 1, 2),
        new("DEEA", "2-(diethylamino)ethanol", 6, 15, 1, 1),
    ];

    /// <summary>In kg/mol, from the IUPAC abridged atomic weights.</summary>
    public double MolarMass => ((12.011 * C) + (1.008 * H) + (14.007 * N) + (15.999 * O)) / 1000;

    public string Formula =>
        string.Concat(
            new[] { ('C', C), ('H', H), ('N', N), ('O', O) }.Select(atom =>
                atom.Item2 switch
                {
                    0 => "",
                    1 => $"{atom.Item1}",
                    var n => $"{atom.Item1}{n}",
                }
            )
        );

    public static Amine? Find(string name) =>
        All.FirstOrDefault(amine =>
            amine.Abbreviation.Equals(name, StringComparison.OrdinalIgnoreCase)
            || amine.Name.Equals(name, StringComparison.OrdinalIgnoreCase)
        );
}
