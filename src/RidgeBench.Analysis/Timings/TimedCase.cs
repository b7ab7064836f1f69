using MathNet.Numerics.Statistics;
using RidgeBench.Analysis.Runs;

namespace RidgeBench.Analysis.Timings;

/// <summary>A benchmark case, whichever tool timed it.</summary>
internal sealed record TimedCase
{
    public required string Id { get; init; }

    /// <summary>The case's name without its numeric parameters. The cases of one sweep share it.</summary>
    public required string Family { get; init; }

    /// <summary>The numeric parameters, by name in any letter case.</summary>
    public IReadOnlyDictionary<string, double> Parameters { get; init; } = new Dictionary<string, double>();

    public required CaseStatus Status { get; init; }

    /// <summary>Why the case failed or was skipped.</summary>
    public string? Reason { get; init; }

    /// <summary>
    /// At least one, with at least one sample, where the status is <see cref="CaseStatus.Ok"/>; otherwise none.
    /// </summary>
    public IReadOnlyList<Launch> Launches { get; init; } = [];

    /// <summary>The median of the launches' medians.</summary>
    public double? MedianNs => Launches.Count == 0 ? null : Launches.Select(launch => launch.MedianNs()).Median();

    /// <summary>Floating-point operations per call; 0 where they are not counted. Only run files have it.</summary>
    public double Flops { get; init; }

    public double? AllocatedBytes { get; init; }

    /// <summary>The distance from a reference result. Only run files have it.</summary>
    public double? RelativeError { get; init; }

    /// <summary>A solve's distance from exact ridge. Only run files have it.</summary>
    public double? DistanceFromExact { get; init; }
}
