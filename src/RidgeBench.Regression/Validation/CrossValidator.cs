using RidgeBench.Numerics;
using RidgeBench.Regression.Solving;

namespace RidgeBench.Regression.Validation;

/// <summary>Chooses λ for data in memory.</summary>
internal static class CrossValidator
{
    public static CrossValidationResult Run(
        RidgeSolver solver, Matrix x, Matrix y, CrossValidationOptions validation, RidgeOptions options)
    {
        using var scope = solver.Backend.Workspace.Open();
        var (path, fitAllRows) = Explore(solver, x, y, validation, options);
        return path.Finish(validation, fitAllRows);
    }

    /// <summary>One pass over the grid, for callers that compare several rules.</summary>
    public static ValidationPath Path(
        RidgeSolver solver, Matrix x, Matrix y, CrossValidationOptions validation, RidgeOptions options)
    {
        using var scope = solver.Backend.Workspace.Open();
        return Explore(solver, x, y, validation, options).Path;
    }

    /// <summary>The scheme that will run. Refuses one that cannot.</summary>
    public static ValidationScheme SchemeOf(CrossValidationOptions validation, RidgeOptions options, long rows)
    {
        bool exact = options.Method == RidgeMethod.Exact;
        var scheme = validation.Scheme ?? (exact ? ValidationScheme.LeaveOneOut : ValidationScheme.KFold);
        string? problem = scheme switch
        {
            ValidationScheme.LeaveOneOut when !exact =>
                "The leave-one-out shortcut holds only for exact ridge. Use K-fold validation (--cv kfold), "
                + "which tunes this method itself.",
            _ when rows < 2 => "Cross-validation needs at least 2 rows. Give λ instead.",
            not ValidationScheme.LeaveOneOut when validation.Folds < 2 || validation.Folds > rows =>
                $"The number of folds must be from 2 to the number of rows, {rows}; not {validation.Folds}.",
            _ => Enum.IsDefined(scheme) ? null : $"There is no validation scheme {scheme}.",
        };
        return problem is null ? scheme : throw new ArgumentException(problem);
    }

    /// <summary>
    /// The final fit reuses the Gram matrix where there is one, so it holds only until the caller's scope ends.
    /// </summary>
    private static (ValidationPath Path, Func<double, RidgeModel> FitAllRows) Explore(
        RidgeSolver solver, Matrix x, Matrix y, CrossValidationOptions validation, RidgeOptions options)
    {
        RidgeSolver.RequireProblem(x, y);
        var backend = solver.Backend;
        var scheme = SchemeOf(validation, options, x.Rows);
        double[] lambdas = validation.Lambdas is { } given ? LambdaGrid.Sorted(given) : DefaultGrid(backend, x, options);
        if (scheme == ValidationScheme.LeaveOneOut)
        {
            return LeaveOneOut.Explore(solver, x, y, lambdas, options);
        }

        var folds = new RowFolds(x, y, validation.Folds, options.Seed);
        if (!MomentFolds.Suit(options, x.Rows, x.Columns, validation.Folds))
        {
            return (KFold.Path(scheme, folds.Sizes, x.Columns, lambdas, folds.Trainer(solver, lambdas, options)),
                lambda => solver.Fit(x, y, lambda, options));
        }

        var moments = folds.ToMoments(backend);
        var path = MomentFolds.Path(backend, scheme, moments, lambdas, options);
        return (path, lambda =>
            MomentFolds.Merge(backend.Workspace, moments).TryFit(backend, lambda, options) ?? solver.Fit(x, y, lambda, options));
    }

    private static double[] DefaultGrid(Backend backend, Matrix x, RidgeOptions options)
    {
        using var scope = backend.Workspace.Open();
        var squares = backend.Workspace.Take(1, x.Columns);
        Centring.ColumnSquares(
            backend.Workspace, Centring.Of(backend, x, options.FitIntercept, options.Standardize), squares.Row(0));
        squares.Scale(1.0 / x.Rows);
        return LambdaGrid.ForScale(squares.Row(0));
    }
}
