using System.Text;
using RidgeBench.Data.Text;

namespace RidgeBench.Data.Tables;

/// <summary>
/// Finds the columns that hold text or nothing. A column whose first rows show numbers is settled by them; any other is
/// followed to the end of the file, so that no column is left out for how it starts.
/// </summary>
internal sealed class ColumnSurvey
{
    // A column is text when it has more than this many words for each number. Any other word is a stray, and an error.
    private const int WordsPerNumber = 4;

    private readonly TableLayout layout;
    private readonly long[] numbers;
    private readonly long[] words;
    private long totals;
    private long lastLine;
    private bool lastIsTotal;

    public ColumnSurvey(TextSource source, TableLayout layout, ColumnRole[] roles)
    {
        (this.layout, numbers, words) = (layout, new long[roles.Length], new long[roles.Length]);

        // The first column counts whatever its role, because it is the one that labels a row of totals.
        bool[] open = [.. roles.Select((role, j) => j == 0 || role is ColumnRole.Feature or ColumnRole.Target)];
        foreach (var chunk in source.Chunks(layout.PreambleLines, layout.Separator))
        {
            Count(chunk, open);
            for (int j = 0; j < open.Length; j++)
            {
                open[j] &= numbers[j] <= words[j];
            }

            if (!open.Contains(true))
            {
                break;
            }
        }
    }

    /// <summary>The line of a spreadsheet's closing "Total" row; 0 where there is none.</summary>
    public long TotalsLine => totals == 1 && lastIsTotal && IsText(0) ? lastLine : 0;

    public bool IsEmpty(int column) => numbers[column] + words[column] == 0;

    public bool IsText(int column) => words[column] > WordsPerNumber * numbers[column];

    private void Count(TextChunk chunk, bool[] open)
    {
        int last = Array.LastIndexOf(open, true);
        for (var cells = new CellReader(chunk.Text, layout.Separator, chunk.FirstLine); layout.NextRow(ref cells);)
        {
            for (int j = 0; j <= last && cells.HasCell; j++)
            {
                var cell = cells.NextCell();
                if (j == 0)
                {
                    (lastLine, lastIsTotal) =
                        (cells.Line, Ascii.EqualsIgnoreCase(cell, "total"u8) || Ascii.EqualsIgnoreCase(cell, "grand total"u8));
                    totals += lastIsTotal ? 1 : 0;
                }

                var kind = open[j] ? layout.Parser.Parse(cell, out _) : CellKind.Missing;
                numbers[j] += kind is CellKind.Number or CellKind.Malformed ? 1 : 0;
                words[j] += kind == CellKind.Word ? 1 : 0;
            }
        }
    }
}
