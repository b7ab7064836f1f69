using RidgeBench.Regression;
using RidgeBench.Regression.Sketches;
using RidgeBench.Theory;

namespace RidgeBench.Benchmarks.Accuracy;

/// <summary>Translates a solver's options into the theory's terms. The two projects do not know each other.</summary>
internal static class Prediction
{
    public static Estimator EstimatorOf(RidgeOptions options)
    {
        var family = !options.Sketch.IsOrthogonal() ? SketchFamily.Gaussian
            : options.Rescale ? SketchFamily.RescaledOrthogonal : SketchFamily.Orthogonal;
        return options.Method switch
        {
            RidgeMethod.Primal => Estimator.Primal(options.Ratio, family),
            RidgeMethod.Dual => Estimator.Dual(options.Ratio, family),
            RidgeMethod.Full => Estimator.Full(options.Ratio, family),
            RidgeMethod.Marginal => Estimator.Marginal,
            _ => Estimator.Exact,
        };
    }

    /// <summary>The risk at α = σ = 1 on this design's own spectrum, at the ratio that the rounded sketch size gives.</summary>
    public static Risk On(Design design, double lambda, RidgeOptions options)
    {
        var sketch = SketchSpec.For(options, design.X.Rows, design.X.Columns);
        var estimator = EstimatorOf(options with { Ratio = (double)sketch.Size / sketch.Length });
        return RidgeTheory.Risk(new RiskModel(design.Spectrum), lambda, estimator);
    }
}
