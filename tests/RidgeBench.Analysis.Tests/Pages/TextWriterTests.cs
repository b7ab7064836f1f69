using System.Net;
using Markdig;
using RidgeBench.Analysis.Pages;

namespace RidgeBench.Analysis.Tests.Pages;

public sealed class TextWriterTests
{
    [Theory]
    [InlineData("</script><b>x")]
    [InlineData("=1+1")]
    [InlineData("a|b \\| *c* _d_ `e` ~~f~~ $g$ &amp;")]
    [InlineData("![x](y) https://example.org www.example.org")]
    [InlineData("# heading")]
    [InlineData("- item")]
    [InlineData("1. item")]
    [InlineData("```")]
    public void A_Markdown_reader_gets_the_label_back(string label)
    {
        var page = new Page(label, [new Section("s", [new Paragraph(label), new Table(["c"], [[label]]), new Code(label)])]);
        var reader = new MarkdownPipelineBuilder().UsePipeTables().UseAutoLinks().UseEmphasisExtras().UseMathematics().Build();

        string html = Markdown.ToHtml(MarkdownWriter.Render(page), reader);

        string text = WebUtility.HtmlEncode(label);
        string[] parts = [$"<h1>{text}</h1>", $"<p>{text}</p>", $"<td>{text}</td>", $"<code>{text}\n</code>"];
        Assert.All(parts, part => Assert.Contains(part, html));
    }

    [Fact]
    public void Csv_disarms_formulas_and_keeps_numbers_whole()
    {
        var table = new Table(["@a", "b"], [["=1+1", Cell.Of(-0.123456789, Format.Number)], ["x,\"y\"\nz", " -2+3"]]);

        Assert.Equal("'@a,b\r\n'=1+1,-0.123456789\r\n\"x,\"\"y\"\"\nz\",' -2+3\r\n", CsvWriter.Render(table));
    }

    [Theory]
    [InlineData(0.4567, "0.457 ns")]
    [InlineData(99.97, "100 ns")]
    [InlineData(999.7, "1.00 µs")]
    [InlineData(12_345_678, "12.3 ms")]
    [InlineData(4.2e12, "4,200 s")]
    public void Durations_have_three_digits_and_the_unit_that_suits_them(double nanoseconds, string expected) =>
        Assert.Equal(expected, Format.Duration(nanoseconds));

    [Fact]
    public void Keys_keep_their_colour_across_charts_and_differ_within_one()
    {
        static Chart Of(IEnumerable<string> keys) =>
            new("", new(""), new(""), [.. keys.Select(key => new Series(key, Mark.Line, []))]);
        var crowded = Of(Enumerable.Range(0, 20).Select(i => $"run {i}").Append("simd"));
        var alone = Of(["simd"]);

        var palette = new Palette([Of(["a", "b"]), crowded]);

        Assert.Equal(21, crowded.Series.Select(series => (palette.Color(series), palette.Marker(series))).Distinct().Count());
        Assert.Equal(new Palette([alone]).Color(alone.Series[0]), palette.Color(crowded.Series[^1]));
    }
}
