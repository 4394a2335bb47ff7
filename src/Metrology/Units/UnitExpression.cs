namespace Calorimetry.Metrology;

/// <summary>One factor of a unit: the "mol CO2" or the "kg⁻¹" of "mol CO2 kg⁻¹".</summary>
/// <param name="Spelt">As it was written, folded.</param>
/// <param name="Of">The words after it, which say what it is of.</param>
internal sealed record UnitTerm(Unit Unit, string Spelt, int Power, IReadOnlyList<string> Of);

/// <summary>A unit as the product of its terms, which <see cref="UnitGrammar"/> has read.</summary>
/// <param name="Factor">A power of ten in front, as in 10³ kg/m³.</param>
internal sealed record UnitExpression(IReadOnlyList<UnitTerm> Terms, double Factor = 1)
{
    /// <summary>The division was not written, as in "mL_min".</summary>
    public bool StrokeIsImplied { get; init; }

    public bool IsAnnotated => Terms.Any(term => term.Of.Count > 0);

    /// <summary>Null unless the unit is one term over another.</summary>
    public UnitTerm? Numerator => IsQuotient ? Terms.Single(term => term.Power > 0) : null;

    /// <inheritdoc cref="Numerator"/>
    public UnitTerm? Denominator => IsQuotient ? Terms.Single(term => term.Power < 0) : null;

    public Unit Unit
    {
        get
        {
            var unit = WithoutFactor();
            if (Factor == 1)
            {
                return unit;
            }

            string symbol = FormattableString.Invariant($"{Factor:G} {unit.Symbol}");
            return unit with { Symbol = symbol, Scale = unit.Scale * Factor };
        }
    }

    private bool IsQuotient => Terms is [{ Power: 1 }, { Power: -1 }] or [{ Power: -1 }, { Power: 1 }];

    private Unit WithoutFactor()
    {
        if (Terms is [{ Power: 1 } only])
        {
            return only.Unit;
        }

        if (Numerator is { } above && Denominator is { } below)
        {
            return Quotient(above.Unit, below);
        }

        var powers = Terms.Select(term => term.Power == 1 ? term.Unit.Symbol : $"{term.Unit}^{term.Power}");
        return new(string.Join(' ', powers), Dimension.Other, Scale: double.NaN);
    }

    private static Unit Quotient(Unit numerator, UnitTerm below)
    {
        var denominator = below.Unit;
        var dimension = DimensionOfQuotient(numerator.Dimension, denominator.Dimension);

        // The list knows cm³ as a spelling of mL, but a density written in g/cm³ is shown so.
        bool perCubicCentimetre = dimension == Dimension.Density && below.Spelt == "cm3";
        string per = perCubicCentimetre ? "cm³" : denominator.Symbol;
        return new($"{numerator.Symbol}/{per}", dimension, numerator.Scale / denominator.Scale)
        {
            Basis = dimension == Dimension.Ratio ? BasisOf(numerator.Dimension) : RatioBasis.Unstated,
        };
    }

    private static RatioBasis BasisOf(Dimension ofBoth) =>
        ofBoth switch
        {
            Dimension.Amount => RatioBasis.Mole,
            Dimension.Mass => RatioBasis.Mass,
            _ => RatioBasis.Volume,
        };

    private static Dimension DimensionOfQuotient(Dimension numerator, Dimension denominator) =>
        (numerator, denominator) switch
        {
            (Dimension.Amount, Dimension.Amount) => Dimension.Ratio,
            (Dimension.Mass, Dimension.Mass) => Dimension.Ratio,
            (Dimension.Volume, Dimension.Volume) => Dimension.Ratio,
            (Dimension.Volume, Dimension.Time) => Dimension.Flow,
            (Dimension.NormalVolume, Dimension.Time) => Dimension.NormalFlow,
            (Dimension.StandardVolume, Dimension.Time) => Dimension.StandardFlow,
            (Dimension.Mass, Dimension.Time) => Dimension.MassFlow,
            (Dimension.Amount, Dimension.Time) => Dimension.MolarFlow,
            (Dimension.Mass, Dimension.Volume) => Dimension.Density,
            (Dimension.Mass, Dimension.Amount) => Dimension.MolarMass,
            (Dimension.Amount, Dimension.Mass) => Dimension.AmountPerMass,
            (Dimension.Amount, Dimension.Volume) => Dimension.AmountPerVolume,
            (Dimension.Energy, Dimension.Time) => Dimension.Power,
            (Dimension.Energy, Dimension.Amount) => Dimension.MolarEnergy,
            (Dimension.Energy, Dimension.Mass) => Dimension.EnergyPerMass,
            (Dimension.Energy, Dimension.Volume) => Dimension.EnergyPerVolume,
            (Dimension.Voltage, Dimension.Power) => Dimension.VoltagePerPower,
            (Dimension.Power, Dimension.Power) => Dimension.PowerPerPower,
            (Dimension.Voltage or Dimension.Power, Dimension.Mass or Dimension.Amount) =>
                Dimension.NormalisedSignal,
            _ => Dimension.Other,
        };
}
