namespace RidgeBench.Analysis.Comparison;

/// <summary>
/// Two intervals for one case. Every case is a chance of a false alarm, so an alarm needs <c>Joint</c>, which is
/// corrected for their number. A regression can only be missed in the case that has it, so <c>Alone</c> shows sameness.
/// </summary>
internal sealed record Evidence(RatioEstimate Joint, RatioEstimate Alone)
{
    /// <summary>Bonferroni's correction holds however the cases' errors are related.</summary>
    public static Evidence Of(Func<double, RatioEstimate> intervalAtAlpha, int cases) =>
        new(intervalAtAlpha(Tolerances.Alpha / cases), intervalAtAlpha(Tolerances.Alpha));
}
