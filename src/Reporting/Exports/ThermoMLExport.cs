using System.Text;
using System.Xml;
using System.Xml.Linq;
using Calorimetry.Fluids;
using Calorimetry.Processing;

namespace Calorimetry.Reporting;

/// <summary>
/// ThermoML has no loading, so it is written as the amount ratio of CO₂ to a "solvent" that lists the amines alone.
/// Enthalpies are per mole of CO₂, with their thermodynamic sign.
/// </summary>
internal sealed class ThermoMLExport
{
    private const string Loading = "Amount ratio of solute to solvent";

    private static readonly XNamespace Space = "http://www.iupac.org/namespaces/ThermoML";

    private readonly List<(string Name, string? Formula)> compounds = [];

    public static byte[] Write(List<NamedResult> runs)
    {
        var export = new ThermoMLExport();
        var sets = runs.SelectMany(export.DataSets).ToList();
        if (sets.Count == 0)
        {
            throw new InputException(
                "nothing-to-export",
                "ThermoML holds absorption and density runs, and there are none here, so nothing was written. Export calibrations as xlsx, latex or csv."
            );
        }

        sets.Index().ToList().ForEach(set => set.Item.AddFirst(E("nPureOrMixtureDataNumber", set.Index + 1)));
        var report = E(
            "DataReport",
            E("Version", E("nVersionMajor", 4), E("nVersionMinor", 0)),
            E(
                "Citation",
                E("eType", "unspecified"),
                E("sTitle", runs is [var only] ? only.Title : "Flow-calorimetry results"),
                E(
                    "sAbstract",
                    string.Join(' ', runs.Select(run => $"{run.Title}: {MethodsParagraph.Of(run.Result)}"))
                )
            ),
            export.compounds.Select(
                (c, i) =>
                    E(
                        "Compound",
                        E("nCompIndex", i + 1),
                        E("sCommonName", c.Name),
                        c.Formula is null ? null : E("sFormulaMolec", c.Formula)
                    )
            ),
            sets
        );
        using var stream = new MemoryStream();
        using (
            var writer = XmlWriter.Create(
                stream,
                new()
                {
                    Indent = true,
                    NewLineChars = "\n",
                    Encoding = new UTF8Encoding(false),
                }
            )
        )
        {
            report.Save(writer);
        }

        return stream.ToArray();
    }

    private static XElement E(string name, params object?[] content) =>
        new(Space + name, content.Select(item => item is string text ? XmlText.Legal(text) : item));

    /// <summary>A value rounded to the second digit of its uncertainty, and the number of its digits.</summary>
    private static (string Value, int Digits, string U) Rounded(Measured measured)
    {
        var (value, u) = Rounding.Pair(measured.Value, measured.U);
        return (value, Math.Max(1, value.TrimStart('-', '0', '.').Count(char.IsAsciiDigit)), u);
    }

    private static XElement Constraint(
        string type,
        string name,
        Measured? measured,
        double scale,
        XElement? compound = null,
        XElement? solvent = null
    )
    {
        var (value, digits, u) = Rounded(new(scale * measured?.Value ?? 0, scale * measured?.U ?? 0));
        return E(
            "Constraint",
            E("ConstraintID", E("ConstraintType", E(type, name)), compound),
            solvent,
            E("nConstraintValue", value),
            E("nConstrDigits", digits),
            E("ConstrUncertainty", E("nStdUncertValue", u))
        );
    }

    private static XElement Property(
        string group,
        string name,
        string method,
        XElement? compound,
        XElement? solvent
    ) =>
        E(
            "Property",
            E("nPropNumber", 1),
            E(
                "Property-MethodID",
                E("PropertyGroup", E(group, E("ePropName", name), E("sMethodName", method))),
                compound
            ),
            E("PropPhaseID", E("ePropPhase", "Liquid")),
            E("ePresentation", "Direct value, X"),
            solvent,
            E(
                "CombinedUncertainty",
                E("nCombUncertAssessNum", 1),
                E("eCombUncertEvalMethod", "Propagation of evaluated standard uncertainties"),
                E("nCombUncertLevOfConfid", 95)
            )
        );

    private static XElement Value(Measured measured)
    {
        var (value, digits, u) = Rounded(measured);
        return E(
            "PropertyValue",
            E("nPropNumber", 1),
            E("nPropValue", value),
            E("nPropDigits", digits),
            E(
                "CombinedUncertainty",
                E("nCombUncertAssessNum", 1),
                E("nCombStdUncertValue", u),
                E("nCombExpandUncertValue", Rounding.Pair(0, measured.Expanded).Uncertainty)
            )
        );
    }

    private XElement Compound(string name, string? formula = null)
    {
        compounds.AddRange(compounds.Contains((name, formula)) ? [] : [(name, formula)]);
        return E("nCompIndex", compounds.IndexOf((name, formula)) + 1);
    }

    private XElement AmineIndex(string name) =>
        Amine.Find(name) is { } known ? Compound(known.Name, known.Formula) : Compound(name);

    private IEnumerable<XElement> DataSets(NamedResult run)
    {
        var result = run.Result;
        string Method(string method) =>
            result.Simulated ? $"Simulated data, not a measurement: {method}" : method;
        XElement[] State() =>
            [
                Constraint("eTemperature", "Temperature, K", result.Temperature, 1),
                Constraint("ePressure", "Pressure, kPa", result.Pressure, 100),
            ];
        XElement Set(IEnumerable<XElement> components, XElement property, bool gas, params object?[] rest) =>
            E(
                "PureOrMixtureData",
                components.Select(index => E("Component", index)),
                E("sContributor", run.Title),
                property,
                E("PhaseID", E("ePhase", "Liquid")),
                gas ? E("PhaseID", E("ePhase", "Gas")) : null,
                State(),
                rest
            );
        foreach (var sample in result.Densities ?? [])
        {
            yield return Set(
                [Compound(sample.Sample)],
                Property("VolumetricProp", "Mass density, kg/m3", Method("Vibrating tube"), null, null),
                false,
                E("NumValues", Value(sample.Density))
            );
        }

        if (result.SolubilityLimit is null)
        {
            yield break;
        }

        var stated = result.Solvent?.Amines ?? [];
        XElement co2 = Compound("carbon dioxide", "CO2"),
            water = Compound("water", "H2O");
        XElement[] amines =
            stated.Count > 0
                ? [.. stated.Select(amine => AmineIndex(amine.Name))]
                : [Compound($"the amine of {run.Name}")];
        XElement[] Composition() =>
            [
                .. stated.Select(
                    (amine, i) =>
                        Constraint(
                            "eSolventComposition",
                            "Solvent: Mass fraction",
                            amine.MassFraction,
                            1,
                            amines[i],
                            E("Solvent", amines, water)
                        )
                ),
            ];
        var points = (result.Points ?? [])
            .SelectMany(p =>
                p is { Loading: { } x, EnthalpyPerCo2: { } h, Outlier: false }
                    ? new[] { (Loading: Rounded(x), Enthalpy: h, x.Value) }
                    : []
            )
            .OrderBy(p => p.Value);
        yield return Set(
            [co2, .. amines, water],
            Property(
                "ExcessPartialApparentEnergyProp",
                "Molar enthalpy of solution, kJ/mol",
                Method("Flow calorimetry, per mole of CO2 supplied"),
                co2,
                E("Solvent", amines, water)
            ),
            false,
            Composition(),
            E(
                "Variable",
                E("nVarNumber", 1),
                E("VariableID", E("VariableType", E("eComponentComposition", Loading)), co2),
                E("Solvent", amines),
                E("VarUncertainty", E("nUncertAssessNum", 1))
            ),
            points.Select(p =>
                E(
                    "NumValues",
                    E(
                        "VariableValue",
                        E("nVarNumber", 1),
                        E("nVarValue", p.Loading.Value),
                        E("nVarDigits", p.Loading.Digits),
                        E("VarUncertainty", E("nUncertAssessNum", 1), E("nStdUncertValue", p.Loading.U))
                    ),
                    Value(p.Enthalpy)
                )
            )
        );
        if (result.SolubilityLimit.Measured is { } limit)
        {
            yield return Set(
                [co2, .. amines, water],
                Property(
                    "CompositionAtPhaseEquilibrium",
                    Loading,
                    Method("Flow calorimetry, from the corner of the enthalpy curve"),
                    co2,
                    E("Solvent", amines)
                ),
                true,
                Composition(),
                E("NumValues", Value(limit))
            );
        }
    }
}
