using Calorimetry.WorkingFluids;

namespace Calorimetry.Validation;

/// <summary>A working-fluid model against its reference table. Errors are model minus reference, in the unit named or in %.</summary>
internal sealed record FluidStudy(string Against, string Unit, IReadOnlyList<double> Errors, int Refused)
{
    private const string Iapws = "IAPWS 2001";

    public static Dictionary<string, FluidStudy> All => Comparisons().ToDictionary();

    public double Rms => Math.Sqrt(Errors.Average(e => e * e));

    public double Worst => Errors.Max(Math.Abs);

    public static List<string[]> Data(string file) =>
        Repository.Rows($"tests/Validation/Data/working-fluids/{file}.csv");

    public static string Table()
    {
        var studies = All;
        string Error(FluidModel m) =>
            studies.TryGetValue(m.Name, out var s)
                ? $"rms {s.Rms:G2}, worst {s.Worst:G2} {s.Unit} ({s.Errors.Count} points, {s.Against})"
            : m.Coefficients == Coefficients.Unvalidated ? "no data"
            : "as its activity or pressure";
        static string Range(FluidModel m) =>
            string.Join(
                "; ",
                m.Inputs.Select(i =>
                        i.Variable == StateVariable.MassFraction
                            ? $"w({i.Of?.Split(" (")[0]}) {i.Range}"
                            : i.Range
                    )
                    .Append(m.Limits)
                    .OfType<string>()
            );
        return string.Join(
            '\n',
            FluidModel
                .All.GroupBy(m => (m.Source, m.Corrections))
                .Select(g =>
                    $"**{char.ToUpperInvariant(g.Key.Source[0])}{g.Key.Source[1..]}.** Corrections: {g.Key.Corrections}\n\n"
                    + Markdown.Table(
                        "Model | Coefficients | Range | Measured error",
                        g.Select(m =>
                            $"`{m.Name}` | {m.Coefficients.ToString().ToLowerInvariant()} | {Range(m)} | {Error(m)}"
                        )
                    )
                )
        );
    }

    private static IEnumerable<KeyValuePair<string, FluidStudy>> Comparisons()
    {
        const string Entropy = "kJ/(kg K)",
            Enthalpy = "kJ/kg";
        static FluidState At(string celsius, string w, string? kPa = null) =>
            new()
            {
                Kelvin = celsius.Number() + 273.15,
                MassFraction = w.Number(),
                Pascal = 1000 * kPa?.Number(),
            };
        static FluidState Salt(string celsius, string percent) =>
            new() { Kelvin = celsius.Number() + 273.15, MassFraction = percent.Number() / 100 };
        static IEnumerable<(FluidState, double)> Pitzer(string salt, double mass) =>
            Data("may2011-pitzer-298K")
                .Where(r => r[0] == salt)
                .Select(r =>
                    (
                        new FluidState
                        {
                            Kelvin = 298.15,
                            MassFraction = r[1].Number() * mass / (1000 + (r[1].Number() * mass)),
                        },
                        r[2].Number()
                    )
                );
        static IEnumerable<(FluidState, double)> Curve(string name) =>
            Data($"mesones2014-{name}")
                .Select(r => (new FluidState { MassFraction = r[0].Number() }, r[1].Number()));
        var (bubble, dew, superheated) = (
            Data("tillner-roth-friend1998-bubble"),
            Data("tillner-roth-friend1998-dew"),
            Data("tillner-roth-friend1998-superheated")
        );
        var boiling = Data("ally1987-vle")
            .FindAll(r => r[4].Length > 0 && !(r[0] == "92.4" && r[3] == "185"));
        var warmBubble = bubble.FindAll(r => r[0].Number() >= 0);
        return
        [
            Compare(
                "nh3-nascn-entropy",
                "its own table",
                Entropy,
                Data("njock2022-nh3-nascn-entropy").Select(r => (At(r[1], r[0]), r[2].Number()))
            ),
            Compare(
                "nh3-lino3-entropy",
                "its own table",
                Entropy,
                Data("njock2022-nh3-lino3-entropy").Select(r => (At(r[1], r[0]), r[2].Number()))
            ),
            Compare(
                "nh3-h2o-liquid-entropy",
                Iapws,
                Entropy,
                bubble.Select(r => (At(r[0], r[1]), r[4].Number()))
            ),
            Compare(
                "nh3-h2o-vapour-entropy",
                Iapws,
                Entropy,
                dew.Select(r => (At(r[0], r[1]), r[4].Number()))
            ),
            Compare(
                "nh3-h2o-superheated-entropy",
                Iapws,
                Entropy,
                superheated.Select(r => (At(r[0], r[2], r[1]), r[3].Number()))
            ),
            Compare(
                "nh3-h2o-gibbs-vapour-entropy",
                Iapws,
                Entropy,
                superheated.Select(r => (At(r[0], r[2], r[1]), r[3].Number() - (1.47159 * r[2].Number())))
            ),
            Compare(
                "nh3-h2o-gibbs-vapour-enthalpy",
                Iapws,
                Enthalpy,
                superheated.Select(r => (At(r[0], r[2], r[1]), r[4].Number() - (343.15 * r[2].Number())))
            ),
            Compare(
                "nh3-h2o-gibbs-liquid-entropy",
                $"{Iapws} from 0 °C",
                Entropy,
                warmBubble.Select(r => (At(r[0], r[1]), r[4].Number() - (0.16685 * r[1].Number())))
            ),
            Compare(
                "nh3-h2o-gibbs-liquid-enthalpy",
                $"{Iapws} from 0 °C",
                Enthalpy,
                warmBubble.Select(r => (At(r[0], r[1]), r[5].Number() - (34.3 * r[1].Number())))
            ),
            Compare(
                "ternary-nitrate-pressure",
                "measured",
                "%",
                boiling.Select(r => (Salt(r[3], r[0]), r[4].Number() * 101325 / 760))
            ),
            Compare(
                "ternary-nitrate-dew-point",
                "measured",
                "K",
                boiling.Select(r =>
                    (
                        Salt(r[3], r[0]),
                        MathNet.Numerics.FindRoots.OfFunction(
                            t => Solvent.Water.VapourPressure(t) - (r[4].Number() * 101325 / 760),
                            250,
                            400
                        )
                    )
                )
            ),
            .. ((string[])["", "-refit"]).Select(suffix =>
                Compare(
                    $"ternary-nitrate-enthalpy{suffix}",
                    "the report's",
                    "%",
                    Data("ally1987-enthalpy").Select(r => (Salt(r[1], r[0]), 1000 * r[3].Number()))
                )
            ),
            .. ((string[])["h2o-lino3", "nh3-lino3", "nh3-nascn", "libr-lino3-lii"]).Select(system =>
                Compare($"{system}-solubility", "measured", "K", Curve($"{system}-solubility"))
            ),
            .. ((string[])["nh3-lino3", "nh3-nascn"]).Select(system =>
                Compare($"{system}-enrtl-solubility", "measured", "K", Curve($"{system}-solubility"))
            ),
            Compare("h2o-lino3-liquac-refit-solubility", "measured", "K", Curve("h2o-lino3-solubility")),
            Compare("nh3-h2o-naoh-limit", "measured", "kg/kg", Curve("nh3-h2o-naoh-limit-288K")),
            Compare(
                "h2o-libr-enrtl-pressure",
                "Pátek and Klomfar",
                "%",
                Data("patek-klomfar2006-libr-pressure")
                    .Select(r =>
                        (
                            new FluidState { Kelvin = r[0].Number(), MassFraction = r[1].Number() },
                            1000 * r[2].Number()
                        )
                    )
            ),
            Compare(
                "h2o-licl-enrtl-activity",
                "Conde",
                "%",
                Data("conde2004-licl-water-activity")
                    .Select(r =>
                        (
                            new FluidState { Kelvin = r[0].Number(), MassFraction = r[1].Number() },
                            r[2].Number()
                        )
                    )
            ),
            Compare("h2o-lii-enrtl-activity", "Pitzer at 298 K", "%", Pitzer("LiI", 133.845)),
            .. ((string[])["enrtl", "liquac", "liquac-refit"]).Select(model =>
                Compare($"h2o-lino3-{model}-activity", "Pitzer at 298 K", "%", Pitzer("LiNO3", 68.946))
            ),
        ];
    }

    private static KeyValuePair<string, FluidStudy> Compare(
        string name,
        string against,
        string unit,
        IEnumerable<(FluidState State, double Reference)> points
    )
    {
        var (model, errors, refused) = (FluidModel.Find(name)!, new List<double>(), 0);
        foreach (var (state, reference) in points)
        {
            try
            {
                double value = model.Evaluate(state).Value;
                errors.Add(
                    unit == "%"
                        ? 100 * ((value / reference) - 1)
                        : Math.Round((value * model.Property.ShownPerSI) - reference, 12)
                );
            }
            catch (InputException)
            {
                refused++;
            }
        }

        return new(name, new(against, unit, errors, refused));
    }
}
