using RidgeBench.Analysis.Comparison;
using RidgeBench.Analysis.Pages;

namespace RidgeBench.Analysis.Reports.Topics;

/// <summary>Several runs against the baseline: in the mean, by size, and case by case.</summary>
internal static class SideBySide
{
    public static Topic[] Of(RunComparison comparison) => [Standings.Of(comparison), BySize(comparison), ByCase(comparison)];

    public static string Interval(RatioEstimate speed) => $"{Format.Number(speed.Low)} to {Format.Number(speed.High)}";

    private static Topic BySize(RunComparison comparison)
    {
        var tasks = comparison.Runs
            .SelectMany(run => run.Timed.OnMostThreads().Select(result => (Run: run, Case: result)))
            .Where(one => one.Case is { Backend: "simd" or "openblas", Gflops: not null }
                && (one.Case.IsExactSolve || one.Case.Operation is "gram" or "cholesky" or "hadamard"))
            .GroupBy(one => (one.Case.Title, one.Case.Backend));
        return Topic.Of(
            "Rates side by side",
            "Each run on the most threads that it used.",
            tasks.Select(task => SizeChart.Of(
                $"{task.Key.Title} on {task.Key.Backend}",
                new Axis("GFLOP/s", Min: 0),
                task.Select(one => new Reading(one.Run.Name, one.Case, one.Case.Gflops!.Value)))),
            []);
    }

    private static Topic ByCase(RunComparison comparison)
    {
        var runs = comparison.Runs;
        var rows = comparison.Cases.Where(matched => matched.Results[0] is not null).Select(matched => (Cell[])
        [
            matched.Any.Name,
            new Cell(matched.Any.Size, matched.Any.Elements),
            matched.Any.Backend,
            string.Join(" or ", matched.Results.Select(result => result?.Threads).OfType<int>().Distinct()),
            Cell.Of(matched.Any.Ns, Format.Duration),
            .. Enumerable.Range(1, runs.Count - 1).Select(run => matched.Speed(run) is { } speed
                ? new Cell($"{runs[0].TimesOver(matched.Any.Backend, speed.Ratio, runs[run])} ({Interval(speed)})", speed.Ratio)
                : ""),
        ]).ToList();
        return Topic.Of(
            "Case by case",
            "Each run's speed over the baseline's, with a 95% interval for that case alone. Above 1 is faster. A case on "
                + "a run's most threads is set against the same case on the baseline's most. An empty cell is a case that the "
                + "run did not time.",
            rows.Count == 0 ? [] : [new Table(
                ["Case", "Size", "Back end", "Threads", "Baseline time", .. runs.Skip(1).Select(run => run.Name)], rows)],
            []);
    }
}
