using MathNet.Numerics.RootFinding;

namespace RidgeBench.Theory;

/// <summary>
/// The paper's closed forms for an isotropic design, as printed, at α = σ = 1. They are a second derivation to hold
/// <see cref="RidgeTheory"/> against at moderate γ, λ and ratios; at extreme ones their terms cancel.
/// </summary>
internal static class PaperFormulas
{
    public static Risk Exact(double gamma, double lambda) => Full(gamma, lambda, 1);

    public static Risk Marginal(double gamma, double lambda) =>
        new((Square(lambda - 1) + gamma) / Square(lambda), gamma / Square(lambda));

    public static Risk Primal(double gamma, double lambda, double ratio)
    {
        var (t1, t2) = SketchedThetas(gamma, lambda, ratio);
        double shift = lambda + ratio - 1;
        return new Risk((Square(shift) + gamma * (1 - ratio)) * t2, gamma * (t1 - shift * t2));
    }

    public static Risk Full(double gamma, double lambda, double ratio)
    {
        var (t1, t2) = SketchedThetas(gamma, lambda, ratio);
        return new Risk(Square(lambda) * t2, gamma * (t1 - lambda * t2));
    }

    public static Risk Dual(double gamma, double lambda, double ratio)
    {
        double zeta = ratio * gamma; // d/n
        var law = new MarchenkoPastur(zeta);
        double bar1 = (1 - zeta) / lambda + zeta * law.Theta1(lambda);
        double bar2 = (1 - zeta) / Square(lambda) + zeta * law.Theta2(lambda);
        double shift = lambda - gamma + zeta;
        return new Risk((gamma - 1 + Square(shift) * bar2 + (gamma - zeta) * Square(bar1)) / gamma, bar1 - shift * bar2);
    }

    /// <summary>1 + (m′(0) − 2m(0))/γ, where the Stieltjes transform m is known through its inverse.</summary>
    public static Risk DualGaussian(double gamma, double lambda, double ratio)
    {
        double zeta = ratio * gamma;
        double Root(double z) => Math.Sqrt(Square(gamma - 1) + 4 * lambda * z);
        double Inverse(double z) => 1 / (1 + z / zeta) - (gamma + 1 - Root(z)) / (2 * z);

        double m = Brent.FindRoot(Inverse, 1e-12, gamma / lambda, accuracy: 1e-13, maxIterations: 300);
        double slope = -zeta / Square(zeta + m) + lambda / (m * Root(m)) + (gamma + 1 - Root(m)) / (2 * Square(m));
        return new Risk(1 + (1 / slope - 2 * m) / gamma, null);
    }

    public static double TrainingError(double gamma, double lambda)
    {
        var (theta1, theta2) = SketchedThetas(gamma, lambda, 1);
        return Square(lambda) * (theta1 - lambda * theta2) + 1 - gamma + gamma * Square(lambda) * theta2;
    }

    private static (double, double) SketchedThetas(double gamma, double lambda, double ratio)
    {
        var law = new MarchenkoPastur(gamma / ratio);
        return (law.Theta1(lambda / ratio) / ratio, law.Theta2(lambda / ratio) / Square(ratio));
    }

    private static double Square(double x) => x * x;
}
