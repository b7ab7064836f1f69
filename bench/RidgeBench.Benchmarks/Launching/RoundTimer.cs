using RidgeBench.Analysis.Runs;
using RidgeBench.Benchmarks.Cases;

namespace RidgeBench.Benchmarks.Launching;

/// <summary>
/// A worker's part in a sweep: it keeps every case ready, and takes one sample of each in each round. A case timed in one
/// stretch would carry the machine's speed at that moment, and a change of speed would look like an effect of size.
/// </summary>
internal sealed class RoundTimer : IDisposable
{
    private readonly Dictionary<string, (TurnTimer Timer, CaseResult Facts)> ready = [];

    /// <summary>One sample. The first request for a case checks it, and times its phases.</summary>
    public CaseResult Measure(CaseSpec spec, Inputs inputs)
    {
        if (ready.TryGetValue(spec.Id, out var known))
        {
            return Sampled(known.Facts, known.Timer);
        }

        var timer = new TurnTimer();
        try
        {
            var first = Sampled(timer.Prepare(spec, inputs), timer);
            var workload = timer.Workload!;
            ready[spec.Id] = (timer, workload.Describe(first with { Flops = workload.Flops, Bytes = workload.Bytes }));
            return ready[spec.Id].Facts;
        }
        catch
        {
            timer.Dispose();
            throw;
        }
    }

    public void Dispose() => ready.Values.ToList().ForEach(known => known.Timer.Dispose());

    private static CaseResult Sampled(CaseResult facts, TurnTimer timer)
    {
        double ns = CaseTimer.Rounded(timer.Time());
        return facts with { MedianNs = ns, Launches = [new Launch([ns])] };
    }
}
