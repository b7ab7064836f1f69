using RidgeBench.Numerics.Threading;

namespace RidgeBench.Numerics.Simd;

/// <summary>The outer loops of a product: pack a panel of B, add its share to all of C, and go on to the next.</summary>
internal readonly struct PanelLoop<TV>
    where TV : unmanaged, IVector<TV>
{
    private readonly Matrix forA, forB;
    private readonly double alpha;
    private readonly CancellationToken cancellation;

    /// <summary>Takes the memory for <paramref name="pieces"/> of this product to run side by side.</summary>
    public PanelLoop(Workspace workspace, Team team, int pieces, in Operand? a, in Operand b, Matrix c, double alpha)
    {
        int depth = Math.Min(b.Rows, Blocking<TV>.Depth), rows = Math.Min(c.Rows, Blocking<TV>.Rows);
        forA = workspace.TakePerWorker(team.Size, a is null ? 0 : Panel<TV>.Length(depth, rows));
        forB = workspace.TakePerWorker(pieces, Panel<TV>.Length(depth, Math.Min(c.Columns, ColumnLimit(a))));
        (this.alpha, cancellation) = (alpha, team.Cancellation);
    }

    /// <summary>One piece, on the whole team if it is the only one.</summary>
    public void Run(Team team, int piece, in Operand? a, in Operand b, Matrix c)
    {
        int columns = Blocks.EvenSize(c.Columns, ColumnLimit(a), MicroKernel<TV>.Columns);
        for (int index = 0; index < Blocks.Count(c.Columns, columns); index++)
        {
            var (first, count) = Blocks.At(index, columns, c.Columns);
            ByPanels(team, piece, a, b.ColumnRange(first, count), c.ColumnRange(first, count));
        }
    }

    /// <summary>Without A, the panel of B serves as both sides, and must be whole.</summary>
    private static int ColumnLimit(in Operand? a) => a is null ? int.MaxValue : Blocking<TV>.Columns;

    private void ByPanels(Team team, int piece, in Operand? a, in Operand b, Matrix c)
    {
        int depth = Blocks.EvenSize(b.Rows, Blocking<TV>.Depth, 1);
        int packWidth = Blocks.RoundUp(Blocks.Count(b.Columns, team.Size), 8);
        for (int index = 0; index < Blocks.Count(b.Rows, depth); index++)
        {
            cancellation.ThrowIfCancellationRequested();
            var (first, count) = Blocks.At(index, depth, b.Rows);
            var panel = Panel<TV>.In(forB, piece, count);
            team.Run(Blocks.Count(b.Columns, packWidth), new PackColumns(b.RowRange(first, count), panel, packWidth));
            PanelUpdate<TV>.Run(team, a?.RowRange(first, count), panel, c, alpha, forA.RowRange(piece, team.Size));
        }
    }

    private readonly struct PackColumns(Operand block, Panel<TV> panel, int width) : IJob
    {
        public void Run(int task, int worker)
        {
            var (first, count) = Blocks.At(task, width, block.Columns);
            Packing<TV>.Pack(block.ColumnRange(first, count), panel.From(first));
        }
    }
}
