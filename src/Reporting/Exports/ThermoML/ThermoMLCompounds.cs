namespace Calorimetry.Reporting;

/// <param name="Index">Counted from 1; the data sets refer to a compound by it.</param>
internal sealed record ThermoMLCompound(int Index, string Name, string? Formula);

/// <summary>The compounds of one file, each listed once, in order of first use.</summary>
internal sealed class ThermoMLCompounds
{
    private readonly List<ThermoMLCompound> compounds = [];

    public IReadOnlyList<ThermoMLCompound> All => compounds;

    public ThermoMLCompound Include(string name, string? formula = null)
    {
        if (compounds.Find(compound => compound.Name == name && compound.Formula == formula) is { } listed)
        {
            return listed;
        }

        var added = new ThermoMLCompound(compounds.Count + 1, name, formula);
        compounds.Add(added);
        return added;
    }
}
