using RidgeBench.Data.Text;

namespace RidgeBench.Data.Tables;

/// <summary>Tells titles, the header and data apart. A header has words above the columns that hold numbers.</summary>
internal sealed class HeaderFinder
{
    private readonly List<SampleRow> rows;
    private readonly DataOptions options;
    private readonly int[] numericColumns;

    public HeaderFinder(List<SampleRow> rows, DataOptions options)
    {
        (this.rows, this.options) = (rows, options);

        // The most common length among rows that hold a number. In a tie, the later rows are the data.
        var withNumbers = rows.Where(row => row.Kinds.Contains(CellKind.Number)).DefaultIfEmpty(rows[^1]).Reverse();
        Width = withNumbers.CountBy(row => row.Cells.Length).MaxBy(length => length.Value).Key;
        SampleRow[] full = [.. rows.Where(row => row.Cells.Length == Width)];
        numericColumns = [.. Enumerable.Range(0, Width).Where(j =>
            full.Count(row => row.IsNumeric(j)) >= Math.Max(1, full.Skip(1).Count(row => row.IsWord(j))))];
    }

    /// <summary>The cells in a row of data.</summary>
    public int Width { get; }

    /// <summary>The header, where there is one, and the index of the first row of data.</summary>
    public (SampleRow? Header, int FirstData) Find(bool spaceSeparated, Action<string> notify)
    {
        int firstFull = Math.Max(0, rows.FindIndex(row => row.Cells.Length == Width && (Numbers(row) > 0 || Words(row) == 0)));
        if (options.Header == false)
        {
            return (null, 0);
        }

        int solid = rows.FindIndex(
            row => row.Cells.Length == Width && Words(row) == 0 && 2 * Numbers(row) > numericColumns.Length);
        var above = rows.Take(numericColumns.Length == 0 ? rows.Count : Math.Max(solid, firstFull));

        // Of equally good lines the first is the header, so that a bad row below it is an error and is never skipped.
        if (above.Where(CouldBeHeader).MaxBy(row => (NamesAnOption(row), DistinctNames(row), StartsTable(row))) is { } header)
        {
            return (header, rows.IndexOf(header) + 1);
        }

        var first = rows[firstFull];
        if (options.Header == true)
        {
            return (first, firstFull + 1);
        }

        if (IsNumberedHeader(first, firstFull))
        {
            notify($"Line {first.Line} only numbers the columns, and is read as the header. If it is data, use --header no.");
            return (first, firstFull + 1);
        }

        if (Words(first) > 0)
        {
            int column = numericColumns.First(first.IsWord);
            throw new InvalidDataException(
                $"In line {first.Line}, column {column + 1}, {Phrase.Quote(first.Cells[column])} stands "
                + "among numbers. If the line is the header, use --header yes; if it is data, mend the cell.");
        }

        // A line of another length that touches the data is a title only if it looks like neither a header nor a row.
        if (firstFull > 0 && rows[firstFull - 1] is var last
            && (Words(last) == 0 && Numbers(last) > 0 || (!spaceSeparated && last.Filled > 1 && last.Line + 1 == first.Line)))
        {
            throw new InvalidDataException(
                $"Line {last.Line} has {Phrase.Count(last.Filled, "cell")}, and the rows below it have "
                + $"{Width}. If it is a title, use --skip {last.Line}; if cells are split wrongly, use --separator.");
        }

        // NumPy's savetxt writes the header as a comment.
        bool commented = first.Comment is { } comment && comment.Cells.Length == Width && Numbers(comment) == 0;
        return (commented ? first.Comment : null, firstFull);
    }

    private int Numbers(SampleRow row) => numericColumns.Count(row.IsNumeric);

    private int Words(SampleRow row) => numericColumns.Count(row.IsWord);

    private static int DistinctNames(SampleRow row) => row.Cells.Where(cell => cell != "").Distinct().Count();

    private bool CouldBeHeader(SampleRow row) => row.Cells.Length >= Width - 1 && row.Filled <= Width
        && (row.Filled > 1 || Width == 1) && (Words(row) > Numbers(row) || NamesAnOption(row) || numericColumns.Length == 0);

    /// <summary>Whether the next record is on the next line. A blank line sets a title apart.</summary>
    private bool StartsTable(SampleRow row) => rows.Exists(next => next.Line == row.Line + 1);

    private bool NamesAnOption(SampleRow row) => options.Drop.Concat(options.OneHot).Append(options.Target).Any(name =>
        Enumerable.Range(0, row.Cells.Length)
            .Any(j => row.IsWord(j) && row.Cells[j].Equals(name, StringComparison.OrdinalIgnoreCase)));

    /// <summary>pandas names columns 0, 1, 2, …. A short run of these could well be data, unless fractions follow.</summary>
    private bool IsNumberedHeader(SampleRow row, int index)
    {
        string[] names = row.Cells[0] == "" ? row.Cells[1..row.Filled] : row.Cells[..row.Filled];
        return names.Length > 1 && names.Index().All(name => name.Item == $"{name.Index}") && index + 1 < rows.Count
            && (row.Cells[0] == "" || names.Length > 4
                || rows[index + 1].Cells.Take(row.Filled).All(cell => cell.AsSpan().ContainsAny(".,")));
    }
}
