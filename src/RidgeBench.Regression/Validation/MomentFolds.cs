using RidgeBench.Numerics;
using RidgeBench.Regression.Solving;

namespace RidgeBench.Regression.Validation;

/// <summary>
/// K-fold validation of exact ridge from each fold's moments. The rows are multiplied once in all, not once for each fold.
/// </summary>
internal static class MomentFolds
{
    /// <summary>Whether p × p is the smaller system for each training set, and K such matrices are smaller than X.</summary>
    public static bool Suit(RidgeOptions options, long rows, int features, int folds) =>
        options.Method == RidgeMethod.Exact && (long)folds * (features + 1) <= rows;

    /// <summary>The sum of the folds, without <paramref name="except"/>. It lives in the workspace.</summary>
    public static Moments Merge(Workspace workspace, IReadOnlyList<Moments> folds, int except = -1)
    {
        var sum = Moments.In(workspace, folds[0].Features);
        foreach (var fold in folds.Where((_, index) => index != except))
        {
            sum.Add(fold);
        }

        return sum;
    }

    public static ValidationPath Path(
        Backend backend, ValidationScheme scheme, IReadOnlyList<Moments> folds, double[] lambdas, RidgeOptions options) =>
        KFold.Path(scheme, [.. folds.Select(fold => fold.Count)], folds[0].Features, lambdas, (fold, coefficients, intercepts) =>
        {
            using var scope = backend.Workspace.Open();
            Merge(backend.Workspace, folds, except: fold).Fit(backend, lambdas, options, coefficients, intercepts);
            return folds[fold].Errors(backend, coefficients, intercepts);
        });
}
