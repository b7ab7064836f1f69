using RidgeBench.Analysis.Pages;

namespace RidgeBench.Analysis.Tests.Pages;

public sealed class HtmlWriterTests(Browser browser) : IClassFixture<Browser>
{
    private const string Label = "</script><b>x</b> \"{{ 1 }}\" %{x} &amp;";

    [Fact]
    public async Task Markup_in_a_label_stays_text_everywhere()
    {
        var rows = new Axis(Label, Categories: ["<b>x</b>"]);
        var chart = new Chart(Label, new Axis(Label), rows, [new(Label, Mark.Bars, [new(1, 0)])], Label);
        Block[] blocks = [new Paragraph(Label), new Bullets([Label]), new Code(Label), new Table([Label], [[Label]]), chart];

        var (tab, problems) = await browser.Open(new Page(Label, [new Section(Label, blocks)]));

        Assert.Empty(problems);
        Assert.Equal(0, await tab.Locator("b").CountAsync());
        Assert.Equal("<b>x</b>", await tab.Locator("g.ytick").TextContentAsync());
        foreach (string place in "h1 h2 h3 p li code th td figcaption .legendtext .xtitle .ytitle".Split(' '))
        {
            Assert.Equal(Label, await tab.Locator(place).TextContentAsync());
        }
    }

    [Fact]
    public async Task Tables_sort_by_value_and_filter_by_every_word()
    {
        double?[] times = [2e6, 30, null, 1e3, 5e9, 7, 8, 9, 10];
        var rows = times.Select((ns, i) => new[] { i % 2 == 0 ? "gram simd" : "gram openblas", Cell.Of(ns, Format.Duration) });
        var (tab, _) = await browser.Open(new Page("t", [new Section("s", [new Table(["Case", "Time"], [.. rows])])]));
        var shown = tab.Locator("tr:visible td:nth-child(2)");

        await tab.GetByText("Time").ClickAsync();
        await tab.GetByText("Time").ClickAsync();
        await tab.GetByLabel("Filter rows").FillAsync("SIMD gram");

        Assert.Equal(["5.00 s", "2.00 ms", "10.0 ns", "8.00 ns", ""], await shown.AllTextContentsAsync());
        Assert.Equal("5 of 9 rows", await tab.Locator("output").TextContentAsync());
    }

    [Fact]
    public async Task A_chart_leaves_out_what_its_axes_cannot_show_and_gives_values_on_hover()
    {
        Point[] points = [new(1, 0), new(2, double.NaN), new(4, 1234.5, Error: 2, Label: "kept")];
        var chart = new Chart("c", new Axis("n"), new Axis("GFLOP/s", Log: true), [new("simd", Mark.Points, points)]);
        var (tab, problems) = await browser.Open(new Page("t", [new Section("s", [chart])]));

        await tab.Locator(".scatterlayer .point").HoverAsync(new() { Force = true });

        Assert.Equal("simdkeptn: 4GFLOP/s: 1,235 ± 2", await tab.Locator(".hovertext").TextContentAsync());
        Assert.Empty(problems);
    }
}
