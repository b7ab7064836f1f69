using System.Globalization;
using RidgeBench.Numerics;

namespace RidgeBench.Data.Text;

/// <summary>Lines of "label index:value …". Absent values are 0, and features are named by their index.</summary>
internal sealed class LibSvmFile : TextFile
{
    private const string Label = "label";

    private readonly CellParser parser;
    private readonly int firstIndex = 1;

    public LibSvmFile(TextSource source, DataOptions options)
        : base(source, options.Threads)
    {
        if (options.Target is { } target && target != "1" && !target.Equals(Label, StringComparison.OrdinalIgnoreCase))
        {
            throw new ArgumentException($"The target of a LIBSVM file is its label. Leave out --target {target}.");
        }

        (parser, PreambleLines) = (new CellParser(null, options.Missing), options.Skip);
        int lastIndex = 0;
        foreach (var chunk in source.Chunks(PreambleLines, Separator))
        {
            for (var cells = Cells(chunk.Text, chunk.FirstLine); cells.NextRecord();)
            {
                for (cells.NextCell(); NextPair(ref cells, out int index, out _);)
                {
                    (firstIndex, lastIndex) = (Math.Min(firstIndex, index), Math.Max(lastIndex, index));
                }
            }
        }

        // With the label last, a feature's index is its position too.
        var indices = Enumerable.Range(firstIndex, lastIndex - firstIndex + 1);
        string[] names = [.. indices.Select(index => index.ToString(CultureInfo.InvariantCulture)), Label];
        Columns = new ColumnPlan(names, ColumnRoles.Assign(names, options with { Target = Label }, Notify));
    }

    protected override ColumnPlan Columns { get; }

    protected override long PreambleLines { get; }

    protected override byte? Separator => null;

    /// <summary>Whether the first line that has more than a label goes on with "index:value".</summary>
    public static bool Recognises(ReadOnlySpan<byte> sample)
    {
        for (var cells = Cells(sample, 1); cells.NextRecord();)
        {
            var label = cells.NextCell();
            if (!PlainNumber.TryParse(label, (byte)'.', out _)
                && new CellParser(null, []).Parse(label, out _) != CellKind.Missing)
            {
                return false;
            }

            if (cells.HasCell && cells.NextCell() is var pair and not [(byte)'#', ..])
            {
                int colon = pair.IndexOf((byte)':');
                return pair.StartsWith("qid:"u8) || (pair.Count((byte)':') == 1 && IsIndex(pair[..colon]));
            }
        }

        return false;
    }

    protected override int Parse(TextChunk chunk, RowBlock rows, Omissions omissions)
    {
        int kept = 0;
        var seen = new HashSet<int>();
        for (var cells = Cells(chunk.Text, chunk.FirstLine); cells.NextRecord(); seen.Clear())
        {
            var x = rows.X.Row(kept);
            x.Clear();
            bool complete = parser.TryValue(cells.NextCell(), cells.Line, Columns.TargetColumn, omissions, out rows.Y[kept, 0]);
            while (NextPair(ref cells, out int index, out var value))
            {
                int column = index - firstIndex;
                if (!seen.Add(index))
                {
                    throw new InvalidDataException($"Line {cells.Line} gives index {index} twice.");
                }

                if (Columns.Roles[column] == ColumnRole.Feature)
                {
                    complete &= parser.TryValue(value, cells.Line, column, omissions, out x[Columns.FirstFeature[column]]);
                }
            }

            kept += omissions.Keep(complete);
        }

        return kept;
    }

    private static CellReader Cells(ReadOnlySpan<byte> text, long firstLine) => new(text, (byte)' ', firstLine);

    private static bool IsIndex(ReadOnlySpan<byte> text) => !text.IsEmpty && !text.ContainsAnyExceptInRange((byte)'0', (byte)'9');

    /// <summary>False at the end of the line, or at a comment. Query ids are passed over.</summary>
    private static bool NextPair(scoped ref CellReader cells, out int index, out ReadOnlySpan<byte> value)
    {
        while (cells.HasCell && cells.NextCell() is var pair and not [(byte)'#', ..])
        {
            int colon = pair.IndexOf((byte)':');
            if (colon > 0 && colon < pair.Length - 1 && IsIndex(pair[..colon])
                && PlainNumber.TryParse(pair[..colon], (byte)'.', out double number))
            {
                if (number > DataLimits.Columns)
                {
                    DataLimits.RequireColumns(number, $"Line {cells.Line}");
                }

                index = (int)number;
                value = pair[(colon + 1)..];
                return true;
            }

            if (!pair.StartsWith("qid:"u8))
            {
                throw new InvalidDataException($"Line {cells.Line}: {Phrase.Quote(CellParser.Text(pair))} is not index:value. "
                    + "If this is no LIBSVM file, use --format table.");
            }
        }

        index = 0;
        value = [];
        return false;
    }
}
