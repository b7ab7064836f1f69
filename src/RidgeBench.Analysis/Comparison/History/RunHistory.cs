using MathNet.Numerics.Statistics;
using RidgeBench.Analysis.Runs;
using RidgeBench.Analysis.Timings;

namespace RidgeBench.Analysis.Comparison.History;

/// <summary>A run of the series. <c>Name</c> is its commit or, without one, its label or date. Runs count from 1.</summary>
internal sealed record HistoryRun(int Run, string Name, string? Commit, string? Label, DateTimeOffset Started);

internal sealed record HistoryPoint(int Run, double MedianNs);

internal sealed record CaseHistory(string Id, IReadOnlyList<HistoryPoint> Points, IReadOnlyList<int> FailedRuns);

/// <summary>
/// A case's move to a new level, first seen in <c>Run</c> and held for <c>Runs</c> runs. The cause lies after
/// <c>PreviousRun</c>: in a commit, or in one of the <c>Differences</c> between the two runs' conditions.
/// </summary>
internal sealed record Step(
    string Id, int Run, string? Commit, int PreviousRun, string? PreviousCommit,
    double BeforeNs, double AfterNs, int Runs, IReadOnlyList<Difference> Differences)
{
    public double Ratio => Math.Exp(LogRatio.Log(AfterNs) - LogRatio.Log(BeforeNs));
}

/// <summary>The outcome of <c>history</c>, and its JSON.</summary>
internal sealed record RunHistory(
    double Threshold, IReadOnlyList<Step> Steps, IReadOnlyList<HistoryRun> Runs, IReadOnlyList<CaseHistory> Cases)
{
    /// <summary>Takes the runs in the order given.</summary>
    public static RunHistory Of(IReadOnlyList<RunFile> runs, double threshold)
    {
        List<TimingSet> sets = [.. runs.Select(RunFormat.Read)];
        List<HistoryRun> named =
            [.. runs.Select((run, i) => new HistoryRun(i + 1, Name(run), run.Machine.Commit, run.Label, run.Started))];
        List<CaseHistory> cases =
        [
            .. from entry in sets.SelectMany((set, i) => set.Cases.Select(timed => (Run: i + 1, Case: timed)))
               where entry.Case.Status != CaseStatus.Skipped
               group entry by entry.Case.Id into entries
               select new CaseHistory(
                   entries.Key,
                   [.. entries.Where(e => e.Case.Status == CaseStatus.Ok)
                       .Select(e => new HistoryPoint(e.Run, e.Case.MedianNs!.Value))],
                   [.. entries.Where(e => e.Case.Status == CaseStatus.Failed).Select(e => e.Run)]),
        ];
        if (!cases.Exists(history => history.Points.Count > 1))
        {
            throw new InvalidDataException("No case was timed in more than one of these runs, so there is no history.");
        }

        return new RunHistory(threshold, [.. cases.SelectMany(StepsOf).OrderBy(step => step.Run)], named, cases);

        IEnumerable<Step> StepsOf(CaseHistory history)
        {
            var points = history.Points;
            double[] series = [.. points.Select(point => LogRatio.Log(point.MedianNs))];
            int[] bounds = [0, .. StepFinder.Find(series, Math.Log(1 + threshold), Tolerances.Alpha / cases.Count), points.Count];
            double Level(int i) => points.Take(bounds[i]..bounds[i + 1]).Select(point => point.MedianNs).Median();

            for (int i = 1; i < bounds.Length - 1; i++)
            {
                var (last, first) = (named[points[bounds[i] - 1].Run - 1], named[points[bounds[i]].Run - 1]);
                yield return new Step(
                    history.Id, first.Run, first.Commit, last.Run, last.Commit, Level(i - 1), Level(i), bounds[i + 1] - bounds[i],
                    Difference.Between(sets[last.Run - 1], sets[first.Run - 1]));
            }
        }
    }

    private static string Name(RunFile run) => run.Machine.Commit switch
    {
        { Length: > 12 } hash when hash.All(char.IsAsciiHexDigit) => hash[..12],
        { } commit => commit,
        null => run.Label ?? FormattableString.Invariant($"{run.Started.UtcDateTime:yyyy-MM-dd HH:mm}"),
    };
}
