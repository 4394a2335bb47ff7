using System.Xml.Linq;
using Calorimetry.Processing;

namespace Calorimetry.Reporting;

/// <summary>Compounds and data sets as XML. The schema fixes the order of every element's children.</summary>
internal static class ThermoMLElements
{
    private const double KilopascalsPerBar = 100;
    private const int ConfidencePercent = 95;

    /// <summary>A data set has one property, one variable and one assessment of uncertainty.</summary>
    private const int TheOnlyOne = 1;

    private static readonly XNamespace Space = "http://www.iupac.org/namespaces/ThermoML";

    /// <summary>Content that is null is left out.</summary>
    public static XElement Element(string name, params object?[] content) =>
        new(Space + name, content.Select(item => item is string text ? XmlText.Legal(text) : item));

    public static XElement Compound(ThermoMLCompound compound) =>
        Element(
            "Compound",
            Index(compound),
            Element("sCommonName", compound.Name),
            compound.Formula is null ? null : Element("sFormulaMolec", compound.Formula)
        );

    public static XElement DataSet(ThermoMLDataSet set, int number, NamedResult run) =>
        Element(
            "PureOrMixtureData",
            Element("nPureOrMixtureDataNumber", number),
            set.Components.Select(compound => Element("Component", Index(compound))),
            Element("sContributor", run.Title),
            Property(set.Property, run.Result.Simulated),
            Phase("Liquid"),
            set.HasGasPhase ? Phase("Gas") : null,
            State("eTemperature", "Temperature, K", set.Temperature ?? run.Result.Temperature, scale: 1),
            State("ePressure", "Pressure, kPa", set.Pressure ?? run.Result.Pressure, KilopascalsPerBar),
            set.MassFractions.Select(MassFraction),
            set.Variable is null ? null : Variable(set.Variable),
            set.Values.Select(Values)
        );

    private static XElement Index(ThermoMLCompound compound) => Element("nCompIndex", compound.Index);

    private static XElement Solvent(IEnumerable<ThermoMLCompound> compounds) =>
        Element("Solvent", compounds.Select(Index));

    private static XElement Phase(string phase) => Element("PhaseID", Element("ePhase", phase));

    private static XElement Property(ThermoMLProperty property, bool simulated)
    {
        string method = simulated ? $"Simulated data, not a measurement: {property.Method}" : property.Method;
        var group = Element(
            property.Group,
            Element("ePropName", property.Name),
            Element("sMethodName", method)
        );
        var solute = property.Solute is null ? null : Index(property.Solute);
        var uncertainty = Element(
            "CombinedUncertainty",
            Element("nCombUncertAssessNum", TheOnlyOne),
            Element("eCombUncertEvalMethod", "Propagation of evaluated standard uncertainties"),
            Element("nCombUncertLevOfConfid", ConfidencePercent)
        );
        return Element(
            "Property",
            Element("nPropNumber", TheOnlyOne),
            Element("Property-MethodID", Element("PropertyGroup", group), solute),
            Element("PropPhaseID", Element("ePropPhase", "Liquid")),
            Element("ePresentation", "Direct value, X"),
            property.Solvent is null ? null : Solvent(property.Solvent),
            uncertainty
        );
    }

    private static XElement State(string type, string name, Measured? stated, double scale)
    {
        var known = stated ?? new Measured(0, 0);
        var scaled = new Measured(scale * known.Value, scale * known.U);
        return Constraint(Element(type, name), scaled);
    }

    private static XElement MassFraction(ThermoMLMassFraction fraction)
    {
        var type = Element("eSolventComposition", "Solvent: Mass fraction");
        return Constraint(type, fraction.Value, Index(fraction.Compound), Solvent(fraction.Solvent));
    }

    private static XElement Constraint(
        XElement type,
        Measured value,
        XElement? compound = null,
        XElement? solvent = null
    )
    {
        var rounded = Rounded.Of(value);
        return Element(
            "Constraint",
            Element("ConstraintID", Element("ConstraintType", type), compound),
            solvent,
            Element("nConstraintValue", rounded.Value),
            Element("nConstrDigits", rounded.Digits),
            Element("ConstrUncertainty", Element("nStdUncertValue", rounded.U))
        );
    }

    private static XElement Variable(ThermoMLVariable variable)
    {
        var type = Element("VariableType", Element("eComponentComposition", variable.Name));
        return Element(
            "Variable",
            Element("nVarNumber", TheOnlyOne),
            Element("VariableID", type, Index(variable.Solute)),
            Solvent(variable.Solvent),
            Element("VarUncertainty", Element("nUncertAssessNum", TheOnlyOne))
        );
    }

    private static XElement Values(ThermoMLValue value)
    {
        var variable = value.Variable is null ? null : VariableValue(value.Variable);
        return Element("NumValues", variable, PropertyValue(value.Property));
    }

    private static XElement VariableValue(Measured value)
    {
        var rounded = Rounded.Of(value);
        var uncertainty = Element(
            "VarUncertainty",
            Element("nUncertAssessNum", TheOnlyOne),
            Element("nStdUncertValue", rounded.U)
        );
        return Element(
            "VariableValue",
            Element("nVarNumber", TheOnlyOne),
            Element("nVarValue", rounded.Value),
            Element("nVarDigits", rounded.Digits),
            uncertainty
        );
    }

    private static XElement PropertyValue(Measured value)
    {
        var rounded = Rounded.Of(value);
        var uncertainty = Element(
            "CombinedUncertainty",
            Element("nCombUncertAssessNum", TheOnlyOne),
            Element("nCombStdUncertValue", rounded.U),
            Element("nCombExpandUncertValue", Rounding.Pair(0, value.Expanded).Uncertainty)
        );
        return Element(
            "PropertyValue",
            Element("nPropNumber", TheOnlyOne),
            Element("nPropValue", rounded.Value),
            Element("nPropDigits", rounded.Digits),
            uncertainty
        );
    }

    /// <summary>A value rounded to the second digit of its uncertainty.</summary>
    /// <param name="Digits">How many significant digits the value then has.</param>
    private sealed record Rounded(string Value, int Digits, string U)
    {
        public static Rounded Of(Measured measured)
        {
            var (value, u) = Rounding.Pair(measured.Value, measured.U);
            int significant = value.TrimStart('-', '0', '.').Count(char.IsAsciiDigit);
            return new Rounded(value, Math.Max(1, significant), u);
        }
    }
}
