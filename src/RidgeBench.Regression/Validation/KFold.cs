using RidgeBench.Numerics;

namespace RidgeBench.Regression.Validation;

/// <summary>
/// Fits every λ without one fold, into p rows of coefficients and a row of intercepts, and returns their errors on that fold.
/// </summary>
internal delegate double[] FoldTrainer(int fold, Matrix coefficients, Span<double> intercepts);

/// <summary>The loop over folds. Hold-out is its first round alone.</summary>
internal static class KFold
{
    public static ValidationPath Path(
        ValidationScheme scheme, long[] foldSizes, int features, double[] lambdas, FoldTrainer train)
    {
        int rounds = scheme == ValidationScheme.HoldOut ? 1 : foldSizes.Length;
        Matrix fit = Matrix.Zeros(features + 1, lambdas.Length), average = Matrix.Zeros(features + 1, lambdas.Length);
        var tally = new ErrorTally(lambdas);
        for (int fold = 0; fold < rounds; fold++)
        {
            tally.Add(train(fold, fit.RowRange(0, features), fit.Row(features)));
            average.Add(fit, 1.0 / rounds);
        }

        if (scheme == ValidationScheme.KFold)
        {
            return new ValidationPath(scheme, tally.Scores(), (rounds - 1.0) / rounds, average);
        }

        // One fold has no spread over folds. With normal residuals, a mean of m squares has relative error √(2/m).
        LambdaScore[] scores =
            [.. tally.Scores().Select(score => score with { StandardError = score.Error * Math.Sqrt(2.0 / foldSizes[0]) })];
        return new ValidationPath(scheme, scores, 1 - (double)foldSizes[0] / foldSizes.Sum(), average);
    }
}
