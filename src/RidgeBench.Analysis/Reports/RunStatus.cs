using RidgeBench.Analysis.Pages;
using RidgeBench.Analysis.Runs;

namespace RidgeBench.Analysis.Reports;

/// <summary>What a reader must know before any figure of a run.</summary>
internal static class RunStatus
{
    /// <summary>Every reason to doubt the figures.</summary>
    public static IEnumerable<string> Doubts(MeasuredRun run) =>
    [
        .. run.File.Complete ? [] : new[] { "The run is incomplete: it holds only the cases that finished." },
        .. run.File.Shard is { } shard ? new[] { $"This is only shard {shard} of a run." } : [],
        .. run.Machine.Warnings,
        .. run.Timed.Where(result => result.IsWorkload).Max(run.ShareOfPeak) is > 1.05 and var share
            ? new[] { $"A case ran at {Format.Percent(share)} of the measured peak, so every share of peak is too high." }
            : [],
        .. run.LibraryWarnings(),
    ];

    public static string Tally(MeasuredRun run)
    {
        var counts = run.File.Cases.CountBy(result => result.Status).ToDictionary();
        string tally =
            $"{Format.Count(run.File.Cases.Count, "case")}: {Format.Count(counts.GetValueOrDefault(CaseStatus.Ok))} timed, "
            + $"{counts.GetValueOrDefault(CaseStatus.Failed)} failed, {counts.GetValueOrDefault(CaseStatus.Skipped)} skipped.";
        return run.Timed.Max(result => result.RelativeError) is { } worst
            ? $"{tally} The largest relative error of a timed case against its reference is {Format.Number(worst)}."
            : tally;
    }
}
