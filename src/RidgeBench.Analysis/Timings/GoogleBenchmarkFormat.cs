using System.Globalization;
using System.Text.Json;
using RidgeBench.Analysis.Runs;

namespace RidgeBench.Analysis.Timings;

/// <summary>
/// Google Benchmark's JSON. A file is one launch, and the real times of a case's repetitions are its samples.
/// Unnamed arguments, as in <c>BM_Sort/1024/8</c>, are called N, arg2, arg3 and so on.
/// </summary>
internal static class GoogleBenchmarkFormat
{
    private static readonly string[] RunSettings = ["min_time", "min_warmup_time", "iterations", "repeats"];

    public static bool Matches(JsonFile file) => file.Root.Field("benchmarks").ValueKind == JsonValueKind.Array;

    public static TimingSet Read(JsonFile file)
    {
        // Of the aggregates, only the mean and the median are times: not stddev, cv, BigO or RMS.
        var cases = file.Root.Field("benchmarks").Items().Where(row => Aggregate(row) is null or "mean" or "median")
            .GroupBy(Name).Select(rows => Read(rows.Key, [.. rows]));
        var context = file.Root.Field("context");
        var caches = context.Field("caches").Items().Select(cache => $"{cache.Field("size").Number() / 1024:0} KiB").ToList();
        return new TimingSet([.. cases], TimingSet.Known(
            ("CPU caches", caches.Count > 0 ? string.Join(", ", caches) : null),
            ("Cores", context.Field("num_cpus").Text()),
            ("Build", context.Field("library_build_type").Text())));
    }

    private static string Name(JsonElement row) =>
        row.Field("run_name").Text() ?? row.Field("name").Text() ?? throw new FormatException("a benchmark has no name");

    private static string? Aggregate(JsonElement row)
    {
        // In files of early versions, only the end of its name marks an aggregate.
        bool bySuffix = row.Field("run_type").Text() is null or "aggregate"
            && Name(row).Split('_') is [_, .., "mean" or "median" or "stddev" or "BigO" or "RMS"];
        return row.Field("aggregate_name").Text() ?? (bySuffix ? "unnamed" : null);
    }

    private static TimedCase Read(string name, List<JsonElement> rows)
    {
        var (family, parameters) = Split(name);
        var timed = new TimedCase { Id = name, Family = family, Parameters = parameters, Status = CaseStatus.Ok };
        foreach (var row in rows)
        {
            if (row.Field("error_occurred").ValueKind == JsonValueKind.True)
            {
                return timed with { Status = CaseStatus.Failed, Reason = row.Field("error_message").Text() };
            }

            if (row.Field("skipped").ValueKind == JsonValueKind.True)
            {
                return timed with { Status = CaseStatus.Skipped, Reason = row.Field("skip_message").Text() };
            }
        }

        // With --benchmark_report_aggregates_only there are no repetitions, and an aggregate stands in for them.
        var kinds = rows.ToLookup(Aggregate);
        var best = kinds[null].Any() ? kinds[null] : kinds["median"].Any() ? kinds["median"] : kinds["mean"];
        double[] samples = [.. best.Select(Nanoseconds).OfType<double>()];
        return samples.Length > 0
            ? timed with { Launches = [new Launch(samples)] }
            : timed with { Status = CaseStatus.Skipped, Reason = "Its times are not numbers." };
    }

    private static double? Nanoseconds(JsonElement row) =>
        (row.Field("real_time").Number() ?? row.Field("cpu_time").Number())
        * row.Field("time_unit").Text()?.ToLowerInvariant() switch
        {
            "ns" or null => 1,
            "us" => 1e3,
            "ms" => 1e6,
            "s" => 1e9,
            var unit => throw new FormatException($"'{Name(row)}' has the time unit '{unit}', where ns, us, ms or s is expected"),
        };

    private static (string Family, Dictionary<string, double> Parameters) Split(string name)
    {
        var parameters = new Dictionary<string, double>(StringComparer.OrdinalIgnoreCase);
        string[] parts = name.Split('/');
        List<string> words = [parts[0]];
        foreach (string part in parts.Skip(1))
        {
            string[] pair = part.Split(':', 2);
            if (RunSettings.Contains(pair[0]))
            {
                continue;
            }

            if (long.TryParse(pair[^1], CultureInfo.InvariantCulture, out long value))
            {
                parameters[pair.Length == 2 ? pair[0] : parameters.Count == 0 ? "N" : $"arg{parameters.Count + 1}"] = value;
            }
            else
            {
                words.Add(part);
            }
        }

        return (string.Join('/', words), parameters);
    }
}
