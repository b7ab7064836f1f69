using MathNet.Numerics.Statistics;
using RidgeBench.Analysis.Runs;
using RidgeBench.Benchmarks.Cases;
using RidgeBench.Benchmarks.Peers;
using RidgeBench.Benchmarks.Scaling;

namespace RidgeBench.Benchmarks.Launching;

/// <summary>
/// Measures a list of cases several times over, each time in fresh processes: one for each thread count.
/// Only one process works at a time.
/// </summary>
internal sealed class Launcher(IReadOnlyList<CaseSpec> cases, Timing timing, int launches)
{
    private readonly Dictionary<string, CaseResult> results =
        cases.Where(spec => spec.Skip is not null)
            .ToDictionary(spec => spec.Id, spec => spec.Result(CaseStatus.Skipped, spec.Skip));

    public IReadOnlyList<string> Program { get; init; } = WorkerProcess.ThisProgram;

    public string? DataFile { get; init; }

    /// <summary>Called before each measurement, with the number done, their total, and the case.</summary>
    public Action<int, int, CaseSpec>? OnProgress { get; set; }

    /// <summary>What has been measured so far, in the order of the cases.</summary>
    public IReadOnlyList<CaseResult> Results =>
        [.. cases.Where(spec => results.ContainsKey(spec.Id)).Select(spec => results[spec.Id])];

    public BenchmarkDotNetReports Reports { get; } = new();

    /// <summary>The peers that ran, with their versions.</summary>
    public IReadOnlyList<NativeLibraryInfo> Peers { get; private set; } = [];

    /// <exception cref="OperationCanceledException">It was interrupted. <see cref="Results"/> keeps the finished
    /// cases.</exception>
    public void Run(CancellationToken cancellation = default)
    {
        var runnable = cases.Where(spec => spec.Skip is null).ToList();
        int done = 0;
        for (int launch = 0; launch < launches; launch++)
        {
            foreach (var group in runnable.GroupBy(spec => spec.Parameters.Threads))
            {
                using var worker = new WorkerProcess(Program, group.Key) { DataFile = DataFile };
                using var peer = new PeerProcess(group.Key, DataFile);
                var turns = Enumerable.Range(0, timing.Rounds).SelectMany(round => group.Select(spec => (round, spec)));
                foreach (var (round, spec) in turns)
                {
                    // A later round is too quick to report, and to save, case by case.
                    if (round == 0 || spec == group.First())
                    {
                        OnProgress?.Invoke(done, launches * timing.Rounds * runnable.Count, spec);
                    }

                    done++;
                    var earlier = results.GetValueOrDefault(spec.Id);
                    if (earlier is null or { Status: CaseStatus.Ok })
                    {
                        var (result, report) = spec.Parameters.Ranks is not null
                            ? (MpiJob.Measure(Program, spec, timing, cancellation), null)
                            : PeerProcess.Runs(spec) ? (peer.Measure(spec, timing, cancellation), null)
                            : worker.Measure(spec, timing, cancellation);
                        results[spec.Id] = Merge(earlier, result, sameLaunch: round > 0);
                        Reports.Add(launch, report);
                    }
                }

                Peers = peer.Libraries.Count > 0 ? peer.Libraries : Peers;
            }
        }
    }

    /// <summary>A case that fails in any launch has no time.</summary>
    private static CaseResult Merge(CaseResult? earlier, CaseResult latest, bool sameLaunch)
    {
        if (earlier is null || latest.Status != CaseStatus.Ok)
        {
            return latest;
        }

        Launch[] all = sameLaunch
            ? [.. earlier.Launches.SkipLast(1), new Launch([.. earlier.Launches[^1].SamplesNs, .. latest.Launches[0].SamplesNs])]
            : [.. earlier.Launches, .. latest.Launches];
        double median = all.Select(launch => launch.MedianNs()).Median();

        // The phases come from the launch whose time is nearest to the median.
        bool nearer = Math.Abs(latest.MedianNs!.Value - median) < Math.Abs(earlier.MedianNs!.Value - median);
        return (nearer ? latest : earlier) with
        {
            Launches = all,
            MedianNs = median,
            RelativeError = new[] { earlier.RelativeError, latest.RelativeError }.Max(),
            AllocatedBytes = new[] { earlier.AllocatedBytes, latest.AllocatedBytes }.Min(),
        };
    }
}
