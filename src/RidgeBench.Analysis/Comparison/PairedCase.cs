using MathNet.Numerics.Statistics;
using RidgeBench.Analysis.Runs;
using RidgeBench.Analysis.Timings;

namespace RidgeBench.Analysis.Comparison;

/// <summary>What a gate has seen of one case: a launch of each side, and their ratio, for every round.</summary>
internal sealed class PairedCase(string id, TimeProvider clock)
{
    private const int MostTurns = 12;

    /// <summary>A slow case gets fewer turns, since its time is better spent on further launches.</summary>
    private static readonly TimeSpan Enough = TimeSpan.FromSeconds(0.4);

    private readonly List<TimedCase> baseline = [];
    private readonly List<TimedCase> candidate = [];
    private readonly List<double> logRatios = [];

    public TimedCase Base => TimingSet.Pool(baseline);

    public TimedCase Candidate => TimingSet.Pool(candidate);

    /// <summary>False once either side has failed or skipped the case.</summary>
    public bool IsTimed => logRatios.Count == baseline.Count;

    /// <summary>The sides take turns in the order AB BA AB …, and B begins in every other round.</summary>
    public void Sample(IGateLaunch ofBase, IGateLaunch ofCandidate)
    {
        int round = baseline.Count;
        var prepared = Task.WhenAll(ofBase.Prepare(id), ofCandidate.Prepare(id)).GetAwaiter().GetResult();
        var (before, after) = (new Side(ofBase, prepared[0]), new Side(ofCandidate, prepared[1]));
        long started = clock.GetTimestamp();
        for (int turn = 0; turn < MostTurns && (turn == 0 || turn % 2 == 1 || clock.GetElapsedTime(started) < Enough); turn++)
        {
            var (first, second) = (round + turn) % 2 == 0 ? (before, after) : (after, before);
            first.TakeTurn(core: round / 2);
            second.TakeTurn(core: round / 2);
        }

        baseline.Add(before.Result);
        candidate.Add(after.Result);
        if (before.Result.Status == CaseStatus.Ok && after.Result.Status == CaseStatus.Ok)
        {
            // Neighbouring turns meet the same load, and the median drops the few between which it came or went.
            logRatios.Add(before.Times.Zip(after.Times, (one, other) => LogRatio.Log(other) - LogRatio.Log(one)).Median());
        }
    }

    public Evidence Weigh(int cases) => Evidence.Of(alpha => PairedRatio.Of(logRatios, alpha), cases);

    private sealed class Side(IGateLaunch launch, TimedCase prepared)
    {
        private TimedCase state = prepared;

        public List<double> Times { get; } = [];

        public TimedCase Result => state.Status == CaseStatus.Ok ? state with { Launches = [new Launch(Times)] } : state;

        public void TakeTurn(int core)
        {
            if (state.Status == CaseStatus.Ok)
            {
                var (ns, failure) = launch.TakeTurn(core);
                Times.Add(ns);
                state = failure is null ? state : state with { Status = CaseStatus.Failed, Reason = failure };
            }
        }
    }
}
