namespace Calorimetry.Tests;

/// <summary>Reference files that are not ours to ship, found through CALORIMETRY_CORPUS.</summary>
internal static class Corpus
{
    public static string? Root { get; } =
        Environment.GetEnvironmentVariable("CALORIMETRY_CORPUS") is { Length: > 0 } root
            ? Path.GetFullPath(root)
            : null;

    public static string? SkipReason => Root is null ? "CALORIMETRY_CORPUS is not set." : null;

    public static string PathOf(string relative) => Path.Combine(Root!, relative);
}

public sealed class CorpusFactAttribute : FactAttribute
{
    public CorpusFactAttribute() => Skip = Corpus.SkipReason;
}

public sealed class CorpusTheoryAttribute : TheoryAttribute
{
    public CorpusTheoryAttribute() => Skip = Corpus.SkipReason;
}
