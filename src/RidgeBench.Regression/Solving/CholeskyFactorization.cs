using RidgeBench.Numerics;

namespace RidgeBench.Regression.Solving;

/// <summary>
/// The usual solver. Each squared pivot is judged against its own diagonal entry: that share is what the earlier
/// columns leave unexplained, so a column is not mistaken for rank loss just because its units are small.
/// </summary>
internal sealed class CholeskyFactorization(Backend backend, Matrix u, double smallestShare) : Factorization
{
    public const string SolverName = "cholesky";

    /// <summary>
    /// Without pivoting, rounding can leave a dependent column a share well above ε. Below this, eigenvalues decide.
    /// </summary>
    private const double TrustedShare = 1e-9;

    public override string Name => SolverName;

    public override bool IsIllConditioned => smallestShare < 1e-4;

    /// <summary>Overwrites <paramref name="g"/>. Null where it is singular, or nearly so.</summary>
    public static CholeskyFactorization? Try(Backend backend, Matrix g)
    {
        using var scope = backend.Workspace.Open();
        var diagonal = backend.Workspace.Take(1, g.Rows).Row(0);
        for (int i = 0; i < g.Rows; i++)
        {
            diagonal[i] = g[i, i];
        }

        double smallest = backend.Cholesky(g) ? 1 : 0;
        for (int i = 0; i < g.Rows; i++)
        {
            smallest = Math.Min(smallest, g[i, i] * g[i, i] / diagonal[i]);
        }

        return smallest > TrustedShare ? new CholeskyFactorization(backend, g, smallest) : null;
    }

    public override void Solve(Matrix b, Matrix result)
    {
        b.CopyTo(result);
        backend.SolveCholesky(u, result);
    }
}
