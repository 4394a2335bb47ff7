namespace Calorimetry.Reporting;

/// <summary>What one kind of run adds to the workspace page.</summary>
/// <param name="Warnings">Shown at the top.</param>
/// <param name="Sections">Shown below the list of runs.</param>
internal sealed record Overview(IReadOnlyList<Diagnostic> Warnings, IReadOnlyList<Html> Sections);
