using RidgeBench.Data.Text;

namespace RidgeBench.Data.Tables;

/// <summary>One of a table's first records, which may be a title, the header or data.</summary>
internal sealed record SampleRow(long Line, string[] Cells, CellKind[] Kinds)
{
    /// <summary>The comment line last seen above this record.</summary>
    public SampleRow? Comment { get; private init; }

    /// <summary>The number of cells, without the empty ones at the end.</summary>
    public int Filled { get; } = Array.FindLastIndex(Cells, cell => cell != "") + 1;

    public static List<SampleRow> Read(ReadOnlySpan<byte> sample, byte separator, long firstLine, CellParser parser)
    {
        var rows = new List<SampleRow>();
        for (var cells = new CellReader(sample, separator, firstLine); rows.Count < 1000 && cells.NextRecord();)
        {
            var comment = new CellReader(rows.Count == 0 ? cells.LastComment.TrimStart("#%/ "u8) : [], separator, cells.Line - 1);
            var row = Read(ref cells, parser) with { Comment = comment.NextRecord() ? Read(ref comment, parser) : null };
            if (cells.Quotes != QuoteState.Closed)
            {
                // The sample may end inside a sound cell. A pass over the whole file will tell.
                return rows.Count > 1 ? rows : throw ChunkReader.UnclosedQuote(row.Line);
            }

            rows.Add(row);
        }

        return rows;
    }

    public bool IsNumeric(int column) => column < Kinds.Length && Kinds[column] is CellKind.Number or CellKind.Malformed;

    public bool IsWord(int column) => column < Kinds.Length && Kinds[column] == CellKind.Word;

    private static SampleRow Read(ref CellReader cells, CellParser parser)
    {
        int count = 0;
        for (var ahead = cells; ahead.HasCell; ahead.NextCell())
        {
            count++;
        }

        DataLimits.RequireColumns(count, $"Line {cells.Line}");
        var (texts, kinds) = (new string[count], new CellKind[count]);
        for (int j = 0; j < count; j++)
        {
            var cell = cells.NextCell();
            (texts[j], kinds[j]) = (CellParser.Text(cell), parser.Parse(cell, out _));
        }

        return new SampleRow(cells.Line, texts, kinds);
    }
}
