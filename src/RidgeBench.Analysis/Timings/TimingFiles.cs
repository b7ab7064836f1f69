using RidgeBench.Analysis.Runs;

namespace RidgeBench.Analysis.Timings;

/// <summary>Reads run files, BenchmarkDotNet JSON and Google Benchmark JSON, told apart by their contents.</summary>
internal static class TimingFiles
{
    /// <summary>
    /// Reads a file, or all the timing files in and below a folder. A case in several files gets a launch from each.
    /// </summary>
    public static TimingSet Read(string path)
    {
        // A copy of a file is not another launch, and neither is a second export of one BenchmarkDotNet run.
        List<JsonFile> files = [.. ResultFiles.At(path).DistinctBy(file => file.Root.GetRawText())];
        var reports = files.Where(BenchmarkDotNetFormat.Matches).GroupBy(BenchmarkDotNetFormat.RunOf)
            .Select(exports => exports.MaxBy(BenchmarkDotNetFormat.HasLaunches)!);
        List<TimingSet> sets =
        [
            .. Shards.Join(files.Where(RunStore.IsRun).Select(RunStore.Parse)).Select(RunFormat.Read),
            .. reports.Select(file => Read(file, BenchmarkDotNetFormat.Read)),
            .. files.Where(GoogleBenchmarkFormat.Matches).Select(file => Read(file, GoogleBenchmarkFormat.Read)),
        ];
        return sets.Count > 0
            ? TimingSet.Pool(sets)
            : throw new InvalidDataException(
                $"'{path}' holds no timings: a run file, BenchmarkDotNet JSON or Google Benchmark JSON is expected.");
    }

    private static TimingSet Read(JsonFile file, Func<JsonFile, TimingSet> format)
    {
        try
        {
            var set = format(file);
            return set.Cases.FirstOrDefault(timed => timed.Launches.Any(launch => launch.SamplesNs.Min() < 0)) is { } negative
                ? throw new FormatException($"'{negative.Id}' has a negative time")
                : set;
        }
        catch (Exception error) when (error is FormatException or InvalidOperationException)
        {
            throw new InvalidDataException($"Cannot read '{file.Path}': {error.Message.TrimEnd('.')}.");
        }
    }
}
