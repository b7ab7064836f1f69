using System.Runtime.ExceptionServices;
using RidgeBench.Numerics;

namespace RidgeBench.Data.Text;

/// <summary>A text format whose chunks are parsed side by side. The blocks are the same at every thread count.</summary>
internal abstract class TextFile(TextSource source, int threads) : DataFile(source.Input)
{
    private const int ChunksPerBlock = 64;
    private const int ValuesPerBlock = 4 << 20;

    public override double EstimatedRows => source.EstimatedLines;

    /// <summary>The lines above the first row.</summary>
    protected abstract long PreambleLines { get; }

    /// <summary>The separator of a format that has quoted cells.</summary>
    protected abstract byte? Separator { get; }

    /// <summary>Writes the chunk's complete rows to the top of <paramref name="rows"/>, and counts them.</summary>
    protected abstract int Parse(TextChunk chunk, RowBlock rows, Omissions omissions);

    protected override long CountRowsAtMost() => source.Chunks(PreambleLines, Separator).Sum(chunk => (long)Records(chunk));

    protected override IEnumerable<RowBlock> Read(Ranks ranks, Omissions omissions) => ranks.Count == 1
        ? Read(omissions)
        : throw new NotSupportedException("The rows of a text file cannot be shared among ranks.");

    private IEnumerable<RowBlock> Read(Omissions omissions)
    {
        // A short line may stand for a long row, so chunks are bounded in lines as well as in bytes.
        int rowsPerBlock = Math.Max(1, ValuesPerBlock / (Features.Count + 1));
        int rowsPerChunk = Math.Max(1, rowsPerBlock / 16);
        var reader = source.Start(PreambleLines, Separator, rowsPerChunk);
        TextChunk[] chunks = [.. Enumerable.Range(0, ChunksPerBlock).Select(_ => new TextChunk())];
        int[] firstRows = new int[ChunksPerBlock + 1];
        var buffer = RowBlock.Zeros(0, Features.Count);
        while (true)
        {
            int count = 0;
            for (; count < ChunksPerBlock && firstRows[count] < rowsPerBlock && reader.Fill(chunks[count]); count++)
            {
                firstRows[count + 1] = firstRows[count] + Math.Min(chunks[count].Lines, rowsPerChunk);
            }

            if (count == 0)
            {
                yield break;
            }

            buffer = buffer.Rows >= firstRows[count]
                ? buffer
                : RowBlock.Zeros(firstRows[count] + firstRows[count] / 8, Features.Count);
            yield return ParseBlock(chunks[..count], firstRows, buffer, omissions);
        }
    }

    private RowBlock ParseBlock(TextChunk[] chunks, int[] firstRows, RowBlock buffer, Omissions omissions)
    {
        int[] kept = new int[chunks.Length];
        var errors = new ExceptionDispatchInfo?[chunks.Length];
        Parallel.For(0, chunks.Length, new ParallelOptions { MaxDegreeOfParallelism = threads }, i =>
        {
            try
            {
                kept[i] = Parse(chunks[i], buffer.RowRange(firstRows[i], firstRows[i + 1] - firstRows[i]), omissions);
            }
            catch (InvalidDataException error)
            {
                errors[i] = ExceptionDispatchInfo.Capture(error);
            }
        });

        int rows = 0;
        for (int i = 0; i < chunks.Length; rows += kept[i++])
        {
            // The first fault in the file is reported, whichever thread came first.
            errors[i]?.Throw();
            if (rows < firstRows[i])
            {
                buffer.RowRange(firstRows[i], kept[i]).CopyTo(buffer.RowRange(rows, kept[i]));
            }
        }

        return buffer.RowRange(0, rows);
    }

    private int Records(TextChunk chunk)
    {
        int records = 0;
        for (var cells = new CellReader(chunk.Text, Separator ?? (byte)' ', chunk.FirstLine); cells.NextRecord();)
        {
            records++;
        }

        return records;
    }
}
