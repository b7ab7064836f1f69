using System.Text;
using RidgeBench.Data.Text;

namespace RidgeBench.Data.Tables;

/// <summary>Tells a table's separator from its first lines.</summary>
internal static class Separators
{
    private const int RecordsToJudge = 200;

    /// <summary>
    /// The separator that leaves the most text in cells that are numbers. Counting cells would not do: "1,5;2,5" has more
    /// commas than semicolons. Spaces count half, since they also pad cells and part the words of text.
    /// </summary>
    public static byte Detect(ReadOnlyMemory<byte> sample)
    {
        // Excel's hint.
        if (sample.Span.StartsWith("sep="u8) && sample.Span[4] is var hint && IsAllowed((char)hint))
        {
            return hint;
        }

        return Encoding.ASCII.GetBytes("\t;,| ").MaxBy(separator => Score(sample.Span, separator) * (separator == ' ' ? 0.5 : 1));
    }

    public static bool IsAllowed(char separator) =>
        separator == '\t'
            || (separator is >= ' ' and <= '~' and not ('"' or '.' or '-' or '+') && !char.IsAsciiLetterOrDigit(separator));

    private static double Score(ReadOnlySpan<byte> sample, byte separator)
    {
        var parser = new CellParser(',', []);
        var cells = new CellReader(sample, separator, 1);
        double score = 0;
        for (int records = 0; records < RecordsToJudge && cells.NextRecord(); records++)
        {
            int count = 0, numeric = 0;
            for (; cells.HasCell && count < 100; count++)
            {
                var cell = cells.NextCell();
                bool isNumber = PlainNumber.TryParse(cell, (byte)'.', out _)
                    || parser.Parse(cell, out _) is CellKind.Number or CellKind.Malformed;
                numeric += isNumber ? cell.Length : 0;
            }

            // The small term decides between separators that find no number at all.
            score += count > 1 ? numeric + 1e-3 : 0;
        }

        return score;
    }
}
