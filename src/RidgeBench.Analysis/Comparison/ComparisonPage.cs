using System.Globalization;
using RidgeBench.Analysis.Pages;

namespace RidgeBench.Analysis.Comparison;

/// <summary>A comparison for people to read: what differs between the sides, the outcome, and the cases, worst first.</summary>
internal static class ComparisonPage
{
    public static Page Of(ComparisonResult result)
    {
        List<Section> sections = [];
        if (result.Differences.Count > 0)
        {
            bool hardware = result.Differences.Any(
                difference => difference.Name is "CPU" or "CPU caches" or "Architecture" or "Cores");
            sections.Add(new Section(hardware ? "The machines differ" : "The conditions differ",
            [
                new Paragraph("The ratios show these differences as well as any change in the code."),
                new Bullets([.. result.Differences.Select(difference => difference.ToString())]),
            ]));
        }

        sections.Add(new Section(Outcome(result), [new Paragraph(Summary(result)), Cases(result)]));
        if (result.FailedChecks.Count > 0)
        {
            sections.Add(new Section("Accuracy checks that now fail", [new Bullets(result.FailedChecks)]));
        }

        if (result.Notes.Count > 0)
        {
            sections.Add(new Section("Notes", [new Bullets(result.Notes)]));
        }

        return new Page("Benchmark comparison", sections);
    }

    /// <summary>A ratio of 1.123 is +12.3%.</summary>
    public static string Change(double ratio) => (ratio - 1).ToString("+#,0.0%;-#,0.0%;0.0%", CultureInfo.InvariantCulture);

    private static string Outcome(ComparisonResult result) => result.Cases.Count(compared => !compared.Passed) switch
    {
        0 when result.Passed => "Passed: no regression found",
        0 => $"Failed: {Format.Count(result.FailedChecks.Count, "accuracy check")}",
        var count => $"Failed: {count} of {Format.Count(result.Cases.Count, "case")}",
    };

    private static string Summary(ComparisonResult result)
    {
        var counts = result.Cases.CountBy(compared => compared.Verdict).OrderBy(count => count.Key)
            .Select(count => $"{count.Value} {Word(count.Key)}");
        string threshold = result.Threshold.ToString("0.##%", CultureInfo.InvariantCulture);
        return $"{string.Join(", ", counts)}. The threshold is {threshold}, "
            + $"and the intervals hold together with {Format.Percent(1 - Tolerances.Alpha)} confidence.";
    }

    private static Table Cases(ComparisonResult result) => new Table(
        ["Case", "Verdict", "Base", "Candidate", "Change", "Interval", "Launches", "Remark"],
        [.. result.Cases.OrderBy(compared => compared.Passed).ThenBy(compared => compared.Verdict).Select(Row)])
            .WithoutEmptyColumns();

    private static IReadOnlyList<Cell> Row(CaseComparison compared) =>
    [
        compared.Id,
        Word(compared.Verdict),
        Cell.Of(compared.BaseNs, Format.Duration),
        Cell.Of(compared.CandidateNs, Format.Duration),
        Cell.Of(compared.Ratio, Change),
        Cell.Of(
            compared.High, high => compared.Low * 1e4 < high ? "unbounded" : $"{Change(compared.Low!.Value)} to {Change(high)}"),
        new Cell($"{compared.BaseLaunches} + {compared.CandidateLaunches}", compared.BaseLaunches + compared.CandidateLaunches),
        string.Join("; ", compared.Regressions.Prepend(compared.Reason).OfType<string>()),
    ];

    private static string Word(Verdict verdict) => verdict.ToString().ToLowerInvariant();
}
