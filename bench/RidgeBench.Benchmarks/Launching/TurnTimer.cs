using System.Diagnostics;
using System.Numerics;
using RidgeBench.Analysis.Runs;
using RidgeBench.Benchmarks.Cases;

namespace RidgeBench.Benchmarks.Launching;

/// <summary>
/// A worker's part in a gate: it keeps one checked case ready, and times one short iteration of it whenever it is asked.
/// A shared core changes its speed by tens of percent several times a second, so the two sides must alternate within
/// milliseconds. BenchmarkDotNet cannot hand over between iterations, and would add seconds to every launch.
/// </summary>
internal sealed class TurnTimer : IDisposable
{
    private const double TurnMs = 1;

    /// <summary>The other side has evicted the data, which matters only to calls shorter than this.</summary>
    private const double CacheBoundMs = 5;

    private Workload? workload;
    private long calls, leadIn;

    public Workload? Workload => workload;

    /// <summary>Checks and warms up a case. The result has no time.</summary>
    public CaseResult Prepare(CaseSpec spec, Inputs inputs)
    {
        Dispose();
        workload = Operation.Prepare(spec, inputs);
        double error = workload.Check();
        var (callMs, allocated) = CaseTimer.WarmUp(workload, TurnMs);
        calls = (long)Math.Max(1, Math.Round(TurnMs / callMs));
        leadIn = callMs < CacheBoundMs ? (calls + 1) / 2 : 0;
        return spec.Result(CaseStatus.Ok) with { RelativeError = error, AllocatedBytes = allocated };
    }

    /// <summary>The time of one call in nanoseconds. Cores differ in speed too, so both sides are told the same one.</summary>
    public double TakeTurn(int core)
    {
        // On Linux the affinity binds this thread alone. On Windows it binds the whole process, so worker threads rule it out.
        if (!(OperatingSystem.IsLinux() || (OperatingSystem.IsWindows() && workload!.Spec.Parameters.Threads == 1)))
        {
            return Time();
        }

        using var process = Process.GetCurrentProcess();
        nint allowed = process.ProcessorAffinity;
        if (BitOperations.PopCount((nuint)allowed) < Environment.ProcessorCount)
        {
            // The mask holds only 64 cores, so it could not be put back.
            return Time();
        }

        int[] cores = [.. Enumerable.Range(0, 8 * nint.Size).Where(bit => ((allowed >> bit) & 1) != 0)];
        process.ProcessorAffinity = (nint)1 << cores[core % cores.Length];
        try
        {
            return Time();
        }
        finally
        {
            process.ProcessorAffinity = allowed;
        }
    }

    public void Dispose()
    {
        workload?.Dispose();
        workload = null;
    }

    /// <summary>The same, on whichever core the system chooses.</summary>
    public double Time()
    {
        Repeat(leadIn);
        long start = Stopwatch.GetTimestamp();
        Repeat(calls);
        return (Stopwatch.GetTimestamp() - start) * 1e9 / Stopwatch.Frequency / calls;
    }

    private void Repeat(long count)
    {
        for (long call = 0; call < count; call++)
        {
            workload!.Run();
        }
    }
}
