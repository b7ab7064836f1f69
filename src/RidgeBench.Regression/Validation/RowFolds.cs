using RidgeBench.Numerics;
using RidgeBench.Regression.Problems;
using RidgeBench.Regression.Solving;

namespace RidgeBench.Regression.Validation;

/// <summary>The rows of a problem in memory, split into folds.</summary>
internal sealed class RowFolds
{
    private const int BlockRows = 2048;

    private readonly Matrix x, y;
    private readonly int[][] members;

    public RowFolds(Matrix x, Matrix y, int folds, ulong seed)
    {
        (this.x, this.y) = (x, y);
        var assignment = new FoldAssignment(folds, seed);
        var byFold = Enumerable.Range(0, x.Rows).ToLookup(row => assignment.FoldOf(row));
        members = [.. Enumerable.Range(0, folds).Select(fold => byFold[fold].ToArray())];
    }

    public long[] Sizes => [.. members.Select(rows => (long)rows.Length)];

    /// <summary>Each fold's moments, in the workspace.</summary>
    public Moments[] ToMoments(Backend backend) =>
    [
        .. members.Select(rows =>
        {
            var moments = Moments.In(backend.Workspace, x.Columns);
            foreach (int[] chunk in rows.Chunk(BlockRows))
            {
                using var scope = backend.Workspace.Open();
                moments.Add(backend, Gather(backend.Workspace, chunk));
            }

            return moments;
        }),
    ];

    /// <summary>Trains any method on a copy of the other folds' rows.</summary>
    public FoldTrainer Trainer(RidgeSolver solver, double[] lambdas, RidgeOptions options) => (fold, coefficients, intercepts) =>
    {
        var backend = solver.Backend;
        int p = x.Columns;
        using (backend.Workspace.Open())
        {
            var training = Gather(backend.Workspace, [.. Enumerable.Range(0, x.Rows).Except(members[fold])]);
            solver.Fit(training.ColumnRange(0, p), training.ColumnRange(p, 1), lambdas, options, coefficients, intercepts);
        }

        using var scope = backend.Workspace.Open();
        var held = Gather(backend.Workspace, members[fold]);
        var rows = new RowBlock(held.ColumnRange(0, p), held.ColumnRange(p, 1));
        return Residuals.MeanSquares(backend, Ranks.Alone, rows, coefficients, intercepts);
    };

    /// <summary>These rows of [X y].</summary>
    private Matrix Gather(Workspace workspace, int[] rows)
    {
        var block = workspace.Take(rows.Length, x.Columns + 1);
        for (int i = 0; i < rows.Length; i++)
        {
            x.Row(rows[i]).CopyTo(block.Row(i));
            block[i, x.Columns] = y[rows[i], 0];
        }

        return block;
    }
}
