using RidgeBench.Data.Text;
using RidgeBench.Numerics;

namespace RidgeBench.Data.Tables;

/// <summary>A table whose cells are parted by commas, tabs, semicolons, bars or spaces.</summary>
internal sealed class TableFile : TextFile
{
    private readonly TableLayout layout;
    private readonly Dictionary<int, string[]> levels;
    private readonly long totalsLine;

    /// <summary>For each column, how many features stand side by side from it on.</summary>
    private readonly int[] adjacentFeatures;

    public TableFile(TextSource source, DataOptions options)
        : base(source, options.Threads)
    {
        layout = new TableLayout(source, options, Notify);
        var roles = ColumnRoles.Assign(layout.Names, options, Notify);
        var survey = new ColumnSurvey(source, layout, roles);
        int target = Array.IndexOf(roles, ColumnRole.Target);
        if (survey.IsText(target) || survey.IsEmpty(target))
        {
            throw new InvalidDataException($"The target, {Phrase.Quote(layout.Names[target])}, holds "
                + $"{(survey.IsText(target) ? "text" : "no values")}. Choose a numeric column with --target.");
        }

        LeaveOut(roles, survey.IsEmpty, "empty column", "");
        LeaveOut(roles, survey.IsText, "text or date column", " To use one, name it in --one-hot.");
        if ((totalsLine = survey.TotalsLine) > 0)
        {
            Notify($"Left out line {totalsLine}, which holds totals.");
        }

        levels = OneHotLevels.Collect(source, layout, roles, totalsLine);
        Columns = new ColumnPlan(layout.Names, roles, levels);
        adjacentFeatures = new int[roles.Length + 1];
        for (int j = roles.Length - 1; j >= 0; j--)
        {
            adjacentFeatures[j] = roles[j] == ColumnRole.Feature ? adjacentFeatures[j + 1] + 1 : 0;
        }
    }

    protected override ColumnPlan Columns { get; }

    protected override long PreambleLines => layout.PreambleLines;

    protected override byte? Separator => layout.Separator;

    protected override int Parse(TextChunk chunk, RowBlock rows, Omissions omissions)
    {
        int kept = 0;
        var cells = new CellReader(chunk.Text, layout.Separator, chunk.FirstLine);
        while (layout.NextRow(ref cells) && cells.Line != totalsLine)
        {
            kept += omissions.Keep(ParseRow(ref cells, rows.X.Row(kept), rows.Y.Row(kept), omissions));
        }

        omissions.AddComments(cells.CommentLines);
        return kept;
    }

    private bool ParseRow(ref CellReader cells, Span<double> x, Span<double> y, Omissions omissions)
    {
        var roles = Columns.Roles;
        bool complete = true;
        for (int j = 0; j < roles.Length; j++)
        {
            if (!cells.HasCell)
            {
                throw WrongLength(cells.Line, j);
            }

            if (roles[j] is ColumnRole.Feature or ColumnRole.Target)
            {
                var values = roles[j] == ColumnRole.Feature ? x.Slice(Columns.FirstFeature[j], adjacentFeatures[j]) : y;
                int taken = layout.PlainNumbers ? cells.TakeNumbers(layout.Parser.DecimalMark, values) : 0;
                complete &= taken > 0 || layout.Parser.TryValue(cells.NextCell(), cells.Line, j, omissions, out values[0]);
                j += Math.Max(0, taken - 1);
            }
            else if (cells.NextCell() is var cell && roles[j] == ColumnRole.OneHot)
            {
                complete &= TryOneHot(cell, j, x, omissions);
            }
        }

        RequireEnd(ref cells);
        return complete;
    }

    private bool TryOneHot(ReadOnlySpan<byte> cell, int column, Span<double> x, Omissions omissions)
    {
        string text = CellParser.Text(cell);
        if (layout.Parser.IsMissing(text))
        {
            omissions.AddMissingCell(column);
            return false;
        }

        // A value that is no level stands only in rows that lack another value.
        int level = Array.BinarySearch(levels[column], text, StringComparer.Ordinal);
        var indicators = x.Slice(Columns.FirstFeature[column], levels[column].Length);
        indicators.Clear();
        if (level >= 0)
        {
            indicators[level] = 1;
        }

        return level >= 0;
    }

    private void RequireEnd(ref CellReader cells)
    {
        var (count, surplus) = (layout.Names.Length, false);
        for (; cells.HasCell; count++)
        {
            surplus |= !cells.NextCell().IsEmpty;
        }

        if (surplus)
        {
            throw WrongLength(cells.Line, count);
        }
    }

    private InvalidDataException WrongLength(long line, int columns) => new(
        $"Line {line} has {Phrase.Count(columns + layout.RowNameCells, "cell")}, "
        + $"and the table has {layout.Names.Length + layout.RowNameCells} columns. "
        + "Mend the line, or start it with # if it is no data; if cells are split wrongly, use --separator.");

    private void LeaveOut(ColumnRole[] roles, Func<int, bool> unusable, string kind, string advice)
    {
        var columns = Enumerable.Range(0, roles.Length).Where(j => roles[j] == ColumnRole.Feature && unusable(j)).ToList();
        columns.ForEach(j => roles[j] = ColumnRole.Unused);
        if (columns.Count > 0)
        {
            Notify($"Left out {Phrase.Count(columns.Count, kind)}: {Phrase.List(columns, j => layout.Names[j])}.{advice}");
        }
    }
}
