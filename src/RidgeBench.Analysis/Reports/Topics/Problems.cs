using RidgeBench.Analysis.Pages;
using RidgeBench.Analysis.Runs;

namespace RidgeBench.Analysis.Reports.Topics;

/// <summary>The cases that have no time, and why.</summary>
internal static class Problems
{
    public static Topic Of(IReadOnlyList<MeasuredRun> runs)
    {
        var problems = runs.SelectMany(run => run.File.Cases.Where(result => result.Status != CaseStatus.Ok)
                .Select(result => (Run: runs.Count == 1 ? "" : run.Name, Case: result)))
            .OrderBy(problem => problem.Case.Status).ToList();
        var rows = problems.Select(problem => new Cell[]
        {
            problem.Run, problem.Case.Id, problem.Case.Status == CaseStatus.Failed ? "failed" : "skipped",
            problem.Case.Reason ?? "",
        });
        return Topic.Of(
            "Failed and skipped cases",
            "A case fails when its result is wrong or its process dies. It then has no time, and is in no chart and no mean.",
            problems.Count == 0 ? [] : [new Table(["Run", "Case", "Status", "Reason"], [.. rows]).WithoutEmptyColumns()],
            problems.Where(problem => problem.Case.Status == CaseStatus.Failed)
                .GroupBy(problem => problem.Run, problem => problem.Case)
                .Select(failed => $"{Format.Count(failed.Count(), "case")} failed{(failed.Key == "" ? "" : $" in {failed.Key}")}"
                    + $"{(failed.Count() > 1 ? ", the first being" : ":")} {failed.First().Id} "
                    + $"({failed.First().Reason?.TrimEnd('.')})."));
    }
}
