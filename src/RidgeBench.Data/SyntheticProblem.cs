using RidgeBench.Numerics;
using RidgeBench.Numerics.Random;

namespace RidgeBench.Data;

/// <summary>The paper's model y = Xβ + ε, with independent standard normal X, Var βᵢ = α²/p and Var εᵢ = σ².</summary>
internal sealed record SyntheticProblem(Matrix X, Matrix Y, Matrix Beta)
{
    /// <summary>Made by the simd kernels whatever is measured later, so that every back end gets the same input.</summary>
    public static SyntheticProblem Draw(int n, int p, ulong seed, double alpha = 1, double sigma = 1)
    {
        var problem = new SyntheticProblem(Matrix.Zeros(n, p), Matrix.Zeros(n, 1), Matrix.Zeros(p, 1));
        using var backend = Backends.Create(threads: 1);
        backend.Normals(problem.X, Philox.DeriveSeed(seed, 0));
        backend.Normals(problem.Beta.Reshape(1, p), Philox.DeriveSeed(seed, 1));
        backend.Normals(problem.Y.Reshape(1, n), Philox.DeriveSeed(seed, 2));
        problem.Beta.Scale(alpha / Math.Sqrt(p));
        problem.Y.Scale(sigma);
        backend.Multiply(problem.X, problem.Beta, problem.Y, add: true);
        return problem;
    }
}
