using RidgeBench.Numerics;
using RidgeBench.Regression.Validation;

namespace RidgeBench.Regression.Streaming;

/// <summary>This rank's consecutive rows of a problem. Each enumeration of the blocks is a new pass over them.</summary>
internal sealed record RowStream(Ranks Ranks, int Features, IEnumerable<RowBlock> Source)
{
    /// <summary>A piece should still be in the cache when it is multiplied, and be deep enough for a fast product.</summary>
    public int PieceRows => Math.Max(512, (1 << 18) / (Features + 1));

    /// <summary>A pass, in pieces of at most <see cref="PieceRows"/>.</summary>
    public IEnumerable<RowBlock> Pieces() =>
        from block in Source
        let height = Blocks.EvenSize(block.Rows, PieceRows, 1)
        from index in Enumerable.Range(0, Blocks.Count(block.Rows, height))
        select block.RowRange(index * height, Blocks.At(index, height, block.Rows).Count);

    /// <summary>The place of this rank's first row among all rows, given how many it has.</summary>
    public long RowsBefore(long ownRows)
    {
        var counts = Ranks.Gather(ownRows);
        return Enumerable.Range(0, Ranks.Index).Sum(rank => (long)counts[rank, 0]);
    }

    /// <summary>
    /// The same where they are not counted yet. A row with a missing value has no place, so counting takes a pass.
    /// </summary>
    public long RowsBefore() => Ranks.Count == 1 ? 0 : RowsBefore(Source.Sum(block => (long)block.Rows));

    /// <summary>The rows outside one fold.</summary>
    public RowStream Without(int fold, FoldAssignment folds, long firstRow) =>
        this with { Source = Others(fold, folds, firstRow) };

    private IEnumerable<RowBlock> Others(int fold, FoldAssignment folds, long row)
    {
        var kept = RowBlock.Zeros(PieceRows, Features);
        foreach (var piece in Pieces())
        {
            int count = 0;
            for (int i = 0; i < piece.Rows; i++)
            {
                if (folds.FoldOf(row++) != fold)
                {
                    piece.RowRange(i, 1).CopyTo(kept.RowRange(count++, 1));
                }
            }

            yield return kept.RowRange(0, count);
        }
    }
}
