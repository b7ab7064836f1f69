namespace RidgeBench.Theory;

/// <summary>The model y = Xβ + ε, where each of the p coefficients has variance α²/p and the noise has variance σ².</summary>
public sealed record RiskModel
{
    /// <summary>A design with independent entries of variance 1, in the limit of large n and p.</summary>
    /// <param name="gamma">The aspect ratio, p/n.</param>
    /// <param name="alpha">The signal strength: E‖β‖² = α².</param>
    /// <param name="sigma">The standard deviation of the noise.</param>
    public RiskModel(double gamma, double alpha = 1, double sigma = 1)
        : this(new MarchenkoPastur(gamma), alpha, sigma)
    {
    }

    /// <summary>A design with any spectrum.</summary>
    /// <param name="spectrum">The eigenvalues of XᵀX/n.</param>
    /// <param name="alpha">The signal strength: E‖β‖² = α².</param>
    /// <param name="sigma">The standard deviation of the noise.</param>
    public RiskModel(Spectrum spectrum, double alpha = 1, double sigma = 1)
    {
        ArgumentNullException.ThrowIfNull(spectrum);
        (Spectrum, Alpha, Sigma) = (spectrum, Require.NotNegative(alpha, "alpha"), Require.NotNegative(sigma, "sigma"));
    }

    /// <summary>The eigenvalues of XᵀX/n.</summary>
    public Spectrum Spectrum { get; }

    /// <summary>The signal strength: E‖β‖² = α².</summary>
    public double Alpha { get; }

    /// <summary>The standard deviation of the noise.</summary>
    public double Sigma { get; }
}
