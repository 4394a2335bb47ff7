namespace Calorimetry.WorkingFluids;

/// <summary>
/// A file of models. Every class that implements this is found by itself, so a new model is one new file.
/// </summary>
internal interface IModelSource
{
    IEnumerable<FluidModel> Models();
}

internal static class ModelCatalogue
{
    /// <summary>The models of every source, by name.</summary>
    public static IReadOnlyList<FluidModel> Gather()
    {
        using var culture = new InvariantScope();
        var models = new List<FluidModel>();
        foreach (var type in typeof(ModelCatalogue).Assembly.GetTypes())
        {
            if (type.IsClass && type.IsAssignableTo(typeof(IModelSource)))
            {
                var source = (IModelSource)Activator.CreateInstance(type)!;
                models.AddRange(source.Models());
            }
        }

        return [.. models.OrderBy(model => model.Name, StringComparer.Ordinal)];
    }
}
