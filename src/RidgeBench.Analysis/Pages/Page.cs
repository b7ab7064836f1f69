namespace RidgeBench.Analysis.Pages;

/// <summary>A document, before it becomes HTML or Markdown. Every string in it is plain text, which writers escape.</summary>
internal sealed record Page(string Title, IReadOnlyList<Section> Sections);

internal sealed record Section(string Title, IReadOnlyList<Block> Blocks);

internal abstract record Block;

internal sealed record Paragraph(string Text) : Block;

internal sealed record Bullets(IReadOnlyList<string> Items) : Block;

internal sealed record Code(string Text) : Block;

internal sealed record Table(IReadOnlyList<string> Columns, IReadOnlyList<IReadOnlyList<Cell>> Rows) : Block
{
    public bool IsNumeric(int column) => Rows.Any(row => row[column].Value is not null);

    /// <summary>The same table, less the columns in which no row has anything to say.</summary>
    public Table WithoutEmptyColumns()
    {
        int[] kept = [.. Enumerable.Range(0, Columns.Count).Where(j => Rows.Any(row => row[j].Text.Length > 0))];
        return new([.. kept.Select(j => Columns[j])], [.. Rows.Select(row => kept.Select(j => row[j]).ToArray())]);
    }
}

/// <summary>
/// A cell with a <c>Value</c> is aligned and sorted as that number. <c>Link</c> is a path relative to the page.
/// </summary>
internal sealed record Cell(string Text, double? Value = null, string? Link = null)
{
    /// <summary>The link as a URL, in which no character of a file name has a special meaning.</summary>
    public string? Url => Link is null ? null : string.Join('/', Link.Split('/').Select(Uri.EscapeDataString));

    public static implicit operator Cell(string text) => new(text);

    /// <summary>A number in one of the styles of <see cref="Format"/>; an empty cell where there is no finite number.</summary>
    public static Cell Of(double? value, Func<double, string> format) =>
        value is { } number && double.IsFinite(number) ? new(format(number), number) : new("");
}
