using System.Numerics.Tensors;
using RidgeBench.Numerics;
using RidgeBench.Regression.Solving;

namespace RidgeBench.Regression.Validation;

/// <summary>
/// Leave-one-out for p &lt; n, a block of rows at a time. With XᵀX = VDVᵀ and Z = XV, the fitted values are linear in Z
/// and the leverages are linear in its squares, so the whole grid takes two more products.
/// It lives in the workspace, until the caller's scope ends.
/// </summary>
internal sealed class LeverageScorer
{
    private const int BlockRows = 1024;

    /// <summary>Below this, 1 − Sᵢᵢ is rounding: the row is fitted exactly, and the shortcut has no answer.</summary>
    private const double SmallestSlack = 1e-12;

    private readonly Backend backend;
    private readonly Matrix vectors, weights, coordinates;
    private readonly double slack;
    private readonly ErrorTally tally;

    /// <summary>Takes XᵀX, which it overwrites, and Xᵀy, of all the rows as the estimator sees them.</summary>
    public LeverageScorer(Backend backend, Matrix gram, Matrix xy, long rows, double[] lambdas, bool intercept)
    {
        double[] penalties = RidgeSolver.Penalties(RidgeMethod.Exact, rows, lambdas);
        var eigen = Eigensystem.Of(backend, gram);
        (this.backend, vectors, tally) = (backend, eigen.Vectors, new ErrorTally(lambdas));
        weights = eigen.Weights(backend.Workspace, penalties);
        coordinates = eigen.Coordinates(backend, weights, xy);
        slack = intercept ? 1 - 1.0 / rows : 1;
    }

    /// <summary>Scores some of those rows, centred and scaled in the same way.</summary>
    public void Add(in Operand x, Matrix y)
    {
        for (int index = 0; index < Blocks.Count(x.Rows, BlockRows); index++)
        {
            var (first, count) = Blocks.At(index, BlockRows, x.Rows);
            AddBlock(x.RowRange(first, count), y.RowRange(first, count));
        }
    }

    public LambdaScore[] Scores() => tally.Scores();

    private void AddBlock(in Operand x, Matrix y)
    {
        var workspace = backend.Workspace;
        using var scope = workspace.Open();
        Matrix z = workspace.Take(x.Rows, x.Columns), fitted = workspace.Take(x.Rows, weights.Columns);
        Matrix leverages = workspace.Take(x.Rows, weights.Columns);
        backend.Multiply(x, vectors.T, z);
        backend.Multiply(z, coordinates, fitted);
        TensorPrimitives.Multiply(z.AsSpan(), z.AsSpan(), z.AsSpan());
        backend.Multiply(z, weights, leverages);
        foreach (ref double leverage in leverages.AsSpan())
        {
            leverage = slack - leverage > SmallestSlack ? slack - leverage : double.NaN;
        }

        for (int i = 0; i < x.Rows; i++)
        {
            var residuals = fitted.Row(i);
            TensorPrimitives.Subtract(residuals, y[i, 0], residuals);
            TensorPrimitives.Divide(residuals, leverages.Row(i), residuals);
            tally.AddSquares(residuals);
        }
    }
}
