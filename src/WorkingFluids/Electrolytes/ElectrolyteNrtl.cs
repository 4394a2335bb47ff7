namespace Calorimetry.WorkingFluids;

/// <summary>The electrolyte NRTL model of Song and Chen (2009) for one 1:1 salt. The ions refer to the fused salt, which does not affect the solvent.</summary>
/// <remarks>Mesones Mora (2014) prints the solvent's long-range exponent as 2/3 for 3/2, and omits the constant 14.9.</remarks>
internal static class ElectrolyteNrtl
{
    private const double ClosestApproach = 14.9;

    /// <param name="solventSalt">C, D and E of τ = C + D/T + E [(298.15 − T)/T + ln(T/298.15)].</param>
    public static SaltSolution Of(
        string name,
        Solvent solvent,
        (string Name, double Mass) salt,
        double alpha,
        double[] solventSalt,
        double[] saltSolvent,
        params (Solid Solid, double Delta0, double Delta1)[] solids
    )
    {
        static Parameter[] Tau(int n, double[] values) =>
            [new($"C{n}", values[0], 3), new($"D{n}", values[1], 1000), new($"E{n}", values[2], 30)];
        Parameter[] parameters =
        [
            new("alpha", alpha, 0.02),
            .. Tau(1, solventSalt),
            .. Tau(2, saltSolvent),
            .. solids.SelectMany(s => s.Solid.Corrections(s.Delta0, s.Delta1)),
        ];
        return new(
            name,
            solvent,
            salt.Name,
            salt.Mass,
            Activities,
            parameters,
            [.. solids.Select(s => s.Solid)]
        )
        {
            UsuallyFitted = ["C1", "C2", "D2"],
        };
    }

    private static LogActivities Activities(SaltSolution p, double molality, double kelvin)
    {
        var solvent = p.Solvent;
        double x = molality / ((1000 / solvent.MolarMass) + (2 * molality)),
            y = 1 - (2 * x),
            root = Math.Sqrt(x);
        double Tau(int first) =>
            p[first]
            + (p[first + 1] / kelvin)
            + (p[first + 2] * (((298.15 - kelvin) / kelvin) + Math.Log(kelvin / 298.15)));

        // |τ₁| reaches thousands for LiNO₃ and LiI. Its term is then negligible, but G₁ would overflow.
        double tau1 = Tau(1),
            tau2 = Tau(4),
            g1 = Math.Exp(Math.Min(-p[0] * tau1, 300)),
            g2 = Math.Exp(Math.Min(-p[0] * tau2, 300));
        double s = y + (2 * x * g2),
            u = (y * g1) + x;
        double debye =
                1.40059e6
                * Math.Sqrt(solvent.Density(kelvin) / solvent.MolarMass)
                / Math.Pow(solvent.Permittivity(kelvin) * kelvin, 1.5),
            shield = 1 + (ClosestApproach * root);
        return new(
            Math.Log(y)
                + (tau2 * Square(2 * x * g2 / s))
                + (2 * tau1 * g1 * Square(x / u))
                + (2 * debye * x * root / shield),
            Math.Log(x)
                + (tau2 * g2 * Square(y / s))
                + (tau1 * Square(y * g1 / u))
                - (
                    debye
                    * (
                        (2 / ClosestApproach * Math.Log(shield / (1 + (ClosestApproach * Math.Sqrt(0.5)))))
                        + ((root - (2 * x * root)) / shield)
                    )
                )
        );
    }
}
