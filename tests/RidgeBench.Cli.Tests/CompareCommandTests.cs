using System.Text.Json;

namespace RidgeBench.Cli.Tests;

public sealed class CompareCommandTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_change_within_the_noise_is_no_regression()
    {
        var outcome = Tool.Run("compare", Published("pair-base-report-full"), Published("pair-diff-report-full"), "--json");

        Assert.Equal(0, outcome.ExitCode);
        Assert.Equal(["same"], Verdicts(outcome));
        Assert.Equal(1.003, Ratio(outcome), 0.0005);
    }

    [Fact]
    public void Another_machine_is_stated_before_its_slowdown()
    {
        var outcome = Tool.Run("compare", Published("pair-base-report-full"), Published("pair-othermachine-report-full"));

        Assert.Equal(1, outcome.ExitCode);
        Assert.StartsWith("The machines differ", outcome.Output);
        Assert.Contains("AMD Ryzen 5 3600X → AMD EPYC 7763", outcome.Output);
        Assert.Contains("+33.4%", outcome.Output);
    }

    [Fact]
    public void A_case_is_its_name_and_its_job()
    {
        string jobs = Published("multijob-report-full-compressed");

        Assert.Equal(Enumerable.Repeat("same", 6), Verdicts(Tool.Run("compare", jobs, jobs, "--json")));
    }

    [Fact]
    public void A_failed_case_fails_the_comparison_and_the_others_are_compared()
    {
        string failed = Published("failed-report-full-compressed");

        var outcome = Tool.Run("compare", failed, failed, "--json");

        Assert.Equal(1, outcome.ExitCode);
        Assert.Equal(["same", "same", "failed"], Verdicts(outcome));
    }

    [Fact]
    public void Units_are_converted_and_strict_fails_what_is_inconclusive()
    {
        string[] arguments = ["compare", Timing("a", 1.01, "ms"), Timing("a", 990, "us"), "--json"];

        var outcome = Tool.Run(arguments);

        Assert.Equal(0, outcome.ExitCode);
        Assert.Equal(0.98, Ratio(outcome), 0.0005);
        Assert.Equal(1, Tool.Run([.. arguments, "--strict"]).ExitCode);
    }

    [Fact]
    public void Markdown_is_written_on_a_regression_and_names_stay_text()
    {
        var outcome = Tool.Run(
            "compare", Timing("Sort<int>|x", 1, "ms"), Timing("Sort<int>|x", 3, "ms"), "--markdown", folder["pr.md"]);

        Assert.Equal(1, outcome.ExitCode);
        string markdown = File.ReadAllText(folder["pr.md"]);
        Assert.Contains("| slower |", markdown);
        Assert.DoesNotContain("<int>|", markdown);
    }

    [Fact]
    public void No_case_in_common_is_bad_input()
    {
        var outcome = Tool.Run("compare", Timing("a", 1, "ms"), Timing("b", 1, "ms"));

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains("no timed case in common", outcome.Error);
    }

    private static string Published(string name) => Repository.SharedFile($"timings/{name}.json");

    private static IEnumerable<string> Verdicts(Outcome outcome) =>
        outcome.Json.GetProperty("cases").EnumerateArray().Select(compared => compared.GetProperty("verdict").GetString());

    private static double Ratio(Outcome outcome) => outcome.Json.GetProperty("cases")[0].GetProperty("ratio").GetDouble();

    private string Timing(string name, double time, string unit) => folder.Write(
        Path.GetRandomFileName(),
            JsonSerializer.Serialize(new { benchmarks = new[] { new { name, real_time = time, time_unit = unit } } }));
}
