using System.Collections.Concurrent;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.RootFinding;
using MathNet.Numerics.Statistics;
using RidgeBench.Analysis.Runs;

namespace RidgeBench.Analysis.Comparison;

/// <summary>
/// A two-sample t statistic on the logarithms of times. The ratio's logarithm is <c>Center</c>, and its variance
/// is <c>Variance</c>, that of one observation, times <c>Weight</c>.
/// </summary>
internal sealed record LogRatio(double Center, double Variance, double Weight, double DegreesOfFreedom, NoiseSource Noise)
{
    /// <summary>A high figure for the standard deviation between processes, as a share of the time.</summary>
    public const double AssumedSpread = 0.1;

    /// <summary>
    /// Less than a clock cycle. Harnesses subtract their overhead, and so report zero for the shortest operations.
    /// </summary>
    private const double ShortestNs = 0.1;

    /// <summary>A report asks thousands of times for the same few.</summary>
    private static readonly ConcurrentDictionary<(double Freedom, double Alpha), double> Quantiles = new();

    public static LogRatio Of(IReadOnlyList<Launch> baseline, IReadOnlyList<Launch> candidate)
    {
        var noise = baseline.Count + candidate.Count > 2 ? NoiseSource.Launches : NoiseSource.Iterations;
        double[] Times(IReadOnlyList<Launch> launches) => noise == NoiseSource.Launches
            ? [.. launches.Select(launch => launch.MedianNs())]
            : [.. launches[0].SamplesNs];

        var (before, after) = (Times(baseline), Times(candidate));
        double center = Log(after.Median()) - Log(before.Median());
        double weight = VarianceOfMedian(before.Length) + VarianceOfMedian(after.Length);
        int freedom = before.Length + after.Length - 2;
        return freedom > 0
            ? new LogRatio(center, (SumOfSquares(before) + SumOfSquares(after)) / freedom, weight, freedom, noise)
            : new LogRatio(center, AssumedSpread * AssumedSpread, weight, double.PositiveInfinity, NoiseSource.Assumed);
    }

    public static double Log(double ns) => Math.Log(Math.Max(ns, ShortestNs));

    public RatioEstimate Interval(double alpha) =>
        Around(Center, Quantiles.GetOrAdd((DegreesOfFreedom, alpha), Quantile) * Math.Sqrt(Variance * Weight), Noise);

    /// <summary>The radius is capped, at a factor of a million, so that the ends are finite numbers in JSON.</summary>
    public static RatioEstimate Around(double center, double radius, NoiseSource noise)
    {
        double factor = Math.Min(Math.Exp(radius), 1e6);
        double ratio = Math.Exp(center);
        return new RatioEstimate(ratio, ratio / factor, ratio * factor, noise);
    }

    /// <summary>StudentT.InvCDF gives up beyond 800, which one degree of freedom and many cases reach.</summary>
    private static double Quantile((double Freedom, double Alpha) at) =>
        Math.Exp(Bisection.FindRoot(x => StudentT.CDF(0, 1, at.Freedom, -Math.Exp(x)) - (at.Alpha / 2), -20, 40, 1e-10));

    private static double SumOfSquares(double[] times) => times.Select(Log).PopulationVariance() * times.Length;

    /// <summary>
    /// For normal observations of unit variance: exact up to two, within 3% for odd counts, and a little high for even ones.
    /// </summary>
    private static double VarianceOfMedian(int count) => count <= 2 ? 1.0 / count : Math.PI / 2 / (count + 0.5);
}
