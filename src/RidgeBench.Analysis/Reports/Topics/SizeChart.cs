using RidgeBench.Analysis.Pages;
using RidgeBench.Analysis.Runs;

namespace RidgeBench.Analysis.Reports.Topics;

/// <summary>A figure of one case, and the series in which it is drawn.</summary>
internal sealed record Reading(string Series, CaseResult Case, double Value, string? ColorKey = null);

/// <summary>A chart of some figure against the size of the problem.</summary>
internal static class SizeChart
{
    private const string PeakName = "FMA peak";

    /// <summary>Lines, or bars where there is one size. A <paramref name="peak"/> is drawn as the end of the scale.</summary>
    public static Chart Of(string title, Axis scale, IEnumerable<Reading> readings, double? peak = null)
    {
        var all = readings.ToList();
        return all.DistinctBy(reading => reading.Case.Size).Count() == 1
            ? Bars($"{title}, size {all[0].Case.Size}", scale, all, peak)
            : Lines(title, scale, all, peak);
    }

    public static string Hover(CaseResult result) =>
        $"{result.Name}, {result.Size}, {result.Backend}, {Format.Count(result.Threads, "thread")}: {Format.Duration(result.Ns)}";

    private static Chart Bars(string title, Axis scale, List<Reading> readings, double? peak)
    {
        List<Series> bars = [.. readings.Select((reading, row) => new Series(
            reading.Series, Mark.StackedBars, [new(reading.Value, row, Label: Hover(reading.Case))], reading.ColorKey))];
        if (peak is { } top)
        {
            bars.Add(new Series(PeakName, Mark.StackedBars, [new(top, bars.Count)], Series.Guide));
        }

        return new Chart(title, new Axis(scale.Title), new Axis("", Categories: [.. bars.Select(bar => bar.Name)]), bars);
    }

    /// <summary>Lengths lie on a logarithmic axis. Shapes have no one size, so they are categories, by their work.</summary>
    private static Chart Lines(string title, Axis scale, List<Reading> readings, double? peak)
    {
        var cases = readings.Select(reading => reading.Case)
            .OrderBy(result => result.Elements * Math.Min(result.Parameters.N, result.Parameters.P))
            .ThenBy(result => result.Parameters.P).ToList();
        var sizes = cases.Select(result => result.Size).Distinct().ToList();
        var x = cases.TrueForAll(result => result.Operation == "cholesky") ? new Axis("Order p", Log: true)
            : cases.TrueForAll(result => result.Parameters.P == 1) ? new Axis("Length n", Log: true)
            : new Axis("Size", Categories: sizes);
        double Place(CaseResult result) =>
            x.Categories is null ? Math.Max(result.Parameters.N, result.Parameters.P) : sizes.IndexOf(result.Size);
        Point At(Reading reading) => new(Place(reading.Case), reading.Value, Label: Hover(reading.Case));

        var lines = readings.GroupBy(reading => reading.Series).Select(line =>
            new Series(line.Key, Mark.LineAndPoints, [.. line.Select(At).OrderBy(point => point.X)], line.First().ColorKey));
        if (peak is not { } top)
        {
            return new Chart(title, x, scale, [.. lines]);
        }

        var roof = new Series(PeakName, Mark.DashedLine, [new(Place(cases[0]), top), new(Place(cases[^1]), top)], Series.Guide);
        double highest = Math.Max(top, readings.Max(reading => reading.Value));
        return new Chart(title, x, scale with { Min = 0, Max = 1.04 * highest }, [.. lines, roof]);
    }
}
