using RidgeBench.Numerics;
using RidgeBench.Numerics.Transforms;
using RidgeBench.Regression.Problems;
using RidgeBench.Regression.Sketches;
using RidgeBench.Regression.Solving;
using RidgeBench.Regression.Validation;

namespace RidgeBench.Regression.Distributed;

/// <summary>
/// The dual estimators, where each rank holds all rows of its part of the features. XXᵀ and XR are sums over columns,
/// and centring and scaling need no other rank.
/// </summary>
internal sealed class ColumnSplitProblem(Backend backend, Ranks ranks, RowBlock own, int features, RidgeOptions options)
    : IRidgeProblem
{
    private readonly int firstFeature = (int)ranks.PartOf(features).First;

    public long Rows => own.Rows;

    public static bool Supports(RidgeOptions options) => options.Method == RidgeMethod.Exact
        || (options.Method == RidgeMethod.Dual && !options.Sketch.IsOrthogonal());

    public RidgeModel Fit(double lambda)
    {
        var coefficients = Matrix.Zeros(features, 1);
        Span<double> intercept = [0];
        string solver = Fit(own, [lambda], coefficients, intercept);
        return new RidgeModel(coefficients.AsSpan().ToArray(), intercept[0], lambda, solver);
    }

    public CrossValidationResult Validate(CrossValidationOptions validation)
    {
        var scheme = CrossValidator.SchemeOf(validation, options, Rows);
        double[] lambdas = validation.Lambdas is { } given ? LambdaGrid.Sorted(given) : DefaultGrid();
        return (scheme == ValidationScheme.LeaveOneOut ? LeaveOneOut(lambdas) : Folds(scheme, validation.Folds, lambdas))
            .Finish(validation, Fit);
    }

    public TrainingErrors Score(RidgeModel model) => Residuals.Score(backend, ranks, own, model, firstFeature);

    /// <summary>Every rank ends with all the coefficients.</summary>
    private string Fit(RowBlock rows, double[] lambdas, Matrix coefficients, Span<double> intercepts)
    {
        double[] penalties = RidgeSolver.Penalties(options.Method, rows.Rows, lambdas);
        using var scope = backend.Workspace.Open();
        var x = Design(rows);
        var y = Centring.Of(backend, rows.Y, options.FitIntercept, standardize: false);
        var weights = backend.Workspace.Take(rows.Rows, lambdas.Length);
        string solver = SolveDual(x, y.ToPlain(backend.Workspace).Source, penalties, weights);

        // The target's mean enters the intercept once, on the first rank.
        var mine = coefficients.RowRange(firstFeature, x.Columns);
        coefficients.Clear();
        backend.Multiply(x.T, weights, mine);
        Centring.ToOriginalUnits(
            x.Shift, x.Scale, ranks.Index == 0 || y.Shift.IsEmpty ? y.Shift : Matrix.Zeros(1, 1), mine, intercepts);
        ranks.Sum(coefficients);
        ranks.Sum(intercepts);
        return solver;
    }

    private string SolveDual(in Operand x, Matrix y, double[] penalties, Matrix weights)
    {
        if (options.Method == RidgeMethod.Exact)
        {
            var factors = Factorization.Of(backend, Gram(x), penalties);
            factors.Solve(y, weights);
            return factors.Name;
        }

        var shape = SolveShape.Of(options, x.Rows, features);
        shape.RequireMemory();
        shape.RequireSolvable(penalties);
        var sketched = Matrix.Zeros(x.Rows, shape.Columns);
        ((ColumnwiseSketch)shape.Sketch!.Value.Draw(backend, options.Seed)).Add(backend, x, Side.Right, firstFeature, sketched);
        ranks.Sum(sketched);
        var system = new RidgeSystem(backend, sketched.T, throughRows: shape.UsesWoodbury, penalties);
        system.Solve(y, weights);
        return system.Solver;
    }

    private Operand Design(RowBlock rows) => Centring.Of(backend, rows.X, options.FitIntercept, options.Standardize);

    private Matrix Gram(in Operand x)
    {
        var gram = backend.Workspace.Take(x.Rows, x.Rows);
        backend.Gram(x.T, gram);
        ranks.SumUpper(gram);
        return gram;
    }

    /// <summary>The fitted values depend on X only through XXᵀ = VDVᵀ, so the n × n matrix V√D can stand in for X.</summary>
    private ValidationPath LeaveOneOut(double[] lambdas)
    {
        using var scope = backend.Workspace.Open();
        var eigen = Eigensystem.Of(backend, Gram(Design(own)));
        var standIn = backend.Workspace.Take(own.Rows, own.Rows);
        var roots = Matrix.From([.. eigen.Values.Select(Math.Sqrt)], 1, own.Rows);
        backend.Multiply(eigen.Vectors.T, new Operand(Matrix.Identity(own.Rows), Scale: roots), standIn);
        var validation = new CrossValidationOptions { Lambdas = lambdas };
        return CrossValidator.Path(new RidgeSolver(backend), standIn, own.Y, validation, options with { Standardize = false });
    }

    private ValidationPath Folds(ValidationScheme scheme, int count, double[] lambdas)
    {
        var assignment = new FoldAssignment(count, options.Seed);
        int[] foldOf = [.. Enumerable.Range(0, own.Rows).Select(row => assignment.FoldOf(row))];
        long[] sizes = [.. Enumerable.Range(0, count).Select(fold => (long)foldOf.AsSpan().Count(fold))];
        var sorted = RowBlock.Zeros(own.Rows, own.X.Columns);
        return KFold.Path(scheme, sizes, features, lambdas, (fold, coefficients, intercepts) =>
        {
            foreach (var (place, row) in Enumerable.Range(0, own.Rows).OrderBy(row => foldOf[row] == fold).Index())
            {
                own.RowRange(row, 1).CopyTo(sorted.RowRange(place, 1));
            }

            int held = (int)sizes[fold], training = own.Rows - held;
            Fit(sorted.RowRange(0, training), lambdas, coefficients, intercepts);
            return Residuals.MeanSquares(
                backend, ranks, sorted.RowRange(training, held), coefficients.RowRange(firstFeature, own.X.Columns), intercepts);
        });
    }

    private double[] DefaultGrid()
    {
        using var scope = backend.Workspace.Open();
        var squares = Matrix.Zeros(1, features);
        Centring.ColumnSquares(backend.Workspace, Design(own), squares.Row(0).Slice(firstFeature, own.X.Columns));
        ranks.Sum(squares);
        squares.Scale(1.0 / own.Rows);
        return LambdaGrid.ForScale(squares.Row(0));
    }
}
