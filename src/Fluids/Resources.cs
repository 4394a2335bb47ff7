namespace Calorimetry.Fluids;

internal static class Resources
{
    public static string Text(string name)
    {
        using var reader = new StreamReader(
            typeof(Resources).Assembly.GetManifestResourceStream(name)
                ?? throw new InvalidOperationException($"{name} is not embedded.")
        );
        return reader.ReadToEnd();
    }
}
