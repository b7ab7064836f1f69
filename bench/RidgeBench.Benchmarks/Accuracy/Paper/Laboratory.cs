using RidgeBench.Numerics.Random;

namespace RidgeBench.Benchmarks.Accuracy.Paper;

/// <summary>Repeats experiments on fresh random data, on all cores.</summary>
internal sealed class Laboratory(ulong seed)
{
    private long draws;

    /// <summary>Runs an experiment <paramref name="times"/> times, each with a seed of its own.</summary>
    public T[] Repeat<T>(int times, Func<ulong, T> experiment) => Cores.Map([.. Enumerable.Range(0, times).Select(_ => NextSeed())], experiment);

    /// <summary>The repetitions of each setting. Settings of one shape share their designs, which cost more than a fit.</summary>
    public ILookup<Setting, T> Measure<T>(IEnumerable<Setting> settings, int times, Func<Setting, RiskMeter, Design, ulong, T> measure) =>
        settings.Distinct().GroupBy(setting => (setting.Rows, setting.Columns))
            .SelectMany(alike => Repeat(times, draw =>
            {
                var design = Design.Normal(alike.Key.Rows, alike.Key.Columns, draw);
                using var meter = new RiskMeter();
                return alike.Select((setting, i) => (setting, value: measure(setting, meter, design, Philox.DeriveSeed(draw, -1 - i)))).ToList();
            }))
            .SelectMany(repetition => repetition)
            .ToLookup(result => result.setting, result => result.value);

    private ulong NextSeed() => Philox.DeriveSeed(seed, draws++);
}
