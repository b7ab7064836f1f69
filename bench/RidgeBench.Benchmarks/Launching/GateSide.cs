using RidgeBench.Analysis.Comparison;
using RidgeBench.Analysis.Runs;
using RidgeBench.Analysis.Timings;
using RidgeBench.Benchmarks.Cases;

namespace RidgeBench.Benchmarks.Launching;

/// <summary>One side of a gate: a build of <c>ridgebench</c>, and what is added to its environment.</summary>
internal sealed record GateSide(string Name, IReadOnlyList<string> Program, IReadOnlyDictionary<string, string> Settings)
{
    /// <summary>The command for a build: the program itself, its folder, or a checkout in which it was built.</summary>
    public static IReadOnlyList<string> FindProgram(string path)
    {
        string name = OperatingSystem.IsWindows() ? "ridgebench.exe" : "ridgebench";
        string[] places =
        [
            path, Path.Combine(path, name), Path.Combine(path, "ridgebench.dll"),
            Path.Combine(path, "artifacts", "ridgebench", name),
        ];
        string program = Path.GetFullPath(places.FirstOrDefault(File.Exists) ?? throw new FileNotFoundException(
            $"'{path}' holds no build of RidgeBench. './build.sh build' leaves one in artifacts/ridgebench."));
        return Path.GetExtension(program) == ".dll" ? ["dotnet", program] : [program];
    }

    public IGateLaunch Launch(IReadOnlyList<CaseSpec> cases, string? dataFile, CancellationToken cancellation)
    {
        // OpenBLAS's idle threads then spin for 2²⁰ cycles, and not through the other side's turn.
        var environment = new Dictionary<string, string>(Settings);
        environment.TryAdd("OPENBLAS_THREAD_TIMEOUT", "20");
        var worker = new WorkerProcess(Program, cases.Max(spec => spec.Parameters.Threads), environment) { DataFile = dataFile };
        return new Running(this, worker, cases, cancellation);
    }

    private sealed class Running(
        GateSide side, WorkerProcess worker, IReadOnlyList<CaseSpec> cases, CancellationToken cancellation)
        : IGateLaunch
    {
        private const string TooOld = "This build does not answer a gate.";

        public Task<TimingSet> Describe() => Task.Run(() =>
        {
            var reply = worker.Ask(new Request(), cancellation);
            var machine = reply.Machine ?? throw new IOException(
                $"The {side.Name} does not start as a build of RidgeBench. {reply.Failure}");

            // A worker reports only the variables that it knows of, and the sides differ in the added ones alone.
            return RunFormat.Read(new RunFile { Machine = machine with { Settings = side.Settings }, Cases = [] });
        });

        public Task<TimedCase> Prepare(string id) => Task.Run(() =>
        {
            var spec = cases.First(spec => spec.Id == id);
            if (spec.Skip is not null)
            {
                return RunFormat.Read(spec.Result(CaseStatus.Skipped, spec.Skip));
            }

            var reply = worker.Ask(new Request(spec, DataFile: worker.DataFile), cancellation);
            return RunFormat.Read(reply.Result ?? spec.Result(CaseStatus.Failed, reply.Failure ?? TooOld));
        });

        public Turn TakeTurn(int core)
        {
            var reply = worker.Ask(new Request(TurnOnCore: core), cancellation);
            return reply.TurnNs is { } ns ? new Turn(ns) : new Turn(0, reply.Failure ?? TooOld);
        }

        public void Dispose() => worker.Dispose();
    }
}
