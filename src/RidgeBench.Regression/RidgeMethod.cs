namespace RidgeBench.Regression;

/// <summary>The estimators of Liu and Dobriban. X is n × p; L sketches its rows and R its columns.</summary>
public enum RidgeMethod
{
    /// <summary>(XᵀX/n + λ)⁻¹Xᵀy/n.</summary>
    Exact,

    /// <summary>(XᵀLᵀLX/n + λ)⁻¹Xᵀy/n.</summary>
    Primal,

    /// <summary>Xᵀ(XRRᵀXᵀ/n + λ)⁻¹y/n.</summary>
    Dual,

    /// <summary>(XᵀLᵀLX/n + λ)⁻¹XᵀLᵀLy/n.</summary>
    Full,

    /// <summary>Xᵀy/(nλ).</summary>
    Marginal,
}
