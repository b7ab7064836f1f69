using System.Numerics.Tensors;
using RidgeBench.Numerics;

namespace RidgeBench.Regression.Solving;

/// <summary>Column means and scales, and the way back from a fit of centred, scaled data to the original units.</summary>
internal static class Centring
{
    /// <summary>
    /// X as the estimator should see it. Its shift and scale live in the workspace, until the caller's scope ends.
    /// </summary>
    public static Operand Of(Backend backend, Matrix x, bool centre, bool standardize)
    {
        var means = centre || standardize ? backend.Workspace.Take(1, x.Columns) : default;
        var scales = standardize ? backend.Workspace.Take(1, x.Columns) : default;
        if (!means.IsEmpty)
        {
            Means(backend, x, means);
        }

        if (standardize)
        {
            ColumnSquares(backend.Workspace, new Operand(x, means), scales.Row(0));
            SquaresToScales(scales.Row(0), x.Rows);
        }

        return new Operand(x, centre ? means : default, scales);
    }

    /// <summary>
    /// Summed relative to the first row, which keeps the digits of data far from 0 and makes a constant's mean exact.
    /// </summary>
    public static void Means(Backend backend, Matrix x, Matrix means)
    {
        using var scope = backend.Workspace.Open();
        var ones = backend.Workspace.Take(x.Rows, 1);
        ones.AsSpan().Fill(1);
        backend.Multiply(new Operand(x, x.RowRange(0, 1)).T, ones, means.Reshape(x.Columns, 1), 1.0 / x.Rows);
        means.Add(x.RowRange(0, 1));
    }

    public static void ColumnSquares(Workspace workspace, in Operand x, Span<double> squares)
    {
        using var scope = workspace.Open();
        var row = workspace.Take(1, x.Columns).Row(0);
        squares.Clear();
        for (int i = 0; i < x.Rows; i++)
        {
            x.ReadSourceRow(i, row);
            TensorPrimitives.MultiplyAdd(row, row, squares, squares);
        }
    }

    /// <summary>
    /// Turns sums of squared deviations into 1/(standard deviation). A constant column gets 0, and so a coefficient of 0.
    /// </summary>
    public static void SquaresToScales(Span<double> squares, double rows)
    {
        foreach (ref double value in squares)
        {
            value = value == 0 ? 0 : double.IsFinite(value) ? Math.Sqrt(rows) / Math.Sqrt(value) : double.NaN;
        }
    }

    /// <summary>
    /// Rescales the coefficients, p × k, and finds their k intercepts. The means and the scales are rows, or empty;
    /// <paramref name="targetMeans"/> has k entries, or one for all.
    /// </summary>
    public static void ToOriginalUnits(
        Matrix means, Matrix scales, Matrix targetMeans, Matrix coefficients, Span<double> intercepts)
    {
        if (!scales.IsEmpty)
        {
            coefficients.ScaleRows(scales.Row(0));
        }

        intercepts.Clear();
        for (int j = 0; !targetMeans.IsEmpty && j < intercepts.Length; j++)
        {
            intercepts[j] = targetMeans[0, Math.Min(j, targetMeans.Columns - 1)];
            for (int i = 0; i < coefficients.Rows; i++)
            {
                intercepts[j] -= means[0, i] * coefficients[i, j];
            }
        }
    }
}
