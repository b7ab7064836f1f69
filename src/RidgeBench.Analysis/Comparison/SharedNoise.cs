namespace RidgeBench.Analysis.Comparison;

/// <summary>
/// Lets the cases of a comparison lend each other what they show about the machine's noise. Two launches a side say
/// so little about one case's variance that, among a hundred cases, even a doubled time would often be inconclusive.
/// </summary>
internal sealed class SharedNoise(IEnumerable<LogRatio> cases)
{
    private const int FewestCases = 10;

    /// <summary>What the other cases are worth. Simulations of very unequal noise keep their error rate at this figure.</summary>
    private const int BorrowedFreedom = 4;

    private readonly double? meanVariance =
        cases.Where(ratio => ratio.Noise == NoiseSource.Launches).ToList() is { Count: >= FewestCases } lenders
            ? lenders.Average(ratio => ratio.Variance)
            : null;

    /// <summary>
    /// The narrower of the case's own interval and one that takes it to be at least as noisy as the mean. They share α.
    /// </summary>
    public RatioEstimate Interval(LogRatio ratio, double alpha)
    {
        if (meanVariance is not { } mean || ratio.Noise != NoiseSource.Launches || ratio.DegreesOfFreedom > BorrowedFreedom)
        {
            return ratio.Interval(alpha);
        }

        var helped =
            ratio with { Variance = Math.Max(ratio.Variance, mean), DegreesOfFreedom = ratio.DegreesOfFreedom + BorrowedFreedom };
        return new[] { ratio.Interval(alpha / 2), helped.Interval(alpha / 2) }.MinBy(estimate => estimate.High)!;
    }
}
