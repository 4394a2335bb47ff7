namespace Calorimetry.Signal;

internal static class Floor
{
    /// <summary>Keeps a logarithm or a quotient finite for a signal that is exactly constant.</summary>
    public const double AboveZero = 1e-300;
}
