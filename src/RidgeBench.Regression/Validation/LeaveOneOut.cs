using System.Numerics.Tensors;
using RidgeBench.Numerics;
using RidgeBench.Regression.Solving;

namespace RidgeBench.Regression.Validation;

/// <summary>
/// Leave-one-out errors of exact ridge by the shortcut (yᵢ − ŷᵢ)/(1 − Sᵢᵢ), for a whole grid from one decomposition.
/// </summary>
internal static class LeaveOneOut
{
    public static (ValidationPath Path, Func<double, RidgeModel> FitAllRows) Explore(
        RidgeSolver solver, Matrix x, Matrix y, double[] lambdas, RidgeOptions options)
    {
        var backend = solver.Backend;
        using var scope = backend.Workspace.Open();
        var design = Centring.Of(backend, x, options.FitIntercept, options.Standardize);
        var centredY = Centring.Of(backend, y, options.FitIntercept, standardize: false).ToPlain(backend.Workspace).Source;
        var scores = x.Columns < x.Rows - 1
            ? ByFeatures(backend, design, centredY, lambdas, options.FitIntercept)
            : BySamples(backend, design, centredY, lambdas, options.FitIntercept);
        return (new ValidationPath(ValidationScheme.LeaveOneOut, scores, TrainingShare: 1),
            lambda => solver.Fit(x, y, lambda, options));
    }

    private static LambdaScore[] ByFeatures(Backend backend, in Operand x, Matrix y, double[] lambdas, bool intercept)
    {
        Matrix gram = backend.Workspace.Take(x.Columns, x.Columns), xy = backend.Workspace.Take(x.Columns, 1);
        backend.Gram(x, gram);
        backend.Multiply(x.T, y, xy);
        var scorer = new LeverageScorer(backend, gram, xy, x.Rows, lambdas, intercept);
        scorer.Add(x, y);
        return scorer.Scores();
    }

    /// <summary>
    /// With H = (XXᵀ + μI)⁻¹, the residual is (Hy)ᵢ/Hᵢᵢ, which does not cancel as the fit nears interpolation.
    /// An intercept is an infinite eigenvalue along the vector of ones.
    /// </summary>
    private static LambdaScore[] BySamples(Backend backend, in Operand x, Matrix y, double[] lambdas, bool intercept)
    {
        int n = x.Rows;
        var workspace = backend.Workspace;
        double[] penalties = RidgeSolver.Penalties(RidgeMethod.Exact, n, lambdas);
        var gram = workspace.Take(n, n);
        backend.Gram(x.T, gram);
        if (intercept)
        {
            // Centring made that eigenvalue 0. Raising it above the trace sets it apart, as the last.
            double trace = Enumerable.Range(0, n).Sum(i => gram[i, i]);
            gram.AddOuterProduct([.. Enumerable.Repeat(1.0, n)], (trace > 0 ? 2 * trace : 1) / n);
        }

        var eigen = Eigensystem.Of(backend, gram);
        var weights = eigen.Weights(workspace, penalties);
        if (intercept)
        {
            weights.Row(n - 1).Clear();
        }

        Matrix residuals = workspace.Take(n, lambdas.Length), diagonals = workspace.Take(n, lambdas.Length);
        backend.Multiply(eigen.Vectors.T, eigen.Coordinates(backend, weights, y), residuals);
        for (int i = 0; i < n; i++)
        {
            TensorPrimitives.Multiply(gram.Row(i), gram.Row(i), gram.Row(i));
        }

        backend.Multiply(gram.T, weights, diagonals);
        var tally = new ErrorTally(lambdas);
        bool singularAtZero = penalties[0] == 0 && eigen.Nullity > 0;
        for (int i = 0; i < n; i++)
        {
            TensorPrimitives.Divide(residuals.Row(i), diagonals.Row(i), residuals.Row(i));
            residuals[i, 0] = singularAtZero ? double.NaN : residuals[i, 0];
            tally.AddSquares(residuals.Row(i));
        }

        return tally.Scores();
    }
}
