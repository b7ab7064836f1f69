namespace RidgeBench.Analysis.Pages;

/// <summary>A document, before it becomes HTML or Markdown. Every string in it is plain text, which writers escape.</summary>
internal sealed record Page(string Title, IReadOnlyList<Section> Sections);

internal sealed record Section(string Title, IReadOnlyList<Block> Blocks);

internal abstract record Block;

internal sealed record Paragraph(string Text) : Block;

internal sealed record Bullets(IReadOnlyList<string> Items) : Block;

internal sealed record Code(string Text) : Block;

internal sealed record Table(IReadOnlyList<string> Columns, IReadOnlyList<IReadOnlyList<Cell>> Rows) : Block;

/// <summary>A cell with a <c>Value</c> is aligned and sorted as that number.</summary>
internal sealed record Cell(string Text, double? Value = null)
{
    public static implicit operator Cell(string text) => new(text);
}
