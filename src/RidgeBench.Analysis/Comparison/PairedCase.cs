using MathNet.Numerics.Statistics;
using RidgeBench.Analysis.Runs;
using RidgeBench.Analysis.Timings;

namespace RidgeBench.Analysis.Comparison;

/// <summary>What a gate has seen of one case: a launch of each side for every round.</summary>
internal sealed class PairedCase(string id)
{
    private readonly List<TimedCase> baseline = [];
    private readonly List<TimedCase> candidate = [];
    private readonly List<double> logRatios = [];

    public TimedCase Base => TimingSet.Pool(baseline);

    public TimedCase Candidate => TimingSet.Pool(candidate);

    /// <summary>False once either side has failed or skipped the case.</summary>
    public bool IsTimed => logRatios.Count == baseline.Count;

    /// <summary>Measures the sides back to back, so that both meet the same load.</summary>
    public void Sample(IGateLaunch ofBase, IGateLaunch ofCandidate, bool baseFirst)
    {
        var first = (baseFirst ? ofBase : ofCandidate).Measure(id);
        var second = (baseFirst ? ofCandidate : ofBase).Measure(id);
        var (before, after) = baseFirst ? (first, second) : (second, first);
        baseline.Add(before);
        candidate.Add(after);
        if (before.Status == CaseStatus.Ok && after.Status == CaseStatus.Ok)
        {
            logRatios.Add(LogRatio.Log(Undisturbed(after)) - LogRatio.Log(Undisturbed(before)));
        }
    }

    public Evidence Weigh(int cases) => Evidence.Of(alpha => PairedRatio.Of(logRatios, alpha), cases);

    /// <summary>Other processes only add time, so the faster iterations are the ones that show the code.</summary>
    private static double Undisturbed(TimedCase timed) => timed.Launches[0].SamplesNs.LowerQuartile();
}
