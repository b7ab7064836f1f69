using MathNet.Numerics;
using MathNet.Numerics.Optimization;

namespace RidgeBench.Theory;

/// <summary>Finds the λ of least risk, for a model with α > 0.</summary>
internal static class LambdaSearch
{
    public static double Optimal(RiskModel model, Estimator estimator)
    {
        var spectrum = model.Spectrum;

        // The posterior mean is ridge at this λ, and a full orthogonal sketch is ridge on fewer rows.
        double bayes = spectrum.Gamma * Math.Pow(model.Sigma / model.Alpha, 2);
        double marginal = bayes + spectrum.Mean(x => x * x) / spectrum.Mean(x => x);
        return estimator switch
        {
            { Form: EstimatorForm.Marginal } => marginal,
            { Ratio: 1, Family: not SketchFamily.Gaussian } => bayes,
            { Form: EstimatorForm.Full, Family: SketchFamily.Orthogonal } => bayes,
            { Form: EstimatorForm.Full, Family: SketchFamily.RescaledOrthogonal } => bayes / estimator.Ratio,
            _ => Minimize(lambda => Loss(model, lambda, estimator), marginal),
        };
    }

    /// <summary>−(α² − MSE)/MSE. It grows with the MSE, but is not flat to rounding where the MSE is near α².</summary>
    private static double Loss(RiskModel model, double lambda, Estimator estimator)
    {
        var risk = UnitRisk.Of(model.Spectrum, lambda, estimator);
        double noise = risk.Variance * Math.Pow(model.Sigma / model.Alpha, 2);
        return (noise - risk.Recovered) / (risk.Bias + noise);
    }

    /// <summary>A scan comes first, since the risk is not known to have only one minimum.</summary>
    private static double Minimize(Func<double, double> loss, double scale)
    {
        const double Step = 1;
        double LossAt(double logLambda) => loss(scale * Math.Exp(logLambda));
        double best = Generate.LinearRange(-50, Step, 8).MinBy(LossAt);
        var found = GoldenSectionMinimizer.Minimum(
            ObjectiveFunction.ScalarValue(LossAt), best - Step, best + Step, xTolerance: 1e-8);
        return scale * Math.Exp(found.MinimizingPoint);
    }
}
