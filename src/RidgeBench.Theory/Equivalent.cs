namespace RidgeBench.Theory;

/// <summary>
/// The deterministic equivalent (XᵀLᵀLX/n + λ)⁻¹ ≍ (c·XᵀX/n + λ)⁻¹: on average, a sketch shrinks the spectrum by a factor.
/// </summary>
/// <param name="Shrink">c.</param>
/// <param name="Shortfall">How far c is below the mean of LᵀL. Subtracting would lose it when λ is large.</param>
/// <param name="Sensitivity">w = −k·φ′(t), which sets how much the sketch's randomness adds to the risk.</param>
internal readonly record struct Equivalent(double Shrink, double Shortfall, double Sensitivity)
{
    /// <summary>Solves c = φ(t), t = k·E[cx/(cx + λ)], where k is γ if rows are sketched and 1 if columns are.</summary>
    public static Equivalent Solve(Spectrum spectrum, double lambda, Estimator estimator)
    {
        double ratio = estimator.Ratio;
        var (k, spare) = estimator.Form == EstimatorForm.Dual ? (1, spectrum.MassAtZero) : (spectrum.Gamma, spectrum.SpareRows);

        // t, and 1 − t as a sum of positive terms.
        double Used(double c) => k * spectrum.Mean(x => c * x / (c * x + lambda));
        double Unused(double c) => spare + k * spectrum.Mean(x => lambda / (c * x + lambda));

        if (estimator.Family == SketchFamily.Gaussian)
        {
            // φ(t) = 1 − t/r.
            var (c, shortfall) = Split(1, (c, shortfall) => Used(c) / (ratio * shortfall));
            return new Equivalent(c, shortfall, k / ratio);
        }
        else if (ratio is > 0 and < 1)
        {
            // φ(t) = (r − t)/(1 − t), rearranged to (r − c)(1 − t) = (1 − r)t, which has no pole.
            var (c, shortfall) = Split(ratio, (c, shortfall) => (1 - ratio) * Used(c) / (shortfall * Unused(c)));
            return new Equivalent(c, shortfall, k * (1 - ratio) / Math.Pow(Unused(c), 2));
        }

        // LᵀL is 0 or I, and nothing is random.
        return new Equivalent(ratio, 0, 0);
    }

    /// <summary>
    /// The two parts of <paramref name="total"/> at which <paramref name="balance"/>, which grows with the first, is 1.
    /// Bisects the logarithm of their ratio, so that each part keeps its relative accuracy however small it is.
    /// </summary>
    private static (double, double) Split(double total, Func<double, double, double> balance)
    {
        // Math.NET's root finders give up unless the residual is small too, which the last bit does not always allow.
        (double First, double Second) parts = default;
        for (double logOdds = 0, step = 256; step > 1e-16; step /= 2)
        {
            parts = (total / (1 + Math.Exp(-logOdds)), total / (1 + Math.Exp(logOdds)));
            logOdds += balance(parts.First, parts.Second) > 1 ? -step : step;
        }

        return parts;
    }
}
