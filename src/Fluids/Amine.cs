namespace Calorimetry.Fluids;

/// <summary>An amine of known formula CcHhNnOo.</summary>
internal sealed record Amine(string Abbreviation, string Name, int C, int H, int N, int O)
{
    // The IUPAC abridged atomic weights, in g/mol.
    private const double Carbon = 12.011;
    private const double Hydrogen = 1.008;
    private const double Nitrogen = 14.007;
    private const double Oxygen = 15.999;

    /// <summary>In kg/mol, from the same atomic weights.</summary>
    public const double MolarMassOfWater = ((2 * Hydrogen) + Oxygen) / GramsPerKilogram;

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

    /// <summary>Only names that can mean nothing else: NMP, for one, is a pyrrolidone.</summary>
    private static readonly (string Abbreviation, string[] Names)[] OtherNames =
    [
        ("MEA", ["monoethanolamine", "ethanolamine", "2-aminoethan-1-ol"]),
        ("DEA", ["2,2'-iminodiethanol"]),
        ("TEA", ["2,2',2''-nitrilotriethanol"]),
        ("MDEA", ["methyldiethanolamine", "N-MDEA"]),
        ("AMP", ["2-amino-2-methylpropanol", "2-amino-2-methylpropan-1-ol", "aminomethylpropanol"]),
        ("2MP", ["2-MPD", "2-pipecoline"]),
        ("3MP", ["3-MPD", "3-pipecoline"]),
        ("4MP", ["4-MPD", "4-pipecoline"]),
        ("NMPD", ["1-methylpiperidine"]),
        ("DGA", ["diglycolamine"]),
        ("DEEA", ["diethylethanolamine", "N,N-diethylethanolamine", "diethylaminoethanol", "DEAE"]),
    ];

    private static readonly Dictionary<string, Amine> BySpelling = Index();

    /// <summary>In kg/mol.</summary>
    public double MolarMass =>
        ((Carbon * C) + (Hydrogen * H) + (Nitrogen * N) + (Oxygen * O)) / GramsPerKilogram;

    /// <summary>Such as C2H7NO.</summary>
    public string Formula => Atoms("C", C) + Atoms("H", H) + Atoms("N", N) + Atoms("O", O);

    /// <summary>Letter case, accents and punctuation do not matter: 2MP, 2-MP and "2 mp" are one.</summary>
    public static Amine? Find(string name) => BySpelling.GetValueOrDefault(LettersAndDigits(name));

    /// <summary>The same for every spelling of one amine, known or not.</summary>
    public static string Identity(string name) => Find(name)?.Abbreviation ?? Spelling.Fold(name);

    private static string LettersAndDigits(string name) =>
        string.Concat(Spelling.Fold(name).Where(c => char.IsLetterOrDigit(c) || c == '+'));

    private static Dictionary<string, Amine> Index()
    {
        var index = new Dictionary<string, Amine>();
        foreach (var amine in All)
        {
            string[] others = Array.Find(OtherNames, other => other.Abbreviation == amine.Abbreviation).Names
                ?? [];
            foreach (string name in others.Append(amine.Abbreviation).Append(amine.Name))
            {
                index.Add(LettersAndDigits(name), amine);
            }
        }

        return index;
    }

    private static string Atoms(string element, int count) =>
        count switch
        {
            0 => "",
            1 => element,
            _ => $"{element}{count}",
        };
}
