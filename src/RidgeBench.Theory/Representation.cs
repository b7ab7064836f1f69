namespace RidgeBench.Theory;

/// <summary>
/// Exact ridge as a scaled signal plus noise, β̂ ≍ A(Σ)β + B(Σ)σZ/√p, where the rows of X have covariance Σ and Z is
/// standard normal. These are the corrected A and B; those printed in the paper's Theorem 1 do not match simulation.
/// </summary>
public sealed class Representation
{
    private readonly double gamma, lambda, damping;

    internal Representation(Spectrum covariance, double gamma, double lambda)
    {
        // X = UΣ^½ is a Gaussian sketch of Σ^½ with n = p/γ rows.
        double c = Equivalent.Solve(covariance, lambda, Estimator.Dual(1 / gamma, SketchFamily.Gaussian)).Shrink;
        double slope = gamma * covariance.Mean(x => x / Math.Pow(c * x + lambda, 2));
        (this.gamma, this.lambda, damping) = (gamma, lambda, 1 + lambda * slope);
        (Shrink, ShrinkDerivative) = (c, -c * slope / damping);
    }

    /// <summary>c, the root of 1 − c = (c/n)·tr[Σ(cΣ + λ)⁻¹].</summary>
    public double Shrink { get; }

    /// <summary>c′ = −dc/dλ.</summary>
    public double ShrinkDerivative { get; }

    /// <summary>A(x) = cx/(cx + λ), at an eigenvalue x of Σ.</summary>
    public double Signal(double eigenvalue) => Shrink * eigenvalue / (Shrink * eigenvalue + lambda);

    /// <summary>B(x) = √(γx(c + λc′))/(cx + λ), at an eigenvalue x of Σ.</summary>
    public double Noise(double eigenvalue) => Math.Sqrt(gamma * eigenvalue * Shrink / damping) / (Shrink * eigenvalue + lambda);
}
