using RidgeBench.Numerics.Threading;

namespace RidgeBench.Numerics.Simd;

/// <summary>
/// The blocking frame round the micro-kernel: C += alpha · AᵀB, for A and B of equal depth.
/// Without A it is the upper triangle of BᵀB.
/// </summary>
internal static class Product<TV>
    where TV : unmanaged, IVector<TV>
{
    public static void Add(Team team, Workspace workspace, in Operand? a, in Operand b, Matrix c, double alpha)
    {
        team = team.For((a is null ? 1.0 : 2.0) * c.Count * b.Rows);
        int depth = Math.Min(b.Rows, Blocking<TV>.Depth);
        int columns = a is null ? c.Columns : Blocks.EvenSize(c.Columns, Blocking<TV>.Columns, MicroKernel<TV>.Columns);

        // A small C has too few tiles to share out, and a copy of it for each worker stays near that worker's L2.
        // A large C is shared, so memory does not grow as threads × p².
        bool splitDepth = c.Count * sizeof(double) <= 2 * CpuCaches.L2 && columns >= c.Columns;
        int parts = splitDepth ? Math.Clamp(b.Rows / Blocking<TV>.Depth, 1, team.Size) : 1;

        using var scope = workspace.Open();
        var forA = workspace.TakePerWorker(
            team.Size, a is null ? 0 : Panel<TV>.Length(depth, Math.Min(c.Rows, Blocking<TV>.Rows)));
        var forB = workspace.TakePerWorker(parts, Panel<TV>.Length(depth, columns));
        if (parts > 1)
        {
            var partials = workspace.TakePerWorker(parts - 1, (int)c.Count);
            team.Run(parts, new DepthPart(a, b, c, alpha, forA, forB, partials, team.Cancellation));
            for (int part = 0; part < parts - 1; part++)
            {
                c.Add(partials.RowRange(part, 1).Reshape(c.Rows, c.Columns));
            }

            return;
        }

        for (int first = 0; first < c.Columns; first += columns)
        {
            int count = Math.Min(columns, c.Columns - first);
            ByPanels(team, a, b.ColumnRange(first, count), c.ColumnRange(first, count), alpha, forA, forB, team.Cancellation);
        }
    }

    private static void ByPanels(
        Team team, in Operand? a, in Operand b, Matrix c, double alpha, Matrix forA, Matrix forB, CancellationToken token)
    {
        int depth = Blocks.EvenSize(b.Rows, Blocking<TV>.Depth, 1);
        int packWidth = Blocks.RoundUp(Blocks.Count(b.Columns, team.Size), 8);
        for (int index = 0; index < Blocks.Count(b.Rows, depth); index++)
        {
            token.ThrowIfCancellationRequested();
            var (first, count) = Blocks.At(index, depth, b.Rows);
            var panel = Panel<TV>.In(forB, 0, count);
            team.Run(Blocks.Count(b.Columns, packWidth), new PackColumns(b.RowRange(first, count), panel, packWidth));
            Packing<TV>.ClearOverhang(panel, b.Columns);
            PanelUpdate<TV>.Run(team, a?.RowRange(first, count), panel, c, alpha, forA);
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

    /// <summary>One share of the depth. The first adds to C itself, and each other one to a copy of its own.</summary>
    private readonly struct DepthPart(
        Operand? a, Operand b, Matrix c, double alpha, Matrix forA, Matrix forB, Matrix partials, CancellationToken token) : IJob
    {
        public void Run(int task, int worker)
        {
            var (first, count) = Blocks.Part(task, forB.Rows, b.Rows);
            var sum = c;
            if (task > 0)
            {
                sum = partials.RowRange(task - 1, 1).Reshape(c.Rows, c.Columns);
                sum.Clear();
            }

            ByPanels(Team.Solo, a?.RowRange(first, count), b.RowRange(first, count), sum, alpha,
                forA.RowRange(task, 1), forB.RowRange(task, 1), token);
        }
    }
}
