using System.Globalization;

namespace Calorimetry.Metrology;

/// <summary>
/// Opened by each public entry point that makes text, so that the host's culture never reaches a message or a
/// file.
/// </summary>
internal readonly struct InvariantScope : IDisposable
{
    private readonly CultureInfo previous;

    public InvariantScope()
    {
        previous = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
    }

    public void Dispose() => CultureInfo.CurrentCulture = previous;
}
