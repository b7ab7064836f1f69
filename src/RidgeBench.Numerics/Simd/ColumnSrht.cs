using System.Numerics;
using System.Runtime.CompilerServices;
using RidgeBench.Numerics.Threading;
using RidgeBench.Numerics.Transforms;

namespace RidgeBench.Numerics.Simd;

/// <summary>
/// The SRHT of every column of a row-major matrix. A task copies a strip of columns into scratch memory, centred and
/// with its signs flipped, transforms it with the lanes across the columns, and writes out only the sampled rows.
/// X is read once and never written.
/// </summary>
internal readonly unsafe struct ColumnSrht<TV>(SamplingPlan plan, Operand x, Matrix result, Matrix scratch, int width) : IJob
    where TV : unmanaged, IVector<TV>
{
    private const int RowsAhead = 16, WidestStrip = 32;

    public static void Run(Team team, Workspace workspace, in SamplingPlan plan, in Operand x, Matrix result)
    {
        team = team.ForExchange(64.0 * x.Source.Count);

        // Wide strips read memory in longer runs, as long as they fit in L3 and leave a strip for each worker.
        long fits = Math.Min(CpuCaches.L3 / 2 / team.Size / sizeof(double) / x.Rows, x.Columns / team.Size);
        int width = 1 << BitOperations.Log2((ulong)Math.Clamp(fits, TV.Lanes, WidestStrip));
        int strips = Blocks.Count(x.Columns, width);
        team = strips > 1 ? team : Team.Solo;
        using var scope = workspace.Open();
        team.Run(strips, new ColumnSrht<TV>(plan, x, result, workspace.Take(checked(team.Size * x.Rows), width), width));
    }

    [MethodImpl(Hot.Loop)]
    public void Run(int task, int worker)
    {
        var (first, columns) = Blocks.At(task, width, x.Columns);
        var strip = x.ColumnRange(first, columns);
        int rows = x.Rows, span = plan.Span, overhang = rows - span;
        double norm = 1 / Math.Sqrt(span);
        fixed (double* work = scratch.RowRange(worker * rows, rows), signs = plan.Signs, output = result)
        {
            Mix(strip, signs, norm, work, span);
            if (overhang > 0)
            {
                Load(strip.RowRange(span, overhang), null, 1, work + (nint)span * width);
                double* last = work + (nint)overhang * width;
                Mix(new Matrix(last, span, width, width), signs + span, norm, last, span);
            }

            Sample(work, output + first, columns);
        }
    }

    /// <summary>Loads and transforms a chunk that fits in L2 at a time, then does the stages between the chunks.</summary>
    private void Mix(in Operand source, double* signs, double norm, double* work, int span)
    {
        int chunk = Math.Min(span, 1 << BitOperations.Log2((ulong)(CpuCaches.L2 / 4 / sizeof(double) / width)));
        for (int i = 0; i < span; i += chunk)
        {
            Load(source.RowRange(i, chunk), signs + i, norm, work + (nint)i * width);
            Hadamard<TV>.Stages(work + (nint)i * width, chunk * width, width);
        }

        Hadamard<TV>.Stages(work, (nint)span * width, chunk * width);
    }

    [MethodImpl(Hot.Loop)]
    private void Load(in Operand source, double* signs, double norm, double* work)
    {
        int rows = source.Rows, columns = source.Columns, padded = width;
        nint stride = (nint)source.Source.Stride, ahead = RowsAhead * stride;
        fixed (double* first = source.Source, shift = source.Shift, scale = source.Scale)
        {
            var map = new ColumnMap(shift, scale);
            double* row = first;
            for (int i = 0; i < rows; i++, row += stride, work += padded)
            {
                double factor = signs is null ? norm : signs[i] * norm;
                int j = 0;
                for (var factors = TV.Of(factor); j <= columns - TV.Lanes; j += TV.Lanes)
                {
                    Hot.Prefetch(row + ahead + j);
                    (map.Apply<TV>(row + j, j) * factors).Store(work + j);
                }

                Hot.Prefetch(row + ahead + columns - 1);
                for (; j < padded; j++)
                {
                    work[j] = j < columns ? map.Apply(row[j], j) * factor : 0;
                }
            }
        }
    }

    [MethodImpl(Hot.Loop)]
    private void Sample(double* work, double* output, int columns)
    {
        nint stride = (nint)result.Stride, ahead = RowsAhead * stride;
        var gain = TV.Of(plan.Gain);
        foreach (int pick in plan.Picks)
        {
            double* row = work + (nint)pick * width;
            int j = 0;
            for (; j <= columns - TV.Lanes; j += TV.Lanes)
            {
                Hot.Prefetch(output + ahead + j);
                (TV.Load(row + j) * gain).Store(output + j);
            }

            for (; j < columns; j++)
            {
                output[j] = row[j] * plan.Gain;
            }

            output += stride;
        }
    }
}
