using RidgeBench.Analysis.Timings;

namespace RidgeBench.Analysis.Comparison;

/// <summary>A running process of one side of a gate. It is idle between calls.</summary>
internal interface IGateLaunch : IDisposable
{
    /// <summary>The conditions that took effect in the process, as a set without cases.</summary>
    TimingSet Describe();

    /// <summary>Checks and times a case. A crash is a failed case, not an exception.</summary>
    TimedCase Measure(string id);
}
