using RidgeBench.Numerics;

namespace RidgeBench.Regression.Solving;

/// <summary>One eigendecomposition that serves every penalty of a grid.</summary>
internal sealed class GridFactorization(Backend backend, Matrix g, double[] penalties) : Factorization
{
    private readonly Eigensystem eigen = Eigensystem.Of(backend, g);

    public override string Name => "eigen";

    public override void Solve(Matrix b, Matrix result)
    {
        using var scope = backend.Workspace.Open();
        backend.Multiply(eigen.Vectors.T, eigen.Coordinates(backend, eigen.Weights(backend.Workspace, penalties), b), result);
    }
}
