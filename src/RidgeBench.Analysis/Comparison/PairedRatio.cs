using MathNet.Numerics;
using MathNet.Numerics.Statistics;

namespace RidgeBench.Analysis.Comparison;

/// <summary>
/// A confidence sequence for a ratio, from the log ratios of paired launches: with probability 1 − α the interval
/// holds the truth after every pair at once, so it stays valid whenever sampling stops. It is the set of values
/// against which a mixture of likelihood ratios has not reached 1/α, and Ville's inequality gives the guarantee.
/// </summary>
internal static class PairedRatio
{
    /// <summary>
    /// Some kernels have a fast and a slow kind of process. Fewer pairs than this may all fall one way by chance.
    /// </summary>
    public const int FewestPairs = 5;

    /// <summary>
    /// The variance of the mixture over effects, in units of the noise's. It makes the t interval tight at 5 to 30 pairs.
    /// </summary>
    private const double MixtureVariance = 4;

    /// <summary>
    /// The t interval is narrow early; the sign interval needs a dozen pairs, and then ignores wild ones. They share α.
    /// </summary>
    public static RatioEstimate Of(IReadOnlyList<double> logRatios, double alpha)
    {
        var (byMean, byMedian) = (StudentInterval(logRatios, alpha / 2), SignInterval(logRatios, alpha / 2));
        return byMedian is not null && byMedian.High / byMedian.Low < byMean.High / byMean.Low ? byMedian : byMean;
    }

    /// <summary>
    /// With n pairs and s = 1 + n·g, the normal mixture for Student's t is ((1 + x)/(1 + x/s))^(n/2)/√s at x = t²/(n − 1).
    /// Setting it to 1/α gives x, and the radius t·sd/√n.
    /// </summary>
    private static RatioEstimate StudentInterval(IReadOnlyList<double> values, double alpha)
    {
        int n = values.Count;
        double s = 1 + (n * MixtureVariance);
        double bound = Math.Pow(s / (alpha * alpha), 1.0 / n);
        double radius = n < FewestPairs || bound >= s
            ? double.PositiveInfinity
            : Math.Sqrt((bound - 1) / (1 - (bound / s)) * values.PopulationVariance());
        return LogRatio.Around(values.Mean(), radius, NoiseSource.Launches);
    }

    /// <summary>With k of n pairs below the median, Jeffreys' mixture against a fair coin is 2ⁿ·B(k + ½, n − k + ½)/π.</summary>
    private static RatioEstimate? SignInterval(IReadOnlyList<double> values, double alpha)
    {
        int n = values.Count;
        int rejected = Enumerable.Range(0, n / 2)
            .TakeWhile(k => (n * Math.Log(2)) + SpecialFunctions.BetaLn(k + 0.5, n - k + 0.5) >= Math.Log(Math.PI / alpha))
            .Count();
        double[] sorted = [.. values.Order()];
        return rejected == 0
            ? null
            : new RatioEstimate(
                Math.Exp(sorted.Median()), Math.Exp(sorted[rejected - 1]), Math.Exp(sorted[^rejected]), NoiseSource.Launches);
    }
}
