namespace Calorimetry.Worker;

/// <summary>
/// The system's hints that files have changed. Any of them may be lost; polling makes up for that.
/// </summary>
internal interface IFileEvents : IDisposable
{
    /// <summary>
    /// Listens to these folders and no others, as far as they exist. The workspace is the first.
    /// </summary>
    /// <exception cref="IOException">The system refuses, for all of them or for some.</exception>
    void Follow(IReadOnlyList<string> folders);

    /// <summary>The paths that have changed since the last call. It does not wait.</summary>
    IReadOnlyCollection<string> Take();
}
