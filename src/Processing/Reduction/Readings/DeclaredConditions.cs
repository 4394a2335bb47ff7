using Calorimetry.Ingest;

namespace Calorimetry.Processing;

/// <summary>Compares what a table says of its conditions with what run.toml declares.</summary>
internal sealed class DeclaredConditions(RunDefinition run)
{
    public bool CouldBeTheSolvent(StatedConditions series)
    {
        if (run.Stated(AbsorptionKeys.Amines) is not [_, ..] amines)
        {
            return true;
        }

        string? own = StatedConditions.AminesAmong(amines.Select(amine => amine.Name));
        bool isSameAmine =
            series.Amines is null
            || own is null
            || series.Amines == own
            || (
                amines.Count > 1
                && own.Split(" + ").Contains(series.Amines)
                && series.MassFraction is not null
            );
        var fractions = amines.Select(amine => amine.MassFraction.Value).ToList();
        bool isSameStrength =
            series.MassFraction is not { } w
            || fractions
                .Append(fractions.Sum())
                .Any(fraction => StateClusters.OfComposition.AreSame(w, fraction));
        return isSameAmine && isSameStrength;
    }

    public bool IsOfAPump(double kelvin) =>
        run.Pumps.Any(pump =>
            pump.Temperature is { } own && StateClusters.OfTemperature.AreSame(kelvin, own.Value)
        );

    /// <returns>
    /// Null unless the text around a table contradicts the run in what its rows leave open.
    /// </returns>
    public StatedConditions? TitleThatDiffers(Table table, StatedConditions ofRows)
    {
        var title = SubHeaders.OfTitle(table);
        bool temperatureDiffers =
            ofRows.Temperature is null
            && title.Temperature?.Value is { } kelvin
            && !StateClusters.OfTemperature.AreNear(kelvin, run.Temperature.Value)
            && !IsOfAPump(kelvin);
        bool pressureDiffers =
            ofRows.Pressure is null
            && title.Pressure?.Value is { } pascal
            && run.Pressure is { } pressure
            && !StateClusters.OfPressure.AreNear(pascal, pressure.Value);
        bool solventDiffers =
            ofRows is { Amines: null, MassFraction: null }
            && title.Amines is not null
            && !CouldBeTheSolvent(title);
        return temperatureDiffers || pressureDiffers || solventDiffers ? title : null;
    }
}
