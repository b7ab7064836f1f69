using RidgeBench.Numerics;

namespace RidgeBench.Regression.Validation;

/// <summary>
/// What one pass of validation learns about a whole grid, from which any rule can choose. <c>FoldAverage</c> is the mean
/// of the fold estimators, a column for each λ, with the intercepts as its last row; leave-one-out has none.
/// </summary>
internal sealed record ValidationPath(
    ValidationScheme Scheme, LambdaScore[] Scores, double TrainingShare, Matrix FoldAverage = default)
{
    /// <summary>The index of the least finite error, or of the largest λ within one standard error of it.</summary>
    public int Choose(bool oneStandardError)
    {
        int[] finite = [.. Enumerable.Range(0, Scores.Length).Where(j => double.IsFinite(Scores[j].Error))];
        if (finite.Length == 0)
        {
            throw new ArgumentException(
                "No λ has a finite validation error. Check that the data are finite, and try a positive λ.");
        }

        int best = finite.MinBy(j => Scores[j].Error);
        return oneStandardError
            ? finite.Last(j => j == best || Scores[j].Error <= Scores[best].Error + Scores[best].StandardError)
            : best;
    }

    /// <summary><paramref name="fitAllRows"/> fits at a given λ.</summary>
    public CrossValidationResult Finish(CrossValidationOptions options, Func<double, RidgeModel> fitAllRows)
    {
        int chosen = Choose(options.OneStandardError), best = Choose(oneStandardError: false);
        double lambda = Scores[chosen].Lambda;
        var model = options.FinalFit switch
        {
            FinalFit.Plain when !FoldAverage.IsEmpty => Average(chosen),
            FinalFit.BiasCorrected => fitAllRows(lambda * TrainingShare),
            _ => fitAllRows(lambda),
        };

        // Nothing lies below λ = 0, and a single value is no grid.
        bool atEdge = Scores.Length > 1 && (best == Scores.Length - 1 || (best == 0 && Scores[0].Lambda > 0));
        return new CrossValidationResult(model, Scheme, Scores, chosen, atEdge);
    }

    private RidgeModel Average(int column)
    {
        double[] values = [.. Enumerable.Range(0, FoldAverage.Rows).Select(i => FoldAverage[i, column])];
        return new RidgeModel(values[..^1], values[^1], Scores[column].Lambda, "fold-average");
    }
}
