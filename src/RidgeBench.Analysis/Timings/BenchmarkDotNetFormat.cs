using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using RidgeBench.Analysis.Runs;

namespace RidgeBench.Analysis.Timings;

/// <summary>BenchmarkDotNet's full and brief JSON, indented or compressed. A case is its full name and its job.</summary>
internal static partial class BenchmarkDotNetFormat
{
    public static bool Matches(JsonFile file) => file.Root.Field("Benchmarks").ValueKind == JsonValueKind.Array;

    /// <summary>What the exports of one run have in common: the title, with its time stamp, and the results.</summary>
    public static string RunOf(JsonFile file) =>
        string.Join(' ', Benchmarks(file).Select(b => b.Field("Statistics").Field("Median")).Prepend(file.Root.Field("Title")));

    public static bool HasLaunches(JsonFile file) =>
        Benchmarks(file).Any(benchmark => benchmark.Field("Measurements").IsPresent());

    public static TimingSet Read(JsonFile file)
    {
        // Arguments that print alike give cases one name, so later ones are numbered.
        var cases = Benchmarks(file).Select(Read).GroupBy(timed => timed.Id)
            .SelectMany(alike => alike.Select((timed, i) => i == 0 ? timed : timed with { Id = $"{timed.Id} #{i + 1}" }));
        var host = file.Root.Field("HostEnvironmentInfo");
        return new TimingSet([.. cases], TimingSet.Known(
            ("CPU", host.Field("ProcessorName").Text()),
            ("Architecture", host.Field("Architecture").Text()),
            ("Cores", host.Field("LogicalCoreCount").Text()),
            ("OS", host.Field("OsVersion").Text()),
            ("Runtime", host.Field("RuntimeVersion").Text()),
            ("Build", host.Field("Configuration").Text())));
    }

    private static IEnumerable<JsonElement> Benchmarks(JsonFile file) => file.Root.Field("Benchmarks").Items();

    private static TimedCase Read(JsonElement benchmark)
    {
        string?[] path = [benchmark.Field("Namespace").Text(), benchmark.Field("Type").Text(), benchmark.Field("Method").Text()];
        string method = string.Join('.', path.OfType<string>());
        string[] arguments = benchmark.Field("Parameters").Text()?.Split('&') ?? [];
        string name = benchmark.Field("FullName").Text()
            ?? (method.Length > 0 ? WithArguments(method, arguments) : throw new FormatException("a benchmark has no FullName"));
        string job = Job(benchmark.Field("DisplayInfo").Text() ?? "", hasArguments: arguments.Length > 0);

        var numbers = new Dictionary<string, double>(StringComparer.OrdinalIgnoreCase);
        var words = new List<string>();
        foreach (string argument in arguments)
        {
            if (argument.Split('=', 2) is [var key, var text]
                && double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
                && double.IsFinite(value))
            {
                numbers[key] = value;
            }
            else
            {
                words.Add(argument);
            }
        }

        var statistics = benchmark.Field("Statistics");
        var launches = statistics.ValueKind == JsonValueKind.Null ? [] : Launches(benchmark);
        var (status, reason) = launches.Count > 0 ? (CaseStatus.Ok, null)
            : statistics.IsPresent() ? (CaseStatus.Skipped, "Its times are not numbers.")
            : (CaseStatus.Failed, "BenchmarkDotNet recorded no result.");
        var memory = benchmark.Field("Memory");
        return new TimedCase
        {
            Id = name + job,
            Family = WithArguments(method.Length > 0 ? method : name.Split('(')[0], words) + job,
            Parameters = numbers,
            Status = status,
            Reason = reason,
            Launches = launches,

            // Without the memory diagnoser, older versions write zeros.
            AllocatedBytes = memory.Field("TotalOperations").Number() is 0
                ? null
                : memory.Field("BytesAllocatedPerOperation").Number(),
        };
    }

    private static string WithArguments(string method, IReadOnlyList<string> arguments) =>
        arguments.Count == 0 ? method : $"{method}({string.Join(", ", arguments)})";

    /// <summary>The job in "Type.Method: Job [arguments]", as a suffix for a name.</summary>
    private static string Job(string display, bool hasArguments)
    {
        string job = AfterTitle().Match(display).Groups[1].Value;
        job = hasArguments ? job.Split(" [")[0] : job;

        // An unnamed job gets a name such as Job-QXZTRM, which may change from run to run. Its settings identify it.
        job = GeneratedName().Replace(job, "Job");
        return job is "" or "DefaultJob" ? "" : $" [{job}]";
    }

    private static List<Launch> Launches(JsonElement benchmark)
    {
        List<Launch> launches =
        [
            .. from measurement in benchmark.Field("Measurements").Items()
               where measurement.Field("IterationMode").Text() == "Workload"
                   && measurement.Field("IterationStage").Text() == "Result"
               let ns = measurement.Field("Nanoseconds").Number() / measurement.Field("Operations").Number()
               where ns is { } time && double.IsFinite(time)
               group ns.GetValueOrDefault() by measurement.Field("LaunchIndex").Text() into samples
               select new Launch([.. samples]),
        ];
        if (launches.Count > 0)
        {
            return launches;
        }

        // A brief file does not say which launch a value came from, so they count as one.
        var statistics = benchmark.Field("Statistics");
        double[] values = [.. statistics.Field("OriginalValues").Items().Select(value => value.Number()).OfType<double>()];
        return values.Length > 0 ? [new Launch(values)]
            : (statistics.Field("Median").Number() ?? statistics.Field("Mean").Number()) is { } only ? [new Launch([only])]
            : [];
    }

    // A method's description is put in single quotes, and may itself hold a colon.
    [GeneratedRegex(@"^(?:[^':]*'.*?'|.*?): (.*)$", RegexOptions.Singleline)]
    private static partial Regex AfterTitle();

    [GeneratedRegex(@"^Job-[A-Z]{6}\b")]
    private static partial Regex GeneratedName();
}
