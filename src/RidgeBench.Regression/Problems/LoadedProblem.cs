using RidgeBench.Numerics;
using RidgeBench.Regression.Solving;
using RidgeBench.Regression.Validation;

namespace RidgeBench.Regression.Problems;

/// <summary>A problem whose rows are all in memory, or mapped into it. Every estimator works on it.</summary>
internal sealed class LoadedProblem(Backend backend, RowBlock rows, RidgeOptions options) : IRidgeProblem
{
    private readonly RidgeSolver solver = new(backend);

    public long Rows => rows.Rows;

    public RidgeModel Fit(double lambda) => solver.Fit(rows.X, rows.Y, lambda, options);

    public CrossValidationResult Validate(CrossValidationOptions validation) =>
        CrossValidator.Run(solver, rows.X, rows.Y, validation, options);

    public TrainingErrors Score(RidgeModel model) => Residuals.Score(backend, Ranks.Alone, rows, model);
}
