using RidgeBench.Numerics;
using RidgeBench.Numerics.Random;
using RidgeBench.Numerics.Transforms;
using RidgeBench.Regression.Sketches;
using RidgeBench.Regression.Solving;

namespace RidgeBench.Regression.Streaming;

/// <summary>
/// An estimator on rows whose moments are known. It solves the p × p system, and goes back to the rows only to sketch
/// them, to refine an ill-conditioned fit, or to score them. It lives in the workspace, until the caller's scope ends.
/// </summary>
internal sealed class StreamedEstimator
{
    private readonly Backend backend;
    private readonly RowStream rows;
    private readonly Summary summary;
    private readonly RidgeOptions options;
    private readonly Matrix means, scales, products;
    private readonly int p;

    public StreamedEstimator(Backend backend, RowStream rows, Summary summary, RidgeOptions options)
    {
        (this.backend, this.rows, this.summary, this.options, p) = (backend, rows, summary, options, rows.Features);
        means = options.FitIntercept ? summary.Moments.Means : default;
        scales = summary.Moments.Scales(backend.Workspace, options);
        products = summary.Moments.Products(backend.Workspace, options, scales);
    }

    /// <summary>XᵀX, as the estimator sees X.</summary>
    public Matrix Gram => products.Block(0, p, 0, p);

    public Matrix XtY => products.Block(0, p, p, 1);

    private Matrix TargetMean => means.IsEmpty ? default : means.ColumnRange(p, 1);

    /// <summary>A pass over the rows, centred and scaled.</summary>
    public IEnumerable<(Operand X, Matrix Y)> Pass()
    {
        var targets = Matrix.Zeros(rows.PieceRows, 1);
        foreach (var piece in rows.Pieces())
        {
            for (int i = 0; i < piece.Rows; i++)
            {
                targets[i, 0] = piece.Y[i, 0] - (means.IsEmpty ? 0 : means[0, p]);
            }

            yield return (new Operand(piece.X, means.IsEmpty ? default : means.ColumnRange(0, p), scales),
                targets.RowRange(0, piece.Rows));
        }
    }

    /// <summary>A column of coefficients and an intercept for each λ, in the original units. Returns the solver's name.</summary>
    public string Fit(ReadOnlySpan<double> lambdas, Matrix coefficients, Span<double> intercepts, int slabValues)
    {
        double[] penalties = RidgeSolver.Penalties(options.Method, summary.Moments.Count, lambdas);
        using var scope = backend.Workspace.Open();
        var system = options.IsSketched ? SketchedProducts(lambdas, slabValues) : products;
        var factors = Factorization.Of(backend, system.Block(0, p, 0, p), penalties);
        factors.Solve((options.Method == RidgeMethod.Full ? system : products).Block(0, p, p, 1), coefficients);
        for (int step = 0; !options.IsSketched && factors.IsIllConditioned && step < RidgeSystem.RefinementSteps; step++)
        {
            Refine(factors, penalties[0], coefficients);
        }

        Centring.ToOriginalUnits(summary.Moments.Means, scales, TargetMean, coefficients, intercepts);
        return factors.Name;
    }

    /// <summary>
    /// The Gram matrix of L[X y]. At a fixed ratio that sketch grows with n, so it is made a slab of its rows at a time,
    /// with a pass for each. The ranks add up each slab, and then share the work of multiplying it.
    /// </summary>
    private Matrix SketchedProducts(ReadOnlySpan<double> lambdas, int slabValues)
    {
        int n = summary.Moments.Count <= int.MaxValue
            ? (int)summary.Moments.Count
            : throw new NotSupportedException(
                $"A sketch takes at most {int.MaxValue} rows. Use --method exact, which is also faster here.");
        var shape = SolveShape.Of(options, n, p);
        shape.RequireSolvable(lambdas);
        var sketch = (ColumnwiseSketch)shape.Sketch!.Value.Draw(backend, options.Seed);
        int height = Blocks.EvenSize(sketch.Size, Math.Max(1, slabValues / (p + 1)), NormalStream.GroupSize);
        Matrix gram = backend.Workspace.Take(p + 1, p + 1), storage = backend.Workspace.Take(height, p + 1);
        var joined = backend.Workspace.Take(rows.PieceRows, p + 1);
        long firstRow = rows.RowsBefore(summary.OwnRows);
        for (int index = 0; index < Blocks.Count(sketch.Size, height); index++)
        {
            var (first, count) = Blocks.At(index, height, sketch.Size);
            var slab = storage.RowRange(0, count);
            slab.Clear();
            long row = firstRow;
            foreach (var (x, y) in Pass())
            {
                for (int i = 0; i < x.Rows; i++)
                {
                    x.ReadSourceRow(i, joined.Row(i)[..p]);
                    joined[i, p] = y[i, 0];
                }

                sketch.Add(backend, joined.RowRange(0, x.Rows), Side.Left, row, slab, first);
                row += x.Rows;
            }

            rows.Ranks.Sum(slab);
            var own = rows.Ranks.PartOf(count);
            backend.Gram(slab.RowRange((int)own.First, (int)own.Count), gram, add: index > 0);
        }

        rows.Ranks.SumUpper(gram);
        return gram;
    }

    /// <summary>The residual comes from the rows themselves, which wins back the digits that forming XᵀX lost.</summary>
    private void Refine(Factorization factors, double penalty, Matrix coefficients)
    {
        Matrix gradient = Matrix.Zeros(p, 1), correction = Matrix.Zeros(p, 1);
        foreach (var (x, residuals) in Pass())
        {
            backend.Multiply(x, coefficients, residuals, -1, add: true);
            backend.Multiply(x.T, residuals, gradient, add: true);
        }

        rows.Ranks.Sum(gradient);
        gradient.Add(coefficients, -penalty);
        factors.Solve(gradient, correction);
        coefficients.Add(correction);
    }
}
