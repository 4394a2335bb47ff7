using CsCheck;

namespace Calorimetry.Tests;

public class QuantityLawTests
{
    private const double RoundingError = 1e-12;

    /// <summary>A pound-force on a square inch, in Pa.</summary>
    private const double Psi = 0.45359237 * 9.80665 / (0.0254 * 0.0254);

    /// <summary>From the definitions of the units, and not from the product's table.</summary>
    private static readonly WrittenUnit[] Definitions =
    [
        new(Dimension.Temperature, "K", 1),
        new(Dimension.Temperature, "°C", 1, Zero: 273.15),
        new(Dimension.Temperature, "deg C", 1, Zero: 273.15),
        new(Dimension.Temperature, "°F", 1 / 1.8, Zero: 273.15 - (32 / 1.8)),
        new(Dimension.Pressure, "Pa", 1),
        new(Dimension.Pressure, "hPa", 100),
        new(Dimension.Pressure, "kPa", 1000),
        new(Dimension.Pressure, "MPa", 1_000_000),
        new(Dimension.Pressure, "mbar", 100),
        new(Dimension.Pressure, "bar", 100_000),
        new(Dimension.Pressure, "barg", 100_000, Zero: 101_325),
        new(Dimension.Pressure, "atm", 101_325),
        new(Dimension.Pressure, "Torr", 133.32236842105263),
        new(Dimension.Pressure, "psi", Psi),
        new(Dimension.Pressure, "psig", Psi, Zero: 101_325),
        new(Dimension.Time, "ns", 1e-9),
        new(Dimension.Time, "µs", 1e-6),
        new(Dimension.Time, "ms", 0.001),
        new(Dimension.Time, "s", 1),
        new(Dimension.Time, "min", 60),
        new(Dimension.Time, "heures", 60 * 60),
        new(Dimension.Time, "d", 86_400),
        new(Dimension.Voltage, "V", 1),
        new(Dimension.Voltage, "mV", 0.001),
        new(Dimension.Voltage, "μV", 1e-6),
        new(Dimension.Voltage, "nV", 1e-9),
        new(Dimension.Power, "J/s", 1),
        new(Dimension.Power, "mW", 0.001),
        new(Dimension.Power, "uW", 1e-6),
        new(Dimension.Volume, "m³", 1),
        new(Dimension.Volume, "L", 0.001),
        new(Dimension.Volume, "cc", 1e-6),
        new(Dimension.Flow, "mL/min", 1e-6 / 60),
        new(Dimension.Flow, "µL s-1", 1e-9),
        new(Dimension.Flow, "L per hour", 0.001 / 3600),
        new(Dimension.Mass, "kg", 1),
        new(Dimension.Mass, "g", 0.001),
        new(Dimension.Mass, "mg", 1e-6),
        new(Dimension.Density, "g/cm3", 1000),
        new(Dimension.Density, "kg·m⁻³", 1),
        new(Dimension.Density, "g_per_L", 1),
        new(Dimension.MolarMass, "g/mol", 0.001),
        new(Dimension.MolarMass, "kg/mol", 1),
        new(Dimension.MolarEnergy, "J/mol", 1),
        new(Dimension.MolarEnergy, "kJ·mol⁻¹", 1000),
        new(Dimension.MolarEnergy, "kcal/mol", 4184),
        new(Dimension.VoltagePerPower, "µV/mW", 0.001),
        new(Dimension.PowerPerPower, "mW/W", 0.001),
        new(Dimension.Ratio, "mol/mol", 1),
        new(Dimension.Ratio, "wt%", 0.01),
    ];

    private static readonly Gen<WrittenUnit> Units = Gen.OneOf(Definitions);

    /// <summary>Always with four decimals, since three after a comma would be ambiguous.</summary>
    private static readonly Gen<WrittenNumber> Numbers = Gen.Select(
        Gen.Int[1, 9_999_999],
        Gen.OneOf(".", ","),
        (digits, mark) => new WrittenNumber(digits / 10_000.0, $"{digits / 10_000}{mark}{digits % 10_000:D4}")
    );

    private static readonly Gen<Statement> Statements = Gen.Select(
        Numbers,
        Gen.OneOf("±", " ± ", " +/- ", "+-"),
        Numbers,
        Units,
        (value, plusMinus, u, unit) => new Statement(value, plusMinus, u, unit)
    );

    [Fact]
    public void A_value_in_any_unit_gives_SI_and_no_uncertainty() =>
        Law.HoldsFor(Gen.Select(Numbers, Gen.OneOf("", " ", "\u00a0"), Units), drawn =>
        {
            var (number, space, unit) = drawn;
            var quantity = Quantity.Parse($"{number}{space}{unit}", unit.Dimension);
            Check.Near(unit.ToSI(number), quantity.Value, RoundingError);
            Assert.Null(quantity.U);
        });

    [Fact]
    public void The_unit_may_follow_either_number_or_both() => Law.HoldsFor(Statements, statement =>
        {
            var (value, plusMinus, u, unit) = statement;
            string[] spellings =
            [
                $"{value}{plusMinus}{u} {unit}",
                $"({value}{plusMinus}{u}) {unit}",
                $"{value} {unit}{plusMinus}{u}",
                $"{value} {unit}{plusMinus}{u} {unit}",
            ];
            foreach (string text in spellings)
            {
                var quantity = Quantity.Parse(text, unit.Dimension);
                Check.Near(unit.ToSI(value), quantity.Value, RoundingError);
                Check.Near(u.Number * unit.Size, quantity.U, RoundingError);
            }
        });

    [Fact]
    public void An_uncertainty_in_another_unit_of_the_dimension_is_a_difference_and_any_other_is_refused() =>
        Law.HoldsFor(Statements, statement =>
        {
            var (value, plusMinus, u, unit) = statement;
            foreach (var unitOfU in Definitions)
            {
                string text = $"{value} {unit}{plusMinus}{u} {unitOfU}";
                bool isOtherBasis = unit.Dimension == Dimension.Ratio && unitOfU != unit;
                if (unitOfU.Dimension == unit.Dimension && !isOtherBasis)
                {
                    Check.Near(
                        u.Number * unitOfU.Size,
                        Quantity.Parse(text, unit.Dimension).U,
                        RoundingError
                    );
                }
                else
                {
                    Check.Refused(
                        () =>
                            Quantity.Parse(
                                text,
                                Enum.GetValues<Dimension>().Except([Dimension.Other]).ToArray()
                            ),
                        "wrong-unit"
                    );
                }
            }
        });

    [Fact]
    public void A_percentage_is_of_the_size_of_the_value_unless_its_scale_has_a_zero_of_its_own() =>
        Law.HoldsFor(Gen.Select(Statements, Gen.OneOf("", "-", "−")), drawn =>
        {
            var ((value, plusMinus, percent, unit), sign) = drawn;
            string text = $"{sign}{value} {unit}{plusMinus}{percent} %";
            if (unit.Zero != 0)
            {
                Check.Refused(() => Quantity.Parse(text, unit.Dimension), "ambiguous-uncertainty");
                return;
            }

            var quantity = Quantity.Parse(text, unit.Dimension);
            Check.Near(value.Number * unit.Size * percent.Number / 100, quantity.U, RoundingError);
        });

    [Fact]
    public void Garbage_is_refused_with_a_diagnostic_or_read_as_a_finite_quantity()
    {
        var fragments = Gen.OneOf(
            "1|25|0.5|1,500|,|.|e|e9|e999|-|−|+|±|+/-|(|)| |%|K|bar|mL|/|min|-1|^|°|٣|９|NaN|∞|\n|\0".Split(
                '|'
            )
        );
        var garbled = fragments.Array[0, 6].Select(parts => string.Concat(parts));
        var afterNumber = Gen.Select(Numbers, garbled, (number, rest) => $"{number}{rest}");
        var texts = Gen.OneOf(Gen.String, garbled, afterNumber).Array[10];
        Law.HoldsFor(
            Gen.Select(texts, Gen.Enum<Dimension>().Where(dimension => dimension != Dimension.Other)),
            drawn =>
            {
                var (batch, dimension) = drawn;
                Assert.All(batch, text => AssertRefusedOrFinite(text, dimension));
            }
        );
    }

    [Fact]
    public void The_example_of_every_dimension_is_a_quantity_of_it() =>
        Assert.All(Enum.GetValues<Dimension>().Except([Dimension.Other]).ToArray(), dimension =>
            Assert.Equal(dimension, Quantity.Parse(Quantity.Example(dimension), dimension).Unit.Dimension)
        );

    private static void AssertRefusedOrFinite(string text, Dimension dimension)
    {
        try
        {
            var quantity = Quantity.Parse(text, dimension);
            Assert.True(double.IsFinite(quantity.Value));
            Assert.InRange(quantity.U ?? 0, 0, double.MaxValue);
            Assert.Equal(dimension, quantity.Unit.Dimension);
        }
        catch (InputException refusal)
        {
            string[] codes =
            [
                "bad-quantity",
                "ambiguous-number",
                "ambiguous-uncertainty",
                "missing-unit",
                "wrong-unit",
            ];
            Assert.Contains(Assert.Single(refusal.Diagnostics).Code, codes);
        }
    }

    /// <param name="Size">Of one unit, in SI.</param>
    /// <param name="Zero">Where its scale begins, in SI.</param>
    private sealed record WrittenUnit(Dimension Dimension, string Symbol, double Size, double Zero = 0)
    {
        public double ToSI(WrittenNumber value) => Zero + (value.Number * Size);

        public override string ToString() => Symbol;
    }

    private sealed record WrittenNumber(double Number, string Text)
    {
        public override string ToString() => Text;
    }

    private sealed record Statement(WrittenNumber Value, string PlusMinus, WrittenNumber U, WrittenUnit Unit);
}
