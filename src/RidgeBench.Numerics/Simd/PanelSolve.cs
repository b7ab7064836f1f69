using System.Runtime.CompilerServices;
using RidgeBench.Numerics.Threading;

namespace RidgeBench.Numerics.Simd;

/// <summary>
/// B ← U⁻ᵀB for one block row of a Cholesky factorisation, as tasks over strips of B. The micro-kernel does all but
/// the small triangles. U has a whole number of tiles' rows, and the result is also left in a packed panel.
/// </summary>
internal readonly unsafe struct PanelSolve<TV>(Panel<TV> u, Matrix b, Panel<TV> solved, int tasks) : IJob
    where TV : unmanaged, IVector<TV>
{
    public static void Run(Team team, Matrix u, Panel<TV> packedU, Matrix b, Panel<TV> solved)
    {
        Packer<TV>.Pack(u, packedU);
        for (int k = 0; k < u.Rows; k++)
        {
            *packedU.Element(k, k) = 1 / *packedU.Element(k, k);
        }

        int tasks = team.Size == 1 ? 1 : 2 * team.Size;
        team.Run(tasks, new PanelSolve<TV>(packedU, b, solved, tasks));
    }

    [MethodImpl(Hot.Loop)]
    public void Run(int task, int worker)
    {
        int width = MicroKernel<TV>.Columns;
        var (firstStrip, strips) = Blocks.Part(task, tasks, Blocks.Count(b.Columns, width));
        fixed (double* first = b)
        {
            for (int j = firstStrip * width; strips-- > 0; j += width)
            {
                if (j + width <= b.Columns)
                {
                    Strip(u, first + j, (nint)b.Stride, solved.At(j));
                }
                else
                {
                    NarrowStrip(b.ColumnRange(j, b.Columns - j), solved.At(j));
                }
            }
        }
    }

    [MethodImpl(Hot.Loop)]
    private static void Strip(Panel<TV> u, double* b, nint stride, double* solved)
    {
        double minusOne = -1;
        int height = MicroKernel<TV>.Rows, width = MicroKernel<TV>.Columns;
        for (int top = 0; top < u.Depth; top += height)
        {
            MicroKernel<TV>.Update(
                u.At(top), solved, u.Sliver, top, &minusOne, b + top * stride, stride, height, width,
                solved, ref Packer<TV>.None);
            for (int i = top; i < top + height; i++)
            {
                var row = TileRow<TV>.Load(b + i * stride, TV.Lanes);
                double* weight = u.Element(top, i);
                for (int k = top; k < i; k++, weight += TV.Lanes)
                {
                    row.Add(TV.Of(-*weight), TileRow<TV>.Load(solved + k * TV.Lanes, u.Sliver));
                }

                row.Scale(TV.Of(*weight));
                row.Store(b + i * stride, TV.Lanes);
                row.Store(solved + i * TV.Lanes, u.Sliver);
            }
        }
    }

    private void NarrowStrip(Matrix strip, double* packed)
    {
        int width = MicroKernel<TV>.Columns;
        double* padded = stackalloc double[strip.Rows * width];
        var copy = new Matrix(padded, strip.Rows, strip.Columns, width);
        strip.CopyTo(copy);
        Strip(u, padded, width, packed);
        copy.CopyTo(strip);
    }
}
