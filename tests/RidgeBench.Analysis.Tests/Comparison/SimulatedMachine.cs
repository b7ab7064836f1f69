using MathNet.Numerics.Distributions;
using RidgeBench.Analysis.Comparison;
using RidgeBench.Analysis.Runs;
using RidgeBench.Analysis.Timings;

namespace RidgeBench.Analysis.Tests.Comparison;

/// <summary>
/// A machine with its own clock. A launch costs 0.3 s and a measurement 0.1 s. Each process has its own speed for
/// each case, whoever goes second finds warm caches, and a busy one is 60% slower for spells of about two seconds.
/// </summary>
internal sealed class SimulatedMachine(Random random, double spread, bool busy) : TimeProvider
{
    private double seconds;
    private bool loaded;

    public override long TimestampFrequency => 1000;

    /// <summary>The side and the case of every measurement.</summary>
    public List<(string Side, string Id)> Log { get; } = [];

    public double Seconds => seconds;

    public override long GetTimestamp() => (long)(1000 * seconds);

    /// <summary>Runs a gate on cases named 0 to 9. A slowdown of NaN is a crash.</summary>
    public ComparisonResult RunGate(Func<string, double> slowdown, double budget = 120) =>
        new Gate(() => Launch("base", _ => 1), () => Launch("candidate", slowdown), new Tolerances()) { Clock = this }
            .Run([.. Enumerable.Range(0, 10).Select(i => $"{i}")], TimeSpan.FromSeconds(budget));

    private Process Launch(string side, Func<string, double> slowdown)
    {
        seconds += 0.3;
        return new Process(id => Measure(side, id, slowdown(id)));
    }

    private TimedCase Measure(string side, string id, double slowdown)
    {
        double level = 1000 * slowdown * LogNormal.Sample(random, 0, spread) * (Log.Count % 2 == 1 ? 0.99 : 1);
        Log.Add((side, id));
        var timed = new TimedCase { Id = id, Family = id, Status = CaseStatus.Failed };
        return double.IsNaN(slowdown)
            ? timed
            : timed with { Status = CaseStatus.Ok, Launches = [new([.. Enumerable.Range(0, 5).Select(_ => level * Iteration())])] };
    }

    private double Iteration()
    {
        seconds += 0.02;
        loaded ^= busy && random.NextDouble() < 0.01;
        return LogNormal.Sample(random, 0, 0.01) * (loaded ? 1.6 : 1);
    }

    private sealed class Process(Func<string, TimedCase> measure) : IGateLaunch
    {
        public TimingSet Describe() => new([], new Dictionary<string, string>());

        public TimedCase Measure(string id) => measure(id);

        public void Dispose()
        {
        }
    }
}
