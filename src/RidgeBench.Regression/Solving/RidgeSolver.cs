using System.Numerics.Tensors;
using RidgeBench.Numerics;
using RidgeBench.Numerics.Transforms;
using RidgeBench.Regression.Sketches;

namespace RidgeBench.Regression.Solving;

/// <summary>The solver that really ran (cholesky, eigen, minimum-norm, or none), and the system that it solved.</summary>
internal readonly record struct SolveReport(string Solver, SolveShape Shape);

/// <summary>
/// The five estimators. Y may have many columns for one λ, or one column for many λ; the coefficients get a column
/// for each. Scratch memory comes from the back end's workspace, so a repeated solve allocates nothing that grows.
/// </summary>
internal sealed class RidgeSolver(Backend backend)
{
    public Backend Backend => backend;

    /// <summary>Told as each phase begins, for timing and counting.</summary>
    public Action<Phase>? OnPhase { get; set; }

    /// <summary>If set, the dual sketch leaves its n × k weights here, from which β̂ = Xᵀ · weights can be checked.</summary>
    public Matrix DualWeights { get; set; }

    public static double[] Penalties(RidgeMethod method, double rows, ReadOnlySpan<double> lambdas)
    {
        foreach (double lambda in lambdas)
        {
            if (!(lambda >= 0 && double.IsFinite(lambda * rows)) || (lambda == 0 && method == RidgeMethod.Marginal))
            {
                string bound = method == RidgeMethod.Marginal ? "above 0 for marginal regression" : "0 or more";
                throw new ArgumentException(FormattableString.Invariant($"λ must be finite and {bound}, not {lambda}."));
            }
        }

        double[] penalties = lambdas.IsEmpty
            ? throw new ArgumentException("Give at least one value of λ.")
            : new double[lambdas.Length];
        TensorPrimitives.Multiply(lambdas, rows, penalties);
        return penalties;
    }

    public RidgeModel Fit(Matrix x, Matrix y, double lambda, RidgeOptions options)
    {
        using var scope = backend.Workspace.Open();
        var coefficients = backend.Workspace.Take(x.Columns, 1);
        Span<double> intercept = [0];
        var report = Fit(x, y, [lambda], options, coefficients, intercept);
        return new RidgeModel(coefficients.AsSpan().ToArray(), intercept[0], lambda, report.Solver);
    }

    /// <summary>Centres and scales as the options say, solves, and returns to the original units.</summary>
    public SolveReport Fit(
        Matrix x, Matrix y, ReadOnlySpan<double> lambdas, RidgeOptions options, Matrix coefficients, Span<double> intercepts)
    {
        RequireProblem(x, y);
        SolveShape.Of(options, x.Rows, x.Columns).RequireMemory();
        using var scope = backend.Workspace.Open();
        OnPhase?.Invoke(Phase.Prepare);
        var design = Centring.Of(backend, x, options.FitIntercept, options.Standardize);
        var targets = Centring.Of(backend, y, options.FitIntercept, standardize: false);
        var report = Solve(design, targets.ToPlain(backend.Workspace).Source, lambdas, options, coefficients);
        Centring.ToOriginalUnits(design.Shift, design.Scale, targets.Shift, coefficients, intercepts);
        return report;
    }

    /// <summary>
    /// The estimator itself, on X and Y as they are given. A <paramref name="sketch"/> replaces the one that the options
    /// name.
    /// </summary>
    public SolveReport Solve(
        in Operand x, Matrix y, ReadOnlySpan<double> lambdas, RidgeOptions options, Matrix coefficients, Sketch? sketch = null)
    {
        double[] penalties = Penalties(options.Method, x.Rows, lambdas);
        y.RequireShape(x.Rows, lambdas.Length > 1 ? 1 : y.Columns);
        coefficients.RequireShape(x.Columns, lambdas.Length > 1 ? lambdas.Length : y.Columns);
        var shape = SolveShape.Of(options, x.Rows, x.Columns, options.IsSketched ? sketch?.Size : null);
        shape.RequireSolvable(lambdas);
        using var scope = backend.Workspace.Open();
        OnPhase?.Invoke(shape.Sketch is null ? Phase.Solve : Phase.Sketch);
        sketch ??= shape.Sketch?.Draw(backend, options.Seed);
        bool samples = shape.Form == SystemForm.Samples;
        string solver = options.Method switch
        {
            RidgeMethod.Exact => Regress(x, y, samples, penalties, coefficients),
            RidgeMethod.Full => Regress(
                sketch!.Apply(backend, x, Side.Left), sketch.Apply(backend, y, Side.Left), samples, penalties, coefficients),
            RidgeMethod.Primal => Primal(x, y, sketch!.Apply(backend, x, Side.Left), samples, penalties, coefficients),
            RidgeMethod.Dual => Dual(x, y, sketch!.Apply(backend, x, Side.Right), samples, penalties, coefficients),
            _ => Marginal(x, y, penalties, coefficients),
        };
        return new SolveReport(solver, shape);
    }

    public static void RequireProblem(Matrix x, Matrix y)
    {
        if (x.IsEmpty || y.Rows != x.Rows)
        {
            throw new ArgumentException(x.IsEmpty
                ? $"X must have at least one row and one column; it is {x.Rows} × {x.Columns}."
                : $"X has {x.Rows} rows, but y has {y.Rows}.");
        }
    }

    private string Regress(in Operand a, Matrix y, bool samples, double[] penalties, Matrix coefficients)
    {
        var system = new RidgeSystem(backend, a, throughRows: samples, penalties, OnPhase);
        system.Regress(y, coefficients);
        return system.Solver;
    }

    private string Primal(in Operand x, Matrix y, Matrix sketched, bool samples, double[] penalties, Matrix coefficients)
    {
        var system = new RidgeSystem(backend, sketched, throughRows: samples, penalties, OnPhase);
        var b = backend.Workspace.Take(x.Columns, y.Columns);
        backend.Multiply(x.T, y, b);
        system.Solve(b, coefficients);
        return system.Solver;
    }

    private string Dual(in Operand x, Matrix y, Matrix sketched, bool samples, double[] penalties, Matrix coefficients)
    {
        var system = new RidgeSystem(backend, sketched.T, throughRows: !samples, penalties, OnPhase);
        var weights = DualWeights.IsEmpty ? backend.Workspace.Take(x.Rows, coefficients.Columns) : DualWeights;
        system.Solve(y, weights);
        backend.Multiply(x.T, weights, coefficients);
        return system.Solver;
    }

    private string Marginal(in Operand x, Matrix y, double[] penalties, Matrix coefficients)
    {
        var b = backend.Workspace.Take(x.Columns, y.Columns);
        backend.Multiply(x.T, y, b);
        for (int i = 0; i < coefficients.Rows; i++)
        {
            for (int j = 0; j < coefficients.Columns; j++)
            {
                coefficients[i, j] = penalties.Length > 1 ? b[i, 0] / penalties[j] : b[i, j] / penalties[0];
            }
        }

        return "none";
    }
}
