namespace RidgeBench.Regression;

/// <summary>The estimated error of one λ. Both figures are NaN where that λ has no finite score.</summary>
/// <param name="Lambda">The penalty.</param>
/// <param name="Error">The mean squared error of prediction.</param>
/// <param name="StandardError">Over the folds for K-fold, over the rows for leave-one-out, and for hold-out that of normal
/// residuals.</param>
public readonly record struct LambdaScore(double Lambda, double Error, double StandardError);

/// <summary>A choice of λ, the evidence for it, and the model that follows.</summary>
public sealed class CrossValidationResult
{
    internal CrossValidationResult(
        RidgeModel model, ValidationScheme scheme, IReadOnlyList<LambdaScore> scores, int chosen, bool atGridEdge) =>
        (Model, Scheme, Scores, Chosen, IsAtGridEdge) = (model, scheme, scores, scores[chosen], atGridEdge);

    /// <summary>The final model. Its λ includes the bias correction.</summary>
    public RidgeModel Model { get; }

    /// <summary>The scheme that was used.</summary>
    public ValidationScheme Scheme { get; }

    /// <summary>Every λ that was tried, in ascending order.</summary>
    public IReadOnlyList<LambdaScore> Scores { get; }

    /// <summary>The one that was chosen, before any bias correction.</summary>
    public LambdaScore Chosen { get; }

    /// <summary>Whether the least error lies at an end of the grid, so that a better λ may lie beyond it.</summary>
    public bool IsAtGridEdge { get; }
}
