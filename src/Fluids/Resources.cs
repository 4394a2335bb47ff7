namespace Calorimetry.Fluids;

/// <summary>The files of Data/, which are embedded in the assembly.</summary>
internal static class Resources
{
    public static string Text(string name)
    {
        var stream = typeof(Resources).Assembly.GetManifestResourceStream(name);
        if (stream is null)
        {
            throw new InvalidOperationException($"{name} is not embedded.");
        }

        using var reader = new StreamReader(stream);
        return reader.ReadToEnd();
    }
}
