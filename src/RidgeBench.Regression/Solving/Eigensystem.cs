using RidgeBench.Numerics;

namespace RidgeBench.Regression.Solving;

/// <summary>
/// The eigenvectors of a Gram matrix, as rows, and its eigenvalues in ascending order. Those lost in rounding are 0.
/// </summary>
internal readonly record struct Eigensystem(Matrix Vectors, double[] Values)
{
    public const double Epsilon = 1.0 / (1L << 52);

    public int Nullity => Values.Count(value => value == 0);

    /// <summary>Overwrites <paramref name="g"/>.</summary>
    public static Eigensystem Of(Backend backend, Matrix g)
    {
        MemoryBudget.Require(3.0 * sizeof(double) * g.Count, $"Decomposing a {g.Rows} × {g.Rows} matrix");
        double[] values = new double[g.Rows];
        backend.Eigen(g, values);
        double noise = (16 + 2 * Math.Sqrt(g.Rows)) * Epsilon * values[^1];
        return new Eigensystem(g, [.. values.Select(value => value > noise ? value : 0)]);
    }

    /// <summary>
    /// 1/(dᵢ + μⱼ), with a row for each eigenvalue and a column for each penalty. As in a pseudo-inverse, 1/0 is 0.
    /// </summary>
    public Matrix Weights(Workspace workspace, ReadOnlySpan<double> penalties)
    {
        var weights = workspace.Take(Values.Length, penalties.Length);
        for (int i = 0; i < Values.Length; i++)
        {
            for (int j = 0; j < penalties.Length; j++)
            {
                weights[i, j] = Values[i] + penalties[j] > 0 ? 1 / (Values[i] + penalties[j]) : 0;
            }
        }

        return weights;
    }

    /// <summary>
    /// The solutions for one right-hand side, in the eigenvectors' coordinates: each row of weights times vᵢᵀb.
    /// </summary>
    public Matrix Coordinates(Backend backend, Matrix weights, Matrix b)
    {
        var coordinates = backend.Workspace.Take(weights.Rows, weights.Columns);
        using var scope = backend.Workspace.Open();
        var projected = backend.Workspace.Take(weights.Rows, 1);
        backend.Multiply(Vectors, b, projected);
        weights.CopyTo(coordinates);
        coordinates.ScaleRows(projected.AsSpan());
        return coordinates;
    }
}
