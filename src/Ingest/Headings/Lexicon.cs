using Calorimetry.Fluids;

namespace Calorimetry.Ingest;

/// <summary>What the words of a heading say: quantities first, then what qualifies them.</summary>
[Flags]
internal enum Sense : long
{
    /// <summary>A word that is known, and changes nothing: "of", "average", "value".</summary>
    None = 0,

    Time = 1L << 0,
    Temperature = 1L << 1,
    Pressure = 1L << 2,
    Flow = 1L << 3,
    Volume = 1L << 4,
    Signal = 1L << 5,
    Heat = 1L << 6,
    Enthalpy = 1L << 7,
    Loading = 1L << 8,
    Density = 1L << 9,
    Period = 1L << 10,
    Fraction = 1L << 11,
    Concentration = 1L << 12,

    Measured = 1L << 16,
    Calculated = 1L << 17,
    Reference = 1L << 18,
    SetPoint = 1L << 19,
    Integral = 1L << 20,
    Differential = 1L << 21,

    /// <summary>The difference of two values: a residual, a pressure drop.</summary>
    Deviation = 1L << 22,

    /// <summary>At standard or normal conditions.</summary>
    Standard = 1L << 23,

    /// <summary>Divided by the size of a sample.</summary>
    Normalised = 1L << 24,

    /// <summary>With a baseline taken off already.</summary>
    Net = 1L << 25,
    Baseline = 1L << 26,
    Gauge = 1L << 27,
    Absolute = 1L << 28,

    /// <summary>Of the room or of other equipment, not of the cell.</summary>
    Elsewhere = 1L << 29,
    Pump = 1L << 30,
    Cell = 1L << 31,

    /// <summary>A length of time, which is no clock.</summary>
    Interval = 1L << 32,

    /// <summary>Of the solvent before it is mixed.</summary>
    Lean = 1L << 33,

    /// <summary>An enthalpy or an energy of something other than dissolving or mixing.</summary>
    OtherProcess = 1L << 34,

    /// <summary>A transform of the quantity: its logarithm, its inverse, its square.</summary>
    Transformed = 1L << 35,
    ByMass = 1L << 36,
    ByMole = 1L << 37,
    ByVolume = 1L << 38,

    /// <summary>Tells the repeats of an experiment apart: a run, a day.</summary>
    Repeat = 1L << 39,
    Auxiliary = 1L << 40,

    Co2 = 1L << 44,
    Amine = 1L << 45,

    /// <summary>The amine with its water, for most; the amine alone, for some.</summary>
    Solvent = 1L << 46,
    Solution = 1L << 47,
    Water = 1L << 48,
    Ethanol = 1L << 49,

    AnyQuantity = (1L << 16) - 1,
    AnySubstance = Co2 | Amine | Solvent | Solution | Water | Ethanol,
}

/// <summary>
/// The words that headings are made of, in English, French, Spanish and German, as
/// <see cref="Spelling.Fold"/> spells them. A word that ends in * stands for all that begin so.
/// </summary>
internal static class Lexicon
{
    private static readonly (Sense Sense, string Words)[] Entries =
    [
        (Sense.Time, "time timestamp datetime date temps heure horodatage tiempo hora fecha"),
        (Sense.Time, "zeit uhrzeit datum elapsed epoch"),
        (Sense.Temperature, "temp temperatur* θ"),
        (Sense.Pressure, "pres press pressure* pression* presion* druck*"),
        (Sense.Flow, "flow* debit* caudal* flujo* durchfluss* fluss* volumenstrom strom forderrate"),
        (Sense.Volume, "vol vols volume volumes volumen"),
        (Sense.Signal, "heatflow signal senal thermopile hf warmestrom"),
        (Sense.Heat, "heat chaleur thermique calor warme"),
        (Sense.Enthalpy, "enthalp* entalp* dh solh dsolh hs hsol habs hdiss dissh he"),
        (Sense.Loading, "α alpha alfa charge carga beladung load*"),
        (Sense.Density, "density densite densidad dichte rho ρ volumique"),
        (Sense.Period, "period* schwingung* tau τ"),
        (Sense.Fraction, "fraction fraccion anteil massfraction molefraction"),
        (Sense.Concentration, "conc concentra* konzentration molal molality molarity composition content"),
        (Sense.Measured, "exp expt exptl experiment* meas measured mesure* medid* gemessen obs observed"),
        (Sense.Measured, "actual raw reading readings pv real reel"),
        (Sense.Calculated, "cal calc calcd calcul* comput* berechnet model* fit fitted pred predict*"),
        (
            Sense.Calculated,
            "sim simul* theo theor* correlat* smooth* interpol* estimated eos nrtl enrtl uniquac aspen"
        ),
        (Sense.Reference, "ref reference* lit literat* litterature published"),
        (Sense.SetPoint, "set setpoint sp consigne consigna target soll sollwert nominal"),
        (Sense.Integral, "int integral* integrated cumul*"),
        (Sense.Differential, "dif diff diffe* diferencial* partial partiel* isosteric increment* ∂"),
        (Sense.Differential, "deriv* slope instantaneous marginal hd qd qst"),
        (Sense.Deviation, "difference dev deviation resid* ecart abweichung drop ard aad bias"),
        (Sense.Standard, "standard* std stp ntp satp normal normaux normales norm cntp tpn"),
        (Sense.Standard, "cn estandar stpd qn"),
        (
            Sense.Normalised,
            "normalized normalised normalise normalizado normiert specifi* spezifisch* especific*"
        ),
        (Sense.Net, "net nette neta netto subtracted corrected corr corrig*"),
        (Sense.Baseline, "baseline base blank background"),
        (Sense.Gauge, "gauge gage relative manometric*"),
        (Sense.Gauge | Sense.Pressure, "uberdruck"),
        (Sense.Absolute, "abs absolut* absolu absolue"),
        (
            Sense.Elsewhere,
            "room ambient* ambiante amb ext extern* exterieur* lab labo* atm atmosph* baro* raum*"
        ),
        (Sense.Elsewhere, "outside rt piece umgebung* heater supply battery chiller sat saturation"),
        (Sense.Elsewhere, "bottle cylinder bouteille botella flasche detendeur"),
        (Sense.Pump, "pump pompe bomba pumpe syringe isco mfc jacket controller"),
        (Sense.Cell, "sample cell cellule celda zelle echantillon muestra probe calorimet* densimet*"),
        (Sense.Interval, "interval* remaining left timeout residence delay dt"),
        (Sense.Lean, "lean initial pauvre preload*"),
        (Sense.OtherProcess, "vap vapori* evapor* dilution dil protonation formation activation"),
        (Sense.OtherProcess, "apparent gibbs entrop* sensible regeneration reboiler fusion"),
        (Sense.Transformed, "ln log lg sqrt inverse reciprocal squared"),
        (Sense.ByMass, "mass massique masse masa masica masico weight wt massen gewicht gew"),
        (Sense.ByMole, "mol mole moles molar molaire molare molen stoffmengen"),
        (Sense.ByVolume, "volumetric"),
        (Sense.Repeat, "run day rep repeat replicate trial batch operator essai jour versuch"),
        (Sense.Auxiliary, "markers index analogue"),
        (Sense.Co2, "co2 gas gaz dioxide solute"),
        (Sense.Amine, "amin amine amines amina am alkanolamine"),
        (Sense.Solvent, "solvent solvant disolvente absorbent absorbant losungsmittel"),
        (Sense.Solution, "solution soln sol solucion disolucion losung liquid liq mixture mix melange"),
        (Sense.Water, "water h2o eau agua wasser"),
        (Sense.Ethanol, "ethanol etoh etanol"),
        (Sense.None, "of the in at for and with from by to de du des d la le l en a el del der von im bei"),
        (Sense.None, "per par por pro δ delta minus neg negative value values valeur mean average avg"),
        (Sense.None, "total tot overall rate taux ratio channel ch column no number nr series serie"),
        (Sense.None, "absorption absorbed absorcion dissolution dissolved mixing reaction released"),
        (Sense.None, "aqueous aq carbon rich excess exces this work data voltage tension spannung"),
        (Sense.None, "power puissance output flux furnace four ofen horno system utc local stamp unix"),
        (Sense.None, "duration duree dauer bheat diss rh sans unite sur reaktion aqueuse aqueux acuosa"),
        (Sense.None, "und dm programmed"),
        (Sense.None, "oscillation tube steady plateau exo endo up down name dimensionless isotherm isobar"),
    ];

    /// <summary>What a qualifier or a substance is glued to in "Hcalc", "ΔabsH" and "xEtOH".</summary>
    private static readonly string[] GluedSymbols =
    [
        "delta",
        "rho",
        "abs",
        "sol",
        "dh",
        "he",
        "h",
        "q",
        "x",
        "w",
        "p",
        "t",
        "n",
    ];

    /// <summary>The last parts of German compounds: "Lösungsenthalpie", "Massenanteil".</summary>
    private static readonly string[] CompoundEnds =
    [
        "enthalpie",
        "warme",
        "volumenstrom",
        "durchfluss",
        "fluss",
        "strom",
        "druck",
        "temperatur",
        "dichte",
        "anteil",
    ];

    private static readonly Dictionary<string, Sense> WholeWords = [];
    private static readonly List<(string Stem, Sense Sense)> Stems = [];

    static Lexicon()
    {
        foreach (var (sense, words) in Entries)
        {
            foreach (string word in words.Split(' '))
            {
                if (word.EndsWith('*'))
                {
                    Stems.Add((word[..^1], sense));
                }
                else
                {
                    WholeWords.Add(word, sense);
                }
            }
        }
    }

    /// <returns>Null for a word that is not known.</returns>
    public static Sense? Find(string word)
    {
        if (WholeWords.TryGetValue(word, out var sense))
        {
            return sense;
        }

        foreach (var (stem, ofStem) in Stems)
        {
            if (word.StartsWith(stem, StringComparison.Ordinal))
            {
                return ofStem;
            }
        }

        return Amine.Find(word) is null ? null : Sense.Amine;
    }

    /// <summary>All that some words say.</summary>
    public static Sense Of(IEnumerable<string> words) =>
        words.Aggregate(Sense.None, (all, word) => all | (Find(word) ?? Sense.None));

    public static bool IsSubstance(string word) => (Of([word]) & Sense.AnySubstance) != Sense.None;

    /// <summary>"hcalc" is h and calc. Any other word stays whole.</summary>
    public static string[] Unglued(string word)
    {
        if (Find(word) is not null)
        {
            return [word];
        }

        if (Array.Find(CompoundEnds, end => word.EndsWith(end, StringComparison.Ordinal)) is { } last)
        {
            string first = word[..^last.Length];
            return [Find(first) is null ? first.TrimEnd('s') : first, last];
        }

        foreach (string symbol in GluedSymbols)
        {
            if (word.Length <= symbol.Length || !word.StartsWith(symbol, StringComparison.Ordinal))
            {
                continue;
            }

            string[] rest = Unglued(word[symbol.Length..]);
            bool endsInH = rest is ["h"] && symbol.Length > 1;
            if (endsInH || Of(rest) != Sense.None)
            {
                return [symbol, .. rest];
            }
        }

        return [word];
    }
}
