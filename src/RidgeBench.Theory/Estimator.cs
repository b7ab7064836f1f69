namespace RidgeBench.Theory;

/// <summary>Sketches of one family have the same limiting risk.</summary>
public enum SketchFamily
{
    /// <summary>LLᵀ = I: srht, dct and haar, and subsampling where the rows of X are already alike.</summary>
    Orthogonal,

    /// <summary>An orthogonal sketch times 1/√ratio, so that E LᵀL = I.</summary>
    RescaledOrthogonal,

    /// <summary>Independent entries with E LᵀL = I: gaussian and sparse. The ratio may exceed 1.</summary>
    Gaussian,
}

internal enum EstimatorForm { Exact, Marginal, Primal, Dual, Full }

/// <summary>A way to estimate β. The penalty is the paper's: ‖y − Xβ‖²/n + λ‖β‖².</summary>
public sealed record Estimator
{
    private Estimator(EstimatorForm form, double ratio, SketchFamily family) => (Form, Ratio, Family) = (form, ratio, family);

    /// <summary>(XᵀX/n + λ)⁻¹Xᵀy/n.</summary>
    public static Estimator Exact { get; } = new(EstimatorForm.Exact, 1, SketchFamily.Orthogonal);

    /// <summary>Xᵀy/(nλ), the limit of primal and dual sketching as the ratio goes to 0.</summary>
    public static Estimator Marginal { get; } = new(EstimatorForm.Marginal, 0, SketchFamily.Orthogonal);

    internal EstimatorForm Form { get; }

    internal double Ratio { get; }

    internal SketchFamily Family { get; }

    /// <summary>(XᵀLᵀLX/n + λ)⁻¹Xᵀy/n, where L has ratio·n rows.</summary>
    public static Estimator Primal(double ratio, SketchFamily family = SketchFamily.Orthogonal) =>
        Sketched(EstimatorForm.Primal, ratio, family);

    /// <summary>Xᵀ(XRRᵀXᵀ/n + λ)⁻¹y/n, where R has ratio·p columns.</summary>
    public static Estimator Dual(double ratio, SketchFamily family = SketchFamily.Orthogonal) =>
        Sketched(EstimatorForm.Dual, ratio, family);

    /// <summary>(XᵀLᵀLX/n + λ)⁻¹XᵀLᵀLy/n, where L has ratio·n rows.</summary>
    public static Estimator Full(double ratio, SketchFamily family = SketchFamily.Orthogonal) =>
        Sketched(EstimatorForm.Full, ratio, family);

    /// <summary>For example "Primal(0.25, Gaussian)".</summary>
    public override string ToString() => Form is EstimatorForm.Exact or EstimatorForm.Marginal
        ? Form.ToString()
        : FormattableString.Invariant($"{Form}({Ratio}, {Family})");

    private static Estimator Sketched(EstimatorForm form, double ratio, SketchFamily family)
    {
        if (!Enum.IsDefined(family))
        {
            throw Require.Refuse(nameof(family), $"{family} is not a sketch family.");
        }

        return Require.Positive(ratio, "ratio") <= 1 || family == SketchFamily.Gaussian
            ? new Estimator(form, ratio, family)
            : throw Require.Refuse(nameof(ratio), $"An orthogonal sketch takes a ratio of at most 1; not {ratio}.");
    }
}
