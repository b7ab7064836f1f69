using RidgeBench.Numerics;

namespace RidgeBench.Regression.Solving;

/// <summary>
/// G + μI made ready for solving, for a Gram matrix G and one penalty μ = nλ or a whole grid of them.
/// It lives in the workspace, until the caller's scope ends.
/// </summary>
internal abstract class Factorization
{
    /// <summary>The solver that really runs: cholesky, eigen or minimum-norm.</summary>
    public abstract string Name { get; }

    /// <summary>Whether a solution may have lost enough digits to be worth refining.</summary>
    public virtual bool IsIllConditioned => false;

    /// <summary>
    /// <paramref name="fill"/> writes the upper triangle of G. Where Cholesky fails it is called again, which spares
    /// the usual case a copy.
    /// </summary>
    public static Factorization Of(Backend backend, int order, ReadOnlySpan<double> penalties, Action<Matrix> fill)
    {
        var g = backend.Workspace.Take(order, order);
        fill(g);
        if (penalties.Length > 1)
        {
            return new GridFactorization(backend, g, penalties.ToArray());
        }

        g.AddToDiagonal(penalties[0]);
        if (CholeskyFactorization.Try(backend, g) is { } cholesky)
        {
            return cholesky;
        }

        fill(g);
        g.AddToDiagonal(penalties[0]);
        return new PseudoInverse(backend, g);
    }

    /// <summary>For a Gram matrix that exists already, and is left as it is.</summary>
    public static Factorization Of(Backend backend, Matrix gram, ReadOnlySpan<double> penalties) =>
        Of(backend, gram.Rows, penalties, g => gram.CopyTo(g));

    /// <summary>result = (G + μI)⁻¹B. With a grid, B is one column, and the result has one for each penalty.</summary>
    public abstract void Solve(Matrix b, Matrix result);
}
