namespace RidgeBench.Analysis.Pages;

/// <summary>Saves a page in the format that the extension of the file names.</summary>
internal static class PageFile
{
    /// <summary>A CSV file holds one table, so it is offered only where the caller gives its <paramref name="data"/>.</summary>
    public static void Write(string path, Page page, Func<Table>? data = null) =>
        AtomicFile.WriteAllText(path, Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".html" or ".htm" => HtmlWriter.Render(page),
            ".md" or ".markdown" => MarkdownWriter.Render(page),
            ".csv" when data is not null => CsvWriter.Render(data()),
            _ => throw new ArgumentException(
                $"Cannot tell the format of '{path}': end its name with "
                    + $"{(data is null ? ".html or .md" : ".html, .md or .csv")}."),
        });
}
