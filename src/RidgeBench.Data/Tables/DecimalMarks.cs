using RidgeBench.Data.Text;

namespace RidgeBench.Data.Tables;

/// <summary>Tells a table's decimal mark from its first rows.</summary>
internal static class DecimalMarks
{
    /// <summary>The mark under which more cells are numbers; null where no cell tells.</summary>
    public static char? Detect(ReadOnlySpan<byte> sample, byte separator, long firstLine, Action<string> notify)
    {
        var (point, comma) = (new CellParser('.', []), new CellParser(',', []));
        int points = 0, commas = 0;
        (string Text, long Line)? either = null;
        for (var cells = new CellReader(sample, separator, firstLine); points + commas < 1000 && cells.NextRecord();)
        {
            while (cells.HasCell)
            {
                var cell = cells.NextCell();
                if (!cell.ContainsAny(".,"u8))
                {
                    continue;
                }

                bool withPoint = point.Parse(cell, out _) == CellKind.Number;
                bool withComma = comma.Parse(cell, out _) == CellKind.Number;
                points += withPoint && !withComma ? 1 : 0;
                commas += withComma && !withPoint ? 1 : 0;
                if (withPoint && withComma && (either is null || (cell.Contains((byte)',') && !either.Value.Text.Contains(','))))
                {
                    either = (CellParser.Text(cell), cells.Line);
                }
            }
        }

        return points + commas > 0 ? (points >= commas ? '.' : ',')
            : either is var (text, line) ? Settle(text, line, separator, notify)
            : null;
    }

    /// <summary>For a file in which every mark stands before three digits, as in 1,234.</summary>
    private static char? Settle(string cell, long line, byte separator, Action<string> notify)
    {
        bool hasComma = cell.Contains(',');
        if (separator == ';')
        {
            notify($"Read '{cell}' in line {line} as a decimal fraction. "
                + $"If its mark separates thousands, use --decimal {(hasComma ? "point" : "comma")}.");
            return hasComma ? ',' : null;
        }

        return hasComma
            ? throw new InvalidDataException($"In line {line}, the comma of '{cell}' may mark decimals or thousands. "
                + "Say which with --decimal comma or --decimal point.")
            : null;
    }
}
