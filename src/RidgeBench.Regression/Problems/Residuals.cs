using RidgeBench.Numerics;
using RidgeBench.Regression.Solving;

namespace RidgeBench.Regression.Problems;

/// <summary>Scores models on rows in memory, of which each rank may hold some columns.</summary>
internal static class Residuals
{
    /// <summary>The mean squared error of each column of coefficients. They are those of this rank's features.</summary>
    public static double[] MeanSquares(
        Backend backend, Ranks ranks, RowBlock rows, Matrix coefficients, ReadOnlySpan<double> intercepts)
    {
        using var scope = backend.Workspace.Open();
        var predictions = backend.Workspace.Take(rows.Rows, intercepts.Length);
        backend.Multiply(rows.X, coefficients, predictions);
        ranks.Sum(predictions);
        double[] errors = new double[intercepts.Length];
        for (int i = 0; i < rows.Rows; i++)
        {
            for (int j = 0; j < errors.Length; j++)
            {
                double residual = predictions[i, j] + intercepts[j] - rows.Y[i, 0];
                errors[j] += residual * residual / rows.Rows;
            }
        }

        return errors;
    }

    public static TrainingErrors Score(Backend backend, Ranks ranks, RowBlock rows, RidgeModel model, int firstFeature = 0)
    {
        using var scope = backend.Workspace.Open();
        var coefficients = Matrix.From([.. model.Coefficients], model.Coefficients.Count, 1)
            .RowRange(firstFeature, rows.X.Columns);
        var spread = Centring.Of(backend, rows.Y, centre: true, standardize: false).ToPlain(backend.Workspace).Source;
        return new TrainingErrors(
            MeanSquares(backend, ranks, rows, coefficients, [model.Intercept])[0], spread.SumOfSquares() / rows.Rows);
    }
}
