using RidgeBench.Data.Text;

namespace RidgeBench.Data.Tables;

/// <summary>Collects the values that the one-hot columns take in the rows that will be kept.</summary>
internal static class OneHotLevels
{
    /// <summary>By column, and sorted, so that the order of the rows does not change the order of the features.</summary>
    public static Dictionary<int, string[]> Collect(TextSource source, TableLayout layout, ColumnRole[] roles, long totalsLine)
    {
        var levels = Enumerable.Range(0, roles.Length).Where(j => roles[j] == ColumnRole.OneHot)
            .ToDictionary(j => j, _ => new HashSet<string>());
        string[] row = new string[roles.Length];
        foreach (var chunk in levels.Count == 0 ? [] : source.Chunks(layout.PreambleLines, layout.Separator))
        {
            for (var cells = new CellReader(chunk.Text, layout.Separator, chunk.FirstLine); layout.NextRow(ref cells);)
            {
                if (cells.Line != totalsLine && ReadCompleteRow(ref cells, layout.Parser, roles, row))
                {
                    foreach (var (column, seen) in levels)
                    {
                        seen.Add(row[column]);
                    }
                }
            }

            DataLimits.RequireColumns(roles.Length + levels.Values.Sum(seen => seen.Count), "With --one-hot, the table");
        }

        return levels.ToDictionary(column => column.Key, column => column.Value.Order(StringComparer.Ordinal).ToArray());
    }

    private static bool ReadCompleteRow(ref CellReader cells, CellParser parser, ColumnRole[] roles, string[] row)
    {
        for (int j = 0; j < roles.Length; j++)
        {
            var cell = cells.HasCell ? cells.NextCell() : [];
            if (roles[j] != ColumnRole.Unused && parser.Parse(cell, out _) == CellKind.Missing)
            {
                return false;
            }

            row[j] = roles[j] == ColumnRole.OneHot ? CellParser.Text(cell) : "";
        }

        return true;
    }
}
