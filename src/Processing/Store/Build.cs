using System.Reflection;

namespace Calorimetry.Processing;

/// <summary>Which program makes the results.</summary>
/// <param name="Version">
/// With the commit that it was built from, where that is known. It is only for the record.
/// </param>
/// <param name="Method">
/// A hash of all the source, data and package versions that results depend on, committed or not, which
/// Processing.csproj takes at each build. Runs are redone when it changes.
/// </param>
internal sealed record Build(string Version, string Method)
{
    public static Build This { get; } = Of(typeof(Build).Assembly);

    private static Build Of(Assembly assembly)
    {
        var version = assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>();
        var method = assembly
            .GetCustomAttributes<AssemblyMetadataAttribute>()
            .Single(entry => entry.Key == "MethodHash");
        return new(version?.InformationalVersion ?? "", method.Value ?? "");
    }
}
