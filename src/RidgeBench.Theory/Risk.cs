namespace RidgeBench.Theory;

/// <summary>The two parts of the estimation error E‖β̂ − β‖².</summary>
/// <param name="BiasSquared">The error that remains without noise.</param>
/// <param name="Variance">What noise adds. Null for a full sketch of the Gaussian family, which has no formula.</param>
public readonly record struct Risk(double BiasSquared, double? Variance)
{
    /// <summary>The mean squared error, bias² + variance. Null where the variance is.</summary>
    public double? Mse => BiasSquared + Variance;
}
