namespace Calorimetry.WorkingFluids;

/// <param name="MolarMass">In g/mol.</param>
internal sealed record Salt(string Name, double MolarMass)
{
    public static Salt LiBr { get; } = new("LiBr", 86.845);

    public static Salt LiCl { get; } = new("LiCl", 42.394);

    public static Salt LiI { get; } = new("LiI", 133.845);

    public static Salt LiNO3 { get; } = new("LiNO3", 68.946);

    public static Salt NaSCN { get; } = new("NaSCN", 81.072);

    /// <summary>In mol per kg of solvent, from the salt's mass fraction.</summary>
    public double Molality(double w) => GramsPerKilogram * w / ((1 - w) * MolarMass);

    public double MassFraction(double molality)
    {
        double grams = molality * MolarMass;
        return grams / (GramsPerKilogram + grams);
    }
}
