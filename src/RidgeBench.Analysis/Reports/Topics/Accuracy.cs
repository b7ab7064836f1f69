using RidgeBench.Analysis.Pages;
using RidgeBench.Analysis.Runs;

namespace RidgeBench.Analysis.Reports.Topics;

/// <summary>The bias and variance that the solvers showed, against the theory.</summary>
internal static class Accuracy
{
    public static Topic Of(MeasuredRun run)
    {
        var checks = run.File.Checks;
        return Topic.Of(
            "Accuracy against theory",
            "A fast solver counts only if it is the estimator that the theory describes. A check passes when the measured "
                + "value is within the tolerance of the predicted one.",
            checks.Count == 0 ? [] : [Draw(checks), Tabulate(checks)],
            checks.Count == 0 ? [] : [Finding(checks)]);
    }

    private static string Verdict(AccuracyCheck check) =>
        check.OutsideTheory is not null ? "outside the theory" : check.Passed ? "passed" : "failed";

    private static double Gap(AccuracyCheck check) => (check.Measured - check.Predicted) / Math.Abs(check.Predicted);

    private static Chart Draw(IReadOnlyList<AccuracyCheck> checks)
    {
        var drawn = checks.Where(check => check.Predicted > 0).ToList();
        var verdicts = drawn.GroupBy(Verdict).Select(alike => new Series(
            alike.Key,
            Mark.Points,
            [.. alike.Select(
                check => new Point(check.Predicted, 100 * Gap(check), 100 * check.Tolerance / check.Predicted, check.Name))]));
        var theory = new Series("theory", Mark.DashedLine, [.. drawn.Select(check => check.Predicted).Order()
            .Where((_, i) => i == 0 || i == drawn.Count - 1).Select(predicted => new Point(predicted, 0))], Series.Guide);
        return new Chart(
            "Measured against predicted",
            new Axis("Predicted value", Log: true),
            new Axis("Measured − predicted, %"),
            [.. verdicts, theory],
            "The bars are the tolerances: a check passes when its bar reaches the line.");
    }

    private static Table Tabulate(IReadOnlyList<AccuracyCheck> checks) => new Table(
        ["Check", "Predicted", "Measured", "Gap", "Tolerance", "Verdict", "Why"],
        [.. checks.OrderBy(check => Verdict(check) != "failed").Select(check => new[]
        {
            check.Name,
            Cell.Of(check.Predicted, Format.Number),
            Cell.Of(check.Measured, Format.Number),
            Cell.Of(Gap(check), Format.Percent),
            Cell.Of(check.Tolerance / Math.Abs(check.Predicted), Format.Percent),
            Verdict(check),
            check.OutsideTheory ?? "",
        })]).WithoutEmptyColumns();

    private static string Finding(IReadOnlyList<AccuracyCheck> checks)
    {
        var judged = checks.Where(check => check.OutsideTheory is null).ToList();
        var gaps = judged.Select(check => Math.Abs(Gap(check))).Where(double.IsFinite).ToList();
        return $"Theory: {judged.Count(check => check.Passed)} of {Format.Count(judged.Count, "check")} passed"
            + (gaps.Count > 0 ? $"; the largest gap from a prediction is {Format.Percent(gaps.Max())}." : ".")
            + (judged.Count < checks.Count ? $" Not judged, as outside its assumptions: {checks.Count - judged.Count}." : "");
    }
}
