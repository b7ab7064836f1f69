using RidgeBench.Analysis.Pages;
using RidgeBench.Data;
using RidgeBench.Regression;
using RidgeBench.Regression.Problems;
using RidgeBench.Regression.Sketches;

namespace RidgeBench.Cli.Fitting;

/// <summary>All that <c>fit</c> found, and how it reads in the terminal.</summary>
internal sealed record FitOutcome(
    DataFile File,
    RidgeOptions Options,
    Placement Placement,
    int Ranks,
    long Rows,
    RidgeModel Model,
    CrossValidationResult? Validation,
    TrainingErrors Errors)
{
    public IEnumerable<string> Warnings()
    {
        if (Validation is { IsAtGridEdge: true, Scores: var scores })
        {
            bool low = scores[0].Error < scores[^1].Error;
            yield return $"The least error lies at the {(low ? "lower" : "upper")} edge of the grid, {scores[0].Lambda:G3} to "
                + $"{scores[^1].Lambda:G3}, so a {(low ? "smaller" : "larger")} λ may do better. --grid sets the values to try.";
        }

        if (Model.Solver == "minimum-norm")
        {
            yield return "The features are linearly dependent, so many fits are equally good. This is the one of least norm.";
        }

        if (Options.Method != RidgeMethod.Exact && Errors.OfModel > Errors.OfMean)
        {
            bool orthogonal = Options.IsSketched && Options.Sketch.IsOrthogonal();
            string advice = (orthogonal && !Options.Rescale ? "--rescale or a larger λ" : "a larger λ")
                + (Options.IsSketched ? ", or a larger --ratio" : "");
            yield return "warning: This fit is worse than predicting the mean: "
                + $"its training error is {Errors.OfModel:G4}, against {Errors.OfMean:G4}. Try {advice}.";
        }
    }

    public void Print()
    {
        string sketch = Options.IsSketched ? $" ({Choices.NameOf(Options.Sketch)} sketch, ratio {Options.Ratio})" : "";
        string size = $"{Format.Count(Rows)} rows, {Format.Count(File.Features.Count, "feature")}";
        Terminal.Line($"{Options.Method} ridge{sketch} for {File.Target}: {size}");
        Terminal.Line($"Solver: {Model.Solver} on {Options.Backend}{Where()}");
        Terminal.Line($"λ: {Model.Lambda:G6}{HowChosen()}");
        Terminal.Line($"Mean squared error: {Errors.OfModel:G6} in training, {Validated()}{Errors.OfMean:G6} for the mean alone");
        Terminal.Line();

        var rows = File.Features.Zip(Model.Coefficients, Row);
        rows = Options.FitIntercept ? rows.Prepend(Row("(intercept)", Model.Intercept)) : rows;
        Terminal.Write(new Table(["Feature", "Coefficient"], [.. rows]));
    }

    private static Cell[] Row(string name, double coefficient) => [name, new Cell($"{coefficient:G8}", coefficient)];

    private string Where() => Placement switch
    {
        Placement.Stream => ", streamed",
        Placement.Mpi => $", {Format.Count(Ranks, "MPI rank")}",
        _ => "",
    };

    private string HowChosen() => Validation switch
    {
        null or { Scores.Count: 1 } => "",
        _ when Validation.Chosen.Lambda == Model.Lambda => $", chosen from {Validation.Scores.Count} values",
        _ => $", the bias-corrected form of {Validation.Chosen.Lambda:G6}, chosen from {Validation.Scores.Count} values",
    };

    private string Validated() => Validation switch
    {
        null => "",
        { Scheme: ValidationScheme.LeaveOneOut } => Score(Validation.Chosen, "leave-one-out"),
        { Scheme: ValidationScheme.KFold } => Score(Validation.Chosen, "K-fold"),
        _ => Score(Validation.Chosen, "hold-out"),
    };

    private static string Score(LambdaScore score, string scheme) => $"{score.Error:G6} ± {score.StandardError:G6} by {scheme}, ";
}
