using System.Runtime.CompilerServices;

namespace Calorimetry.Metrology;

internal static class HotPath
{
    /// <summary>
    /// For code that runs for every row of a log. A command is over before tiered compilation would get round
    /// to it.
    /// </summary>
    public const MethodImplOptions Options = MethodImplOptions.AggressiveOptimization;
}
