using RidgeBench.Numerics.Transforms;
using RidgeBench.Regression.Sketches;
using NetMatrix = MathNet.Numerics.LinearAlgebra.Matrix<double>;

namespace RidgeBench.Regression.Tests;

/// <summary>Small problems, and their solutions by the paper's formulas in Math.NET.</summary>
internal static class Problems
{
    public static NetMatrix ToNet(Matrix a) => NetMatrix.Build.Dense(a.Rows, a.Columns, (i, j) => a[i, j]);

    public static Matrix FromNet(NetMatrix a) => Dense.Build(a.RowCount, a.ColumnCount, (i, j) => a[i, j]);

    public static Matrix Column(IReadOnlyList<double> values) => Matrix.From([.. values], values.Count, 1);

    /// <summary>Columns of different scales and means, and a noisy linear target.</summary>
    public static (double[][] X, double[] Y) Draw(int n, int p, int seed = 1)
    {
        var random = new Random(seed);
        double[][] x = [.. Enumerable.Range(0, n)
            .Select(_ => Enumerable.Range(0, p).Select(j => j % 4 + (1 + j % 3) * random.NextDouble()).ToArray())];
        return (x, [.. x.Select(row => 3 + row.Select((value, j) => value * Math.Cos(j)).Sum() + random.NextDouble())]);
    }

    public static Matrix Explicit(Backend backend, SketchSpec spec, ulong seed)
    {
        using var scope = backend.Workspace.Open();
        return spec.Draw(backend, seed).Apply(backend, Matrix.Identity(spec.Length), Side.Left).Copy();
    }

    public static Matrix AsWritten(RidgeMethod method, Matrix features, Matrix targets, Matrix sketch, double lambda)
    {
        NetMatrix x = ToNet(features), y = ToNet(targets), xt = x.Transpose();
        var mixing = sketch.IsEmpty ? null : ToNet(sketch).TransposeThisAndMultiply(ToNet(sketch));
        double n = x.RowCount;
        NetMatrix Solve(NetMatrix g, NetMatrix b) => (g / n + lambda * NetMatrix.Build.DenseIdentity(g.RowCount)).Solve(b / n);

        return FromNet(method switch
        {
            RidgeMethod.Exact => Solve(xt * x, xt * y),
            RidgeMethod.Primal => Solve(xt * mixing * x, xt * y),
            RidgeMethod.Dual => xt * Solve(x * mixing * xt, y),
            RidgeMethod.Full => Solve(xt * mixing * x, xt * mixing * y),
            _ => xt * y / (n * lambda),
        });
    }

    public static void AssertModel(double[] coefficients, double intercept, RidgeModel model, double tolerance = 1e-10) =>
        Dense.AssertClose(Column([.. coefficients, intercept]), Column([.. model.Coefficients, model.Intercept]), tolerance);
}
