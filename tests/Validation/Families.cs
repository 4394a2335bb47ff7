namespace Calorimetry.Validation;

internal static class Families
{
    public static IReadOnlyList<Family> All { get; } = Enum.GetValues<Family>();

    /// <summary>Consecutive numbers take the families in turn, so that a study has as many of each.</summary>
    public static Family InTurn(int number) => All[number % All.Count];
}
