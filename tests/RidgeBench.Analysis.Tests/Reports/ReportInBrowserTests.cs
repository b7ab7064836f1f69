using RidgeBench.Analysis.Pages;
using RidgeBench.Analysis.Reports;
using RidgeBench.Analysis.Tests.Pages;

namespace RidgeBench.Analysis.Tests.Reports;

public sealed class ReportInBrowserTests(Browser browser) : IClassFixture<Browser>
{
    [Theory]
    [InlineData(1, 1280, "All cases")]
    [InlineData(3, 390, "Case by case")]
    public async Task Every_chart_draws_offline_and_the_cases_sort_and_filter(int runs, int width, string section)
    {
        var page = new RunReport([.. Enumerable.Range(1, runs).Select(i => ModelRun.Of($"</script><b>{i}", clock: i))]).Page;
        var charts = page.Sections.SelectMany(part => part.Blocks).OfType<Chart>().ToList();

        var (tab, problems) = await browser.Open(page, width);

        int[] tracesDrawn = await tab.Locator(".chart").EvaluateAllAsync<int[]>(
            "all => all.map(c => [...c.querySelectorAll('.plot .trace')].filter(t => t.querySelector('path')).length)");
        Assert.InRange(charts.Count, 15, 40);
        Assert.Equal(charts.Select(chart => chart.Series.Count), tracesDrawn);
        Assert.Equal(0, await tab.Locator("b").CountAsync());
        Assert.Equal(width, await tab.EvaluateAsync<int>("document.documentElement.scrollWidth"));

        var cases = tab.Locator($"section:has(h2:text-is('{section}'))");
        await cases.GetByLabel("Filter rows").FillAsync("cholesky openblas");
        await cases.Locator("th:nth-child(5)").ClickAsync();
        var times = await cases.Locator("tr:visible td:nth-child(5)").AllTextContentsAsync();
        Assert.Equal(["140 µs", "280 µs", "1.12 ms", "2.24 ms"], times);
        Assert.Empty(problems);
    }
}
