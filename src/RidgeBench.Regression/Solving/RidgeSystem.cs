using RidgeBench.Numerics;

namespace RidgeBench.Regression.Solving;

/// <summary>
/// AᵀA + μI, factored either as it stands or through AAᵀ + μI, and the two ways in which the estimators use it.
/// With a grid of penalties, the right-hand side is one column and the result has one for each penalty.
/// </summary>
internal readonly struct RidgeSystem
{
    public const int RefinementSteps = 2;

    private readonly Backend backend;
    private readonly Operand a;
    private readonly bool throughRows;
    private readonly double[] penalties;
    private readonly Factorization factors;

    /// <summary>Factors the system in the workspace, where it lasts until the caller's scope ends.</summary>
    public RidgeSystem(Backend backend, Operand a, bool throughRows, double[] penalties, Action<Phase>? enter = null)
    {
        (this.backend, this.a, this.throughRows, this.penalties) = (backend, a, throughRows, penalties);
        factors = Factorization.Of(backend, throughRows ? a.Rows : a.Columns, penalties, gram =>
        {
            enter?.Invoke(Phase.Gram);
            backend.Gram(throughRows ? a.T : a, gram);
            enter?.Invoke(Phase.Factor);
        });
        enter?.Invoke(Phase.Solve);
    }

    public string Solver => factors.Name;

    /// <summary>result = (AᵀA + μI)⁻¹AᵀY, which is also Aᵀ(AAᵀ + μI)⁻¹Y.</summary>
    public void Regress(Matrix y, Matrix result)
    {
        using var scope = backend.Workspace.Open();
        if (throughRows)
        {
            var weights = backend.Workspace.Take(a.Rows, result.Columns);
            factors.Solve(y, weights);
            backend.Multiply(a.T, weights, result);
            return;
        }

        var b = backend.Workspace.Take(a.Columns, y.Columns);
        backend.Multiply(a.T, y, b);
        factors.Solve(b, result);
        for (int step = 0; factors.IsIllConditioned && step < RefinementSteps; step++)
        {
            Refine(y, b, result);
        }
    }

    /// <summary>result = (AᵀA + μI)⁻¹B, which by Woodbury's identity is (B − Aᵀ(AAᵀ + μI)⁻¹AB)/μ.</summary>
    public void Solve(Matrix b, Matrix result)
    {
        if (!throughRows)
        {
            factors.Solve(b, result);
            return;
        }

        using var scope = backend.Workspace.Open();
        var image = backend.Workspace.Take(a.Rows, b.Columns);
        backend.Multiply(a, b, image);
        Regress(image, result);
        for (int i = 0; i < result.Rows; i++)
        {
            Span<double> given = b.Row(i), row = result.Row(i);
            for (int j = 0; j < row.Length; j++)
            {
                row[j] = penalties.Length > 1 ? (given[0] - row[j]) / penalties[j] : (given[j] - row[j]) / penalties[0];
            }
        }
    }

    /// <summary>The residual comes from A itself, which wins back the digits that forming AᵀA lost.</summary>
    private void Refine(Matrix y, Matrix gradient, Matrix result)
    {
        using var scope = backend.Workspace.Open();
        Matrix residual = backend.Workspace.Take(y.Rows, y.Columns);
        Matrix correction = backend.Workspace.Take(result.Rows, result.Columns);
        y.CopyTo(residual);
        backend.Multiply(a, result, residual, -1, add: true);
        backend.Multiply(a.T, residual, gradient);
        gradient.Add(result, -penalties[0]);
        factors.Solve(gradient, correction);
        result.Add(correction);
    }
}
