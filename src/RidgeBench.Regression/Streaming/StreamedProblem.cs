using RidgeBench.Numerics;
using RidgeBench.Regression.Problems;
using RidgeBench.Regression.Sketches;
using RidgeBench.Regression.Solving;
using RidgeBench.Regression.Validation;

namespace RidgeBench.Regression.Streaming;

/// <summary>
/// A problem that is read in blocks of rows, by one process or by several, in memory that does not grow with n.
/// It draws the same sketches and folds as a fit in memory, and so gives the same result up to rounding.
/// </summary>
internal sealed class StreamedProblem(Backend backend, RowStream rows, RidgeOptions options) : IRidgeProblem
{
    private Summary? whole;

    /// <summary>The most values of a sketch that are held at once: 192 MiB.</summary>
    public int SlabValues { get; init; } = 24 << 20;

    public long Rows => Whole.Moments.Count;

    private Summary Whole => whole ??= MomentCollector.Summarise(backend, rows);

    /// <summary>The other sketches mix all rows at once, and the dual sketch and the dual route are n × n.</summary>
    public static bool Supports(RidgeOptions options) => options.Form != SystemForm.Samples && options.Method switch
    {
        RidgeMethod.Exact => true,
        RidgeMethod.Primal or RidgeMethod.Full => !options.Sketch.IsOrthogonal(),
        _ => false,
    };

    public RidgeModel Fit(double lambda)
    {
        // A bad λ is refused before the file is read.
        RidgeSolver.Penalties(options.Method, 1, [lambda]);
        using var scope = backend.Workspace.Open();
        var coefficients = Matrix.Zeros(rows.Features, 1);
        Span<double> intercept = [0];
        string solver = new StreamedEstimator(backend, rows, Whole, options).Fit([lambda], coefficients, intercept, SlabValues);
        return new RidgeModel(coefficients.AsSpan().ToArray(), intercept[0], lambda, solver);
    }

    public CrossValidationResult Validate(CrossValidationOptions validation)
    {
        var scheme = CrossValidator.SchemeOf(validation, options, long.MaxValue);
        return (scheme == ValidationScheme.LeaveOneOut ? LeaveOneOut(validation) : Folds(scheme, validation))
            .Finish(validation, Fit);
    }

    public TrainingErrors Score(RidgeModel model) => new(
        Whole.Moments.Errors(backend, Matrix.From([.. model.Coefficients], rows.Features, 1), [model.Intercept])[0],
        Whole.Moments.Gram[rows.Features, rows.Features] / Rows);

    /// <summary>A second pass, for the leverages.</summary>
    private ValidationPath LeaveOneOut(CrossValidationOptions validation)
    {
        double[] lambdas = Grid(validation);
        using var scope = backend.Workspace.Open();
        var estimator = new StreamedEstimator(backend, rows, Whole, options);
        var scorer = new LeverageScorer(
            backend, estimator.Gram.Copy(), estimator.XtY.Copy(), Rows, lambdas, options.FitIntercept);
        foreach (var (x, y) in estimator.Pass())
        {
            scorer.Add(x, y);
        }

        return new ValidationPath(ValidationScheme.LeaveOneOut, Pool(scorer.Scores()), TrainingShare: 1);
    }

    /// <summary>One pass gives every fold's moments. A sketched method takes one more for each fold.</summary>
    private ValidationPath Folds(ValidationScheme scheme, CrossValidationOptions validation)
    {
        var assignment = new FoldAssignment(validation.Folds, options.Seed);
        long firstRow = rows.RowsBefore();
        var folds = MomentCollector.Summarise(backend, rows, validation.Folds, assignment, firstRow);
        Summary Merge(int except)
        {
            var sum = new Moments(rows.Features);
            var parts = folds.Where((_, fold) => fold != except).ToList();
            parts.ForEach(part => sum.Add(part.Moments));
            return new Summary(sum, parts.Sum(part => part.OwnRows));
        }

        whole = Merge(except: -1);
        double[] lambdas = Grid(validation);
        return KFold.Path(
            scheme, [.. folds.Select(fold => fold.Moments.Count)], rows.Features, lambdas, (fold, coefficients, intercepts) =>
        {
            using var scope = backend.Workspace.Open();
            new StreamedEstimator(backend, rows.Without(fold, assignment, firstRow), Merge(except: fold), options)
                .Fit(lambdas, coefficients, intercepts, SlabValues);
            return folds[fold].Moments.Errors(backend, coefficients, intercepts);
        });
    }

    private double[] Grid(CrossValidationOptions validation)
    {
        // Only now are the rows counted, and too few of them can be refused.
        CrossValidator.SchemeOf(validation, options, Rows);
        using var scope = backend.Workspace.Open();
        var gram = new StreamedEstimator(backend, rows, Whole, options).Gram;
        return validation.Lambdas is { } given
            ? LambdaGrid.Sorted(given)
            : LambdaGrid.ForScale([.. Enumerable.Range(0, gram.Rows).Select(j => gram[j, j] / Rows)]);
    }

    /// <summary>The mean and its standard error over all rows, from those over each rank's rows.</summary>
    private LambdaScore[] Pool(LambdaScore[] own)
    {
        double count = Whole.OwnRows, n = Rows;
        double[] means = [.. own.Select(score => score.Error * (count / n))];
        rows.Ranks.Sum(means);
        double[] squares = [.. own.Select((score, j) =>
            count * (Math.Pow(score.StandardError, 2) * (count - 1) + Math.Pow(score.Error - means[j], 2)))];
        rows.Ranks.Sum(squares);
        return [.. own.Select((score, j) => new LambdaScore(score.Lambda, means[j], Math.Sqrt(squares[j] / (n - 1) / n)))];
    }
}
