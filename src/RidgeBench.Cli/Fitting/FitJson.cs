using RidgeBench.Regression;

namespace RidgeBench.Cli.Fitting;

/// <summary>What <c>fit --json</c> prints. Scripts rely on these names.</summary>
internal static class FitJson
{
    public static object Of(FitOutcome fit) => new
    {
        fit.Rows,
        fit.File.Target,
        fit.File.Features,
        fit.Model.Coefficients,
        fit.Model.Intercept,
        fit.Model.Lambda,
        fit.Options.Backend,
        fit.Options.Method,
        Sketch = fit.Options.IsSketched ? fit.Options.Sketch : (SketchKind?)null,
        Ratio = fit.Options.IsSketched ? fit.Options.Ratio : (double?)null,
        fit.Model.Solver,
        fit.Placement,
        Ranks = fit.Placement == Placement.Mpi ? fit.Ranks : (int?)null,
        TrainingError = Finite(fit.Errors.OfModel),
        LooError = fit.Validation is { Scheme: ValidationScheme.LeaveOneOut } ? fit.Validation.Chosen.Error : (double?)null,
        Validation = fit.Validation is not { } validation ? null : new
        {
            Scheme = PenaltyArguments.NameOf(validation.Scheme),
            Chosen = Of(validation.Chosen),
            AtGridEdge = validation.IsAtGridEdge,
            Scores = validation.Scores.Select(Of),
        },
    };

    private static object Of(LambdaScore score) =>
        new { score.Lambda, Error = Finite(score.Error), StandardError = Finite(score.StandardError) };

    private static double? Finite(double value) => double.IsFinite(value) ? value : null;
}
