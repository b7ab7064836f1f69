using RidgeBench.Analysis.Pages;
using RidgeBench.Analysis.Runs;

namespace RidgeBench.Analysis.Reports.Topics;

/// <summary>A chart of some figure against the size of the problem.</summary>
internal static class SizeChart
{
    /// <summary>
    /// Lengths lie on a logarithmic axis. Shapes have no one size, so they are categories, in the order of their work.
    /// A <paramref name="peak"/> is drawn as the top of the chart.
    /// </summary>
    public static Chart Of(
        string title, Axis y, IEnumerable<(string Series, CaseResult Case, double Value)> values, double? peak = null)
    {
        var all = values.OrderBy(value => value.Case.Elements * Math.Min(value.Case.Parameters.N, value.Case.Parameters.P))
            .ThenBy(value => value.Case.Parameters.P).ToList();
        var sizes = all.Select(value => value.Case.Size).Distinct().ToList();
        bool square = all.TrueForAll(value => value.Case.Operation == "cholesky");
        bool lengths = sizes.Count > 1 && (square || all.TrueForAll(value => value.Case.Parameters.P == 1));
        double Place(CaseResult result) =>
            !lengths ? sizes.IndexOf(result.Size) : square ? result.Parameters.P : result.Parameters.N;

        var lines = values.Select(value => value.Series).Distinct().Select(name => new Series(
            name,
            Mark.LineAndPoints,
            [.. all.Where(value => value.Series == name)
                .Select(value => new Point(Place(value.Case), value.Value, Label: Hover(value.Case)))]));
        var x = lengths ? new Axis(square ? "Order p" : "Length n", Log: true) : new Axis("Size", Categories: sizes);
        if (peak is not { } top)
        {
            return new Chart(title, x, y, [.. lines]);
        }

        double overhang = lengths ? 0 : 0.5;
        Point[] ends = [new(Place(all[0].Case) - overhang, top), new(Place(all[^1].Case) + overhang, top)];
        var roof = new Series("FMA peak", Mark.DashedLine, ends, Series.Guide);
        return new Chart(
            title, x, y with { Min = 0, Max = 1.04 * Math.Max(top, all.Max(value => value.Value)) }, [.. lines, roof]);
    }

    public static string Hover(CaseResult result) =>
        $"{result.Name}, {result.Size}, {result.Backend}, {Format.Count(result.Threads, "thread")}: "
            + $"{Format.Duration(result.Ns)}";
}
