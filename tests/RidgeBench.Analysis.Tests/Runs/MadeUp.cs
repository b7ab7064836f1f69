using MathNet.Numerics.Statistics;
using RidgeBench.Analysis.Runs;

namespace RidgeBench.Analysis.Tests.Runs;

/// <summary>Runs with chosen times.</summary>
internal static class MadeUp
{
    public static Machine Machine { get; } =
        new() { Cpu = "Test CPU", Architecture = "X64", Cores = 2, VectorBits = 256, Os = "Linux", Runtime = ".NET 10" };

    /// <summary>A case with one launch for each time.</summary>
    public static CaseResult Case(string id, params double[] ns) => new()
    {
        Id = id,
        Operation = "gram",
        Backend = "simd",
        Parameters = new CaseParameters { N = 64, P = 8, Threads = 1 },
        Status = CaseStatus.Ok,
        MedianNs = ns.Median(),
        Launches = [.. ns.Select(time => new Launch([time]))],
    };

    public static CaseResult Untimed(string id, CaseStatus status) =>
        Case(id, 1) with { Status = status, Reason = "A reason.", MedianNs = null, Launches = [] };

    public static RunFile Run(params CaseResult[] cases) => new() { Machine = Machine, Cases = cases };
}
