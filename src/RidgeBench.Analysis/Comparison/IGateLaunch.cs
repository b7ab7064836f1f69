using RidgeBench.Analysis.Timings;

namespace RidgeBench.Analysis.Comparison;

/// <summary>
/// A running process of one side of a gate, idle between calls. What is not timed is done by both sides at once.
/// </summary>
internal interface IGateLaunch : IDisposable
{
    /// <summary>The conditions that took effect in the process, as a set without cases.</summary>
    Task<TimingSet> Describe();

    /// <summary>Checks a case and makes it the current one. The result has no times; a crash gives a failed one.</summary>
    Task<TimedCase> Prepare(string id);

    /// <summary>
    /// Times one short iteration of the current case. Launches that are given the same number use the same core.
    /// </summary>
    Turn TakeTurn(int core);
}

/// <summary>The time of one call, or why there is none.</summary>
internal readonly record struct Turn(double Ns, string? Failure = null);
