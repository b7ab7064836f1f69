using System.Globalization;
using System.Reflection;
using RidgeBench.Analysis.Runs;
using RidgeBench.Benchmarks.Cases;

namespace RidgeBench.Benchmarks.Launching;

/// <summary>One launch of a build's <see cref="Worker"/>, for cases of one thread count.</summary>
internal sealed class WorkerProcess : IDisposable
{
    private readonly ChildProcess child;

    /// <summary>
    /// <paramref name="program"/> is the command that starts <c>ridgebench</c>, and <paramref name="settings"/> adds to its
    /// environment.
    /// </summary>
    public WorkerProcess(IReadOnlyList<string> program, int threads, IReadOnlyDictionary<string, string>? settings = null)
    {
        var environment = TimingSettings(threads);
        foreach (var (name, value) in settings ?? new Dictionary<string, string>())
        {
            environment[name] = value;
        }

        child = new ChildProcess([.. program, Worker.Command], environment);
    }

    /// <summary>The command that starts this program again, whether it was started directly or through <c>dotnet</c>.</summary>
    public static IReadOnlyList<string> ThisProgram => Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
        ? [Environment.ProcessPath!, Assembly.GetEntryAssembly()!.Location]
        : [Environment.ProcessPath!];

    /// <summary>The user's data, for the cases that name a file.</summary>
    public string? DataFile { get; init; }

    /// <summary>Left alone, OpenBLAS starts a thread for each core of the host, whatever the container allows.</summary>
    public static Dictionary<string, string> ThreadSettings(int threads) => new()
    {
        ["OPENBLAS_NUM_THREADS"] = threads.ToString(CultureInfo.InvariantCulture),
        ["OMP_NUM_THREADS"] = threads.ToString(CultureInfo.InvariantCulture),
    };

    /// <summary>
    /// Without tiers, all code is optimised from its first call, and no background compiler runs beside a timing.
    /// </summary>
    public static Dictionary<string, string> TimingSettings(int threads) => new(ThreadSettings(threads))
    {
        ["DOTNET_TieredCompilation"] = "0",
        ["DOTNET_EnableDiagnostics"] = "0",
    };

    /// <summary>
    /// The machine as the worker sees it, with the settings that took effect there and without the timed limits.
    /// </summary>
    public Machine Describe()
    {
        var reply = child.Ask<Reply>(new Request());
        return reply.Machine ?? throw new ArgumentException(reply.Failure);
    }

    /// <summary>One launch's result. A wrong result or a crash gives a failed one.</summary>
    public (CaseResult Result, string? Report) Measure(CaseSpec spec, Timing timing, CancellationToken cancellation = default)
    {
        var reply = Ask(new Request(spec, timing, DataFile), cancellation);
        return (reply.Result ?? spec.Result(CaseStatus.Failed, reply.Failure), reply.Report);
    }

    /// <summary>The short form of <c>verify</c>. A crash gives a failed check.</summary>
    public IReadOnlyList<AccuracyCheck> Verify(string backend, CancellationToken cancellation)
    {
        var reply = Ask(new Request(Verify: backend), cancellation);
        return reply.Checks
            ?? [new() { Name = $"{backend}: {reply.Failure}", Predicted = 0, Measured = 0, Tolerance = 0, Passed = false }];
    }

    public void Dispose() => child.Dispose();

    /// <summary>A crash gives a reply with a failure.</summary>
    public Reply Ask(Request request, CancellationToken cancellation)
    {
        try
        {
            return child.Ask<Reply>(request, cancellation);
        }
        catch (ChildEndedException crash)
        {
            return new Reply(Failure: crash.Message);
        }
    }
}
