using System.Text.Json;

namespace Calorimetry.Fluids;

/// <summary>
/// Reads Data/helmholtz-coefficients.json. It has one object for each fluid, with its source, its constants,
/// a list for each kind of term that it has, and its vapour-pressure equation.
/// </summary>
internal static class HelmholtzFile
{
    public static HelmholtzEquation Read(string key)
    {
        using var document = JsonDocument.Parse(Resources.Text("helmholtz-coefficients.json"));
        var fluid = document.RootElement.GetProperty(key);
        double criticalTemperature = fluid.Number("critical_temperature_K");
        var vapour = fluid.GetProperty("vapour_pressure");
        return new()
        {
            Source = fluid.GetProperty("source").GetString() ?? "",
            MolarMass = fluid.Number("molar_mass_kg_mol"),
            GasConstant = fluid.Number("gas_constant_J_mol_K"),
            CriticalMolarDensity = fluid.Number("critical_density_mol_m3"),
            CriticalTemperature = criticalTemperature,
            CriticalPressure = fluid.Number("critical_pressure_Pa"),
            MinTemperature = fluid.Number("triple_temperature_K"),
            MaxTemperature = fluid.Number("max_temperature_K"),
            MaxPressure = fluid.Number("max_pressure_Pa"),
            PowerTerms = fluid.Terms("power", Power),
            GaussianTerms = fluid.Terms("gaussian", Gaussian),
            CriticalTerms = fluid.Terms("critical", Critical),
            VapourPressure = new(
                criticalTemperature,
                vapour.Number("reducing_pressure_Pa"),
                vapour.Terms("terms", Vapour)
            ),
        };
    }

    private static PowerTerm Power(JsonElement term) =>
        new(N: term.Number("n"), D: term.Number("d"), T: term.Number("t"), L: term.Number("l"));

    private static GaussianTerm Gaussian(JsonElement term) =>
        new(
            N: term.Number("n"),
            D: term.Number("d"),
            T: term.Number("t"),
            Eta: term.Number("eta"),
            Epsilon: term.Number("epsilon"),
            Beta: term.Number("beta"),
            Gamma: term.Number("gamma")
        );

    private static CriticalTerm Critical(JsonElement term) =>
        new(
            N: term.Number("n"),
            SmallA: term.Number("a"),
            SmallB: term.Number("b"),
            Beta: term.Number("beta"),
            A: term.Number("A"),
            B: term.Number("B"),
            C: term.Number("C"),
            D: term.Number("D")
        );

    private static VapourPressureTerm Vapour(JsonElement term) =>
        new(N: term.Number("n"), T: term.Number("t"));

    private static double Number(this JsonElement parent, string name) =>
        parent.GetProperty(name).GetDouble();

    private static T[] Terms<T>(this JsonElement parent, string name, Func<JsonElement, T> read)
    {
        if (!parent.TryGetProperty(name, out var list))
        {
            return [];
        }

        var terms = new List<T>();
        foreach (var term in list.EnumerateArray())
        {
            terms.Add(read(term));
        }

        return [.. terms];
    }
}
