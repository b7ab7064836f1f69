using System.Text.RegularExpressions;
using System.Text.Unicode;
using RidgeBench.Data.Text;

namespace RidgeBench.Data.Tables;

/// <summary>How a table is written, as its first lines show: separator, decimal mark, titles, header and row names.</summary>
internal sealed partial class TableLayout
{
    public TableLayout(TextSource source, DataOptions options, Action<string> notify)
    {
        var sample = source.Sample.Span;
        long firstLine = options.Skip + 1L;
        Separator = (byte?)options.Separator ?? Separators.Detect(source.Sample);
        char? mark = options.DecimalMark ?? DecimalMarks.Detect(sample, Separator, firstLine, notify);
        Parser = new CellParser(mark, options.Missing);
        PlainNumbers = Parser.NumbersAreValues && Parser.DecimalMark != Separator;

        var rows = SampleRow.Read(sample, Separator, firstLine, Parser);
        if (rows.Count == 0)
        {
            throw new InvalidDataException(
                $"{source.Input.Name} {(sample.IsEmpty && options.Skip == 0 ? "is empty" : "has no data rows")}.");
        }

        var finder = new HeaderFinder(rows, options);
        var (header, firstData) = finder.Find(Separator == ' ', notify);
        if (firstData == rows.Count)
        {
            throw new InvalidDataException($"{source.Input.Name} has no data rows.");
        }

        PreambleLines = rows[firstData].Line - 1;
        if (rows.Count(row => row.Line < (header ?? rows[firstData]).Line) is > 0 and var titles)
        {
            string title = string.Join(' ', rows[0].Cells).Trim();
            notify($"Skipped {Phrase.Count(titles, "line")} above the table: {Phrase.Quote(title)}.");
        }

        (RowNameCells, Names) = NameColumns(header, rows[firstData..], finder.Width);
        if (Names.Length < 2)
        {
            throw new InvalidDataException($"{source.Input.Name} has one column, and a fit needs a target and a feature. "
                + "If its cells were not told apart, use --separator.");
        }

        if (RowNameCells > 0)
        {
            notify($"Left out {Phrase.Count(RowNameCells, "leading column")} of row names.");
        }

        if (!Utf8.IsValid(sample))
        {
            notify(
                "The text is not UTF-8, and was read as Windows-1252. If names look wrong, give the code page with --encoding.");
        }
    }

    public byte Separator { get; }

    public CellParser Parser { get; }

    /// <summary>Whether a number can be read before its cell's end is known.</summary>
    public bool PlainNumbers { get; }

    public long PreambleLines { get; }

    /// <summary>The leading cells that only name a row. They are not columns: they have no name and no position.</summary>
    public int RowNameCells { get; }

    public string[] Names { get; }

    /// <summary>Moves to the first column of the next row.</summary>
    public bool NextRow(ref CellReader cells)
    {
        bool found = cells.NextRecord();
        for (int j = 0; j < RowNameCells && cells.HasCell; j++)
        {
            cells.NextCell();
        }

        return found;
    }

    private static (int RowNameCells, string[] Names) NameColumns(SampleRow? header, List<SampleRow> data, int width)
    {
        // Separators at the end of every line make no column.
        int filled = Math.Min(width, data.Max(row => row.Filled));
        string[] names = header?.Cells[..header.Filled] ?? [];

        // R's write.table gives the row names no header cell; a spreadsheet then pads that header at its end.
        if (header is not null && names.Length == filled - 1 && names is [not "", ..])
        {
            var firstCells = data.Where(row => row.IsWord(0) || row.Cells[0].All(char.IsAsciiDigit)).Select(row => row.Cells[0]);
            bool counts = data.Index().All(row => row.Item.IsWord(0) || row.Item.Cells[0] == $"{row.Index + 1}");
            if (header.Cells.Length < width ? firstCells.Distinct().Count() == data.Count : counts)
            {
                names = ["", .. names];
            }
            else if (header.Cells.Length < width)
            {
                throw new InvalidDataException($"The header in line {header.Line} has {names.Length} names for {filled} columns, "
                    + $"and the first column holds no row names. Mend the header, or pass over it with --skip {header.Line}.");
            }
        }

        int rowNames = names.TakeWhile((name, j) => (j == 0 && name == "") || RowNameHeader().IsMatch(name)).Count();
        int columns = Math.Max(names.Length, filled) - rowNames;
        return (rowNames, [.. Enumerable.Range(0, columns).Select(j =>
            names.ElementAtOrDefault(j + rowNames) is { Length: > 0 } name ? name : ColumnRoles.Unnamed(j))]);
    }

    // What pandas, readr and R call the row names when a file has been read and saved again.
    [GeneratedRegex(@"^(Unnamed: 0(\.\d+)*|\.\.\.1|row\.?names)$", RegexOptions.IgnoreCase)]
    private static partial Regex RowNameHeader();
}
