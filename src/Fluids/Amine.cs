namespace Calorimetry.Fluids;

/// <summary>An amine of known formula CcHhNnOo.</summary>
internal sealed record Amine(string Abbreviation, string Name, int C, int H, int N, int O)
{
    // The IUPAC abridged atomic weights, in g/mol.
    private const double Carbon = 12.011;
    private const double Hydrogen = 1.008;
    private const double Nitrogen = 14.007;
    private const double Oxygen = 15.999;

    public static IReadOnlyList<Amine> All { get; } =
    [
        new("MEA", "2-aminoethanol", C: 2, H: 7, N: 1, O: 1),
        new("DEA", "diethanolamine", C: 4, H: 11, N: 1, O: 2),
        new("TEA", "triethanolamine", C: 6, H: 15, N: 1, O: 3),
        new("MDEA", "N-methyldiethanolamine", C: 5, H: 13, N: 1, O: 2),
        new("AMP", "2-amino-2-methyl-1-propanol", C: 4, H: 11, N: 1, O: 1),
        new("PZ", "piperazine", C: 4, H: 10, N: 2, O: 0),
        new("2MP", "2-methylpiperidine", C: 6, H: 13, N: 1, O: 0),
        new("3MP", "3-methylpiperidine", C: 6, H: 13, N: 1, O: 0),
        new("4MP", "4-methylpiperidine", C: 6, H: 13, N: 1, O: 0),
        new("NMPD", "N-methylpiperidine", C: 6, H: 13, N: 1, O: 0),
        new("DGA", "2-(2-aminoethoxy)ethanol", C: 4, H: 11, N: 1, O: 2),
        new("DIPA", "diisopropanolamine", C: 6, H: 15, N: 1, O: 2),
        new("DEEA", "2-(diethylamino)ethanol", C: 6, H: 15, N: 1, O: 1),
    ];

    /// <summary>In kg/mol.</summary>
    public double MolarMass =>
        ((Carbon * C) + (Hydrogen * H) + (Nitrogen * N) + (Oxygen * O)) / GramsPerKilogram;

    /// <summary>Such as C2H7NO.</summary>
    public string Formula => Atoms("C", C) + Atoms("H", H) + Atoms("N", N) + Atoms("O", O);

    public static Amine? Find(string name) =>
        All.FirstOrDefault(amine =>
            amine.Abbreviation.Equals(name, StringComparison.OrdinalIgnoreCase)
            || amine.Name.Equals(name, StringComparison.OrdinalIgnoreCase)
        );

    private static string Atoms(string element, int count) =>
        count switch
        {
            0 => "",
            1 => element,
            _ => $"{element}{count}",
        };
}
