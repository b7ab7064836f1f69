namespace RidgeBench.Theory.Tests;

public class RidgeTheoryTests
{
    public static MatrixTheoryData<double, double> Moderate => new([0.2, 1, 5], [0.3, 1.5]);

    [Theory, MemberData(nameof(Moderate))]
    public void The_general_forms_equal_the_papers_closed_forms(double gamma, double lambda)
    {
        var model = new RiskModel(gamma);
        Risk Ours(Estimator estimator) => RidgeTheory.Risk(model, lambda, estimator);
        Close.Relative(PaperFormulas.Exact(gamma, lambda), Ours(Estimator.Exact), 1e-11);
        Close.Relative(PaperFormulas.Marginal(gamma, lambda), Ours(Estimator.Marginal), 1e-11);
        Close.Relative(PaperFormulas.TrainingError(gamma, lambda), RidgeTheory.TrainingError(model, lambda), 1e-11);
        foreach (double ratio in (double[])[0.1, 0.5, 0.9])
        {
            Close.Relative(PaperFormulas.Primal(gamma, lambda, ratio), Ours(Estimator.Primal(ratio)), 1e-11);
            Close.Relative(PaperFormulas.Dual(gamma, lambda, ratio), Ours(Estimator.Dual(ratio)), 1e-11);
            Close.Relative(PaperFormulas.Full(gamma, lambda, ratio), Ours(Estimator.Full(ratio)), 1e-11);
            var gaussian = Ours(Estimator.Dual(ratio, SketchFamily.Gaussian));
            Close.Relative(PaperFormulas.DualGaussian(gamma, lambda, ratio).BiasSquared, gaussian.BiasSquared, 1e-11);
        }
    }

    [Fact]
    public void Training_error_reaches_its_limits()
    {
        Close.Relative(4 * 0.75, RidgeTheory.TrainingError(new RiskModel(0.25, 3, 2), 1e-8), 1e-12, "least squares");
        Close.Relative(9 + 4, RidgeTheory.TrainingError(new RiskModel(0.25, 3, 2), 1e8), 1e-7, "the zero estimator");

        // An interpolating fit leaves λ²·E[1/x] of the signal, with E[1/x; x > 0] = 1/(γ(γ − 1)).
        Close.Relative(1e-16 / 20, RidgeTheory.TrainingError(new RiskModel(5, 1, 0), 1e-8), 1e-7, "interpolation");
    }

    [Theory, InlineData(1e-4, 1), InlineData(1, 1), InlineData(1e4, 1), InlineData(1e4, 1e-2), InlineData(1e-4, 1e2)]
    public void The_search_finds_the_known_optima_at_ratios_near_0_and_1(double gamma, double alpha)
    {
        var model = new RiskModel(gamma, alpha);
        double bayes = gamma / (alpha * alpha);
        Close.Relative(bayes + 1 + gamma, RidgeTheory.OptimalLambda(model, Estimator.Primal(1e-12)), 1e-5);

        // The long side is sketched. Dropping even 1e-15 of the short side leaves a direction that is divided by λ alone.
        var nearlyExact = gamma < 1 ? Estimator.Primal(1 - 1e-15) : Estimator.Dual(1 - 1e-15);
        Close.Relative(bayes, RidgeTheory.OptimalLambda(model, nearlyExact), 1e-4);
    }

    [Fact]
    public void The_optimal_lambda_is_a_minimum_on_any_spectrum()
    {
        var model = new RiskModel(Spectrum.FromEigenvalues([900, 40, 3, 1, 0.01], rows: 12, columns: 8), alpha: 2, sigma: 3);
        Estimator[] estimators =
        [
            Estimator.Exact, Estimator.Marginal, Estimator.Full(0.3), Estimator.Full(0.3, SketchFamily.RescaledOrthogonal),
            Estimator.Primal(0.3), Estimator.Dual(0.3, SketchFamily.RescaledOrthogonal), Estimator.Dual(2, SketchFamily.Gaussian),
        ];
        Assert.All(estimators, estimator =>
        {
            double best = RidgeTheory.OptimalLambda(model, estimator);
            double Mse(double factor) => RidgeTheory.Risk(model, factor * best, estimator).Mse.Value;
            Assert.All([0.01, 0.999, 1.001, 100], factor => Assert.True(Mse(factor) > Mse(1)));
        });
    }

    [Fact]
    public void The_representation_has_the_simulated_values_and_the_isotropic_variance()
    {
        var mixed = RidgeTheory.Represent([0.5, 3], gamma: 600.0 / 900, lambda: 0.5);
        Assert.Equal(0.786, mixed.Signal(3), 1e-3);
        Assert.Equal(0.184, Math.Pow(mixed.Noise(3), 2), 1e-3);

        double Shrink(double lambda) => RidgeTheory.Represent([0.5, 3], 600.0 / 900, lambda).Shrink;
        Close.Relative((Shrink(0.5 - 1e-5) - Shrink(0.5 + 1e-5)) / 2e-5, mixed.ShrinkDerivative, 1e-8);
        foreach (var (gamma, lambda) in ((double, double)[])[(1e-4, 1e8), (1, 1e-8), (1e4, 1e-8), (2, 0.5)])
        {
            double noise = RidgeTheory.Represent([1], gamma, lambda).Noise(1);
            Close.Relative(RidgeTheory.Risk(new RiskModel(gamma), lambda).Variance, noise * noise, 1e-9);
        }
    }

    [Fact]
    public void The_full_Gaussian_sketch_has_no_variance_and_no_optimum()
    {
        var estimator = Estimator.Full(0.5, SketchFamily.Gaussian);
        Assert.Null(RidgeTheory.Risk(new RiskModel(1), 1, estimator).Mse);
        Assert.Throws<NotSupportedException>(() => RidgeTheory.OptimalLambda(new RiskModel(1), estimator));
    }

    [Fact]
    public void Every_accepted_setting_gives_a_finite_risk()
    {
        double[] limits = [1e-30, 1, 1e30];
        var risks =
            from gamma in limits
            from lambda in limits
            from family in Enum.GetValues<SketchFamily>()
            from ratio in limits.Append(0.5).Where(ratio => ratio <= 1 || family == SketchFamily.Gaussian)
            from estimator in new[] { Estimator.Primal(ratio, family), Estimator.Dual(ratio, family) }
            select RidgeTheory.Risk(new RiskModel(gamma), lambda, estimator);
        Assert.All(risks, risk => Assert.InRange(risk.Mse.Value, 0, double.MaxValue));
    }

    [Fact]
    public void Bad_arguments_are_refused() => Assert.All(
        (Func<object>[])
        [
            () => new RiskModel(0), () => new RiskModel(double.NaN), () => new RiskModel(1, alpha: -1),
            () => Estimator.Primal(0), () => Estimator.Dual(1.5), () => RidgeTheory.Risk(new RiskModel(1), 0),
            () => RidgeTheory.OptimalLambda(new RiskModel(1, alpha: 0)),
            () => RidgeTheory.OptimalLambda(new RiskModel(1, sigma: 0)),
        ],
        call => Assert.ThrowsAny<ArgumentException>(call));
}
