using RidgeBench.Analysis.Pages;
using RidgeBench.Analysis.Runs;

namespace RidgeBench.Analysis.Reports.Topics;

/// <summary>Rate against size for each back end, and which back end wins.</summary>
internal static class Rates
{
    private static readonly string[] Rivals = ["openblas", "fftw", "sklearn", "numpy"];

    public static Topic Of(MeasuredRun run)
    {
        var tasks =
            run.Timed.Where(result => result.IsExactSolve || (result.IsWorkload && result.Operation is not ("solve" or "sketch")))
            .GroupBy(result => result.Name).ToList();
        var sketches = run.Timed.Where(result => result.Operation == "sketch").OnMostThreads().OnDefaultBackend()
            .GroupBy(result => (result.Parameters.Method, result.Parameters.Ratio));
        return Topic.Of(
            "Rate against size",
            "A rate is the operation's flop count over its time. The FMA peak is the machine's measured rate of fused "
                + "multiply-adds on the same number of threads, at its best vector width.",
            [.. tasks.SelectMany(Teams).Select(team => RateChart(run, team)), .. sketches.Select(SketchChart)],
            tasks.Select(task => Finding(run, [.. task])));
    }

    /// <summary>A chart for each thread count. The first also holds the back ends that have only one thread.</summary>
    private static IEnumerable<List<CaseResult>> Teams(IEnumerable<CaseResult> task)
    {
        int most = task.Max(result => result.Threads);
        var serial = task.GroupBy(result => result.Backend).Where(backend => backend.All(result => result.Threads == 1))
            .Select(backend => backend.Key).ToHashSet();
        return task.GroupBy(result => serial.Contains(result.Backend) ? most : result.Threads)
            .OrderByDescending(team => team.Key).Select(team => team.ToList());
    }

    private static Chart RateChart(MeasuredRun run, List<CaseResult> cases)
    {
        int threads = cases.Max(result => result.Threads);
        string title = $"{cases[0].Title}, {Format.Count(threads, "thread")}";
        IEnumerable<Reading> Read(Func<CaseResult, double> value) => cases.Select(result => new Reading(
            result.Threads == threads ? result.Backend : $"{result.Backend}, 1 thread", result, value(result), result.Backend));

        if (cases[0].Operation == "normal")
        {
            return SizeChart.Of(title, new Axis("Million values/s", Min: 0), Read(result => 1e3 * result.Elements / result.Ns));
        }

        // Cross-validation takes a different route, and so different work, in each library.
        if (cases[0].Operation == "cv" || cases.Exists(result => result.Gflops is null))
        {
            return SizeChart.Of(title, new Axis("Time, ms", Log: true), Read(result => result.Ns / 1e6));
        }

        var chart = SizeChart.Of(title, new Axis("GFLOP/s", Min: 0), Read(result => result.Gflops!.Value), run.Peak(threads));
        return cases[0].Operation == "hadamard"
            ? chart with { Caption = "The transform only adds, and a fused multiply-add counts as two flops." }
            : chart;
    }

    private static Chart SketchChart(IGrouping<(string? Side, double? Ratio), CaseResult> cases) => SizeChart.Of(
        $"Sketches from the {cases.Key.Side}{(cases.Key.Ratio is { } ratio ? $", keeping {Format.Percent(ratio)}" : "")}",
        new Axis("Time, ms", Log: true),
        cases.Select(result => new Reading(result.Parameters.Sketch ?? result.Name, result, result.Ns / 1e6)));

    private static string Finding(MeasuredRun run, List<CaseResult> cases)
    {
        // A back end with one thread may still beat the others' teams.
        var contests = cases.GroupBy(result => result.Parameters with { Threads = 0 })
            .Where(rivals => rivals.DistinctBy(result => result.Backend).Count() > 1).ToList();
        var winners = contests.CountBy(rivals => rivals.MinBy(result => result.Ns)!.Backend)
            .OrderByDescending(wins => wins.Value);
        string winner = winners.ToList() switch
        {
            [] => "",
            [var only] => $"{only.Key} is fastest{(contests.Count > 1 ? " at every size" : "")}. ",
            [var most, .. var rest] => $"{most.Key} is fastest at {most.Value} of {contests.Count} sizes, "
                + $"{Format.List(rest.Select(wins => $"{wins.Key} at {wins.Value}"))}. ",
        };

        var own = cases.OnMostThreads().OnDefaultBackend().ToList();
        var best = own.MaxBy(result => (result.Backend == "simd", result.Gflops ?? 0, result.Elements))!;
        string share = run.ShareOfPeak(best) is { } part ? $" ({Format.Percent(part)} of peak)" : "";
        string rate = best.Gflops is { } gflops ? $"reaches {Format.Gflops(gflops)}{share}" : $"takes {Format.Duration(best.Ns)}";
        var ratios = Rivals.Select(rival => Against(run, rival, own.Where(result => result.Backend == best.Backend)))
            .OfType<string>().ToList();
        string against = ratios.Count > 0 ? $", and runs at {Format.List(ratios)}" : "";
        return $"{best.Title}: {winner}{best.Backend} {rate} at size {best.Size}{against}.";
    }

    private static string? Against(MeasuredRun run, string rival, IEnumerable<CaseResult> cases) =>
        cases.Select(result => run.SpeedOver(rival, result)).OfType<double>().Order().ToList() switch
        {
            [] => null,
            [var only] => $"{run.TimesOver(rival, only)} the speed of {rival}",
            [var low, .., var high] => $"{Format.Number(low)} to {run.TimesOver(rival, high)} the speed of {rival}",
        };
}
