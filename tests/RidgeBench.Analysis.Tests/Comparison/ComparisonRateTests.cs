using MathNet.Numerics.Distributions;
using RidgeBench.Analysis.Comparison;
using RidgeBench.Analysis.Timings;
using static RidgeBench.Analysis.Tests.Runs.MadeUp;

namespace RidgeBench.Analysis.Tests.Comparison;

public sealed class ComparisonRateTests
{
    private readonly Random random = new(1);

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(10)]
    public void Intervals_hold_together_in_95_percent_of_comparisons(int launches)
    {
        TimingSet Side(double level) => Noisy(10, launches, _ => level, i => 0.02 * (i + 1));

        int misses = Count(1000, () => Compare(Side(1), Side(1.2)).Cases.Any(c => c.Low > 1.2 || c.High < 1.2));

        // At most 50 are expected, with a standard deviation of 7. Far fewer would mean needlessly wide intervals.
        Assert.InRange(misses, 15, 64);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(4)]
    [InlineData(12)]
    [InlineData(50)]
    public void A_few_noisy_cases_among_a_hundred_quiet_ones_raise_at_most_1_alarm_in_20(int noisy)
    {
        TimingSet Side() => Noisy(100, 2, _ => 1, i => i < noisy ? 0.2 : 0.01);

        Assert.InRange(Count(300, () => !Compare(Side(), Side()).Passed), 0, 15);
    }

    [Fact]
    public void Two_launches_a_side_show_a_slowdown_of_half_among_a_hundred_cases()
    {
        TimingSet Side(double first) => Noisy(100, 2, i => i == 0 ? first : 1, _ => 0.03);

        Assert.InRange(Count(100, () => Compare(Side(1), Side(1.5)).Cases[0].Verdict == Verdict.Slower), 90, 100);
    }

    private static ComparisonResult Compare(TimingSet before, TimingSet after) =>
        ComparisonResult.Of(before, after, new Tolerances());

    private static int Count(int trials, Func<bool> holds)
    {
        int count = Enumerable.Range(0, trials).Count(_ => holds());
        TestContext.Current.TestOutputHelper.WriteLine($"{count} of {trials} comparisons.");
        return count;
    }

    private TimingSet Noisy(int cases, int launches, Func<int, double> level, Func<int, double> spread) => RunFormat.Read(Run(
        [.. Enumerable.Range(0, cases)
            .Select(i => Case($"{i}", [.. LogNormal.Samples(random, Math.Log(100 * level(i)), spread(i)).Take(launches)]))]));
}
