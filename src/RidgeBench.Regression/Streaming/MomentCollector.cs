using System.Numerics.Tensors;
using RidgeBench.Numerics;
using RidgeBench.Regression.Solving;
using RidgeBench.Regression.Validation;

namespace RidgeBench.Regression.Streaming;

/// <summary>The moments of some rows over all ranks, and how many of those rows are this rank's.</summary>
internal readonly record struct Summary(Moments Moments, long OwnRows);

/// <summary>
/// Gathers moments row by row. Rows are taken relative to the first one: the means of data far from 0 would otherwise be
/// rounded by more than the gaps between them can bear, and those gaps are what merges two pieces.
/// </summary>
internal sealed class MomentCollector(Backend backend, int features, int capacity)
{
    private readonly Moments moments = new(features);
    private readonly Matrix pending = Matrix.Zeros(capacity, features + 1);
    private readonly double[] origin = new double[features + 1];
    private int waiting;

    public static Summary Summarise(Backend backend, RowStream rows) => ByFold(backend, rows, 1, _ => 0)[0];

    public static Summary[] Summarise(Backend backend, RowStream rows, int count, FoldAssignment folds, long firstRow) =>
        ByFold(backend, rows, count, row => folds.FoldOf(firstRow + row));

    private static Summary[] ByFold(Backend backend, RowStream rows, int count, Func<long, int> foldOf)
    {
        double width = rows.Features + 1;
        int capacity = Math.Max(64, rows.PieceRows / count);
        MemoryBudget.Require(sizeof(double) * width * (count * (width + capacity) + 2 * width), "Streaming this problem");
        MomentCollector[] collectors =
            [.. Enumerable.Range(0, count).Select(_ => new MomentCollector(backend, rows.Features, capacity))];
        long row = 0;
        foreach (var block in rows.Source)
        {
            for (int i = 0; i < block.Rows; i++)
            {
                collectors[foldOf(row++)].Add(block.X.Row(i), block.Y[i, 0]);
            }
        }

        return [.. collectors.Select(collector => collector.Finish(rows.Ranks))];
    }

    private void Add(ReadOnlySpan<double> x, double y)
    {
        if (moments.Count + waiting == 0)
        {
            x.CopyTo(origin);
            origin[features] = y;
        }

        TensorPrimitives.Subtract(x, origin.AsSpan(0, features), pending.Row(waiting));
        pending[waiting, features] = y - origin[features];
        if (++waiting == capacity)
        {
            Flush();
        }
    }

    private void Flush()
    {
        moments.Add(backend, pending.RowRange(0, waiting));
        waiting = 0;
    }

    /// <summary>Each rank moves its Gram matrix to the common mean, after which the matrices simply add up.</summary>
    private Summary Finish(Ranks ranks)
    {
        Flush();
        long ownRows = moments.Count;
        Matrix counts = ranks.Gather(ownRows), origins = ranks.Gather(origin), means = ranks.Gather(moments.Means.Row(0));
        int[] holders = [.. Enumerable.Range(0, ranks.Count).Where(rank => counts[rank, 0] > 0)];
        var common = origins.RowRange(holders.FirstOrDefault(), 1).Copy();
        moments.Count = holders.Sum(rank => (long)counts[rank, 0]);
        moments.Means.Clear();
        foreach (int rank in holders)
        {
            origins.RowRange(rank, 1).Add(common, -1);
            means.RowRange(rank, 1).Add(origins.RowRange(rank, 1));
            moments.Means.Add(means.RowRange(rank, 1), counts[rank, 0] / moments.Count);
        }

        var gap = means.RowRange(ranks.Index, 1);
        gap.Add(moments.Means, -1);
        moments.Gram.AddOuterProduct(gap.Row(0), ownRows);
        ranks.SumUpper(moments.Gram);
        moments.Means.Add(common);
        return new Summary(moments, ownRows);
    }
}
