using Calorimetry.Processing;

namespace Calorimetry.Reporting;

/// <summary>A result, and what to call it in an export.</summary>
public sealed record NamedResult(string Name, RunResult Result)
{
    internal string Title => string.IsNullOrWhiteSpace(Result.Title) ? Name : Result.Title;

    /// <summary>A program may build any result, and what its kind has no place for is exported too.</summary>
    internal RunPresenter Presenter
    {
        get
        {
            var stated = RunPresenter.Of(Result);
            return stated.Fits(Result) ? stated : new UnclassifiedPresenter(stated);
        }
    }
}
