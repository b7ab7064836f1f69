using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace RidgeBench.Numerics.Simd;

/// <summary>Copies an operand into a <see cref="Panel{TV}"/>, centring, scaling and transposing on the way.</summary>
internal static unsafe class Packing<TV>
    where TV : unmanaged, IVector<TV>
{
    /// <summary>Rows read side by side: enough to fill a cache line of a sliver, and too few to overflow a cache set.</summary>
    private const int RowsAtOnce = 4;

    /// <summary>Packs <paramref name="block"/>, depth × width. The last sliver is filled up with zeros.</summary>
    public static void Pack(in Operand block, Panel<TV> panel)
    {
        int width = block.Columns, whole = width - width % TV.Lanes;
        nint stride = (nint)block.Source.Stride;
        fixed (double* x = block.Source, shift = block.Shift, scale = block.Scale)
        {
            var map = new ColumnMap(shift, scale);
            if (block.IsTransposed)
            {
                Across(x, stride, map, whole, panel);
            }
            else
            {
                Along(x, stride, map, whole, panel);
            }

            for (int k = 0; whole < width && k < panel.Depth; k++)
            {
                for (int j = whole; j < whole + TV.Lanes; j++)
                {
                    var (row, column) = block.IsTransposed ? (j, k) : (k, j);
                    panel.At(whole)[k * TV.Lanes + j - whole] = j < width ? map.Apply(x[row * stride + column], column) : 0;
                }
            }
        }
    }

    /// <summary>Stored rows are steps of depth, so vectors move as they are.</summary>
    [MethodImpl(Hot.Loop)]
    private static void Along(double* x, nint stride, ColumnMap map, int width, Panel<TV> panel)
    {
        // Some rows ahead, and with short rows at least a page.
        nint ahead = Math.Max(2 * RowsAtOnce, 1024 / stride) * stride;
        for (int k = 0; k < panel.Depth; k += RowsAtOnce)
        {
            int rows = Math.Min(RowsAtOnce, panel.Depth - k);
            for (int j = 0; j < width; j += TV.Lanes)
            {
                TV shift = map.Shifts<TV>(j), scale = map.Scales<TV>(j);
                double* from = x + k * stride + j, to = panel.At(j) + k * TV.Lanes;
                for (int i = 0; i < rows; i++, from += stride, to += TV.Lanes)
                {
                    Hot.Prefetch(from + ahead);
                    ((TV.Load(from) - shift) * scale).Store(to);
                }
            }
        }
    }

    /// <summary>Stored rows are lanes. They are transposed 2 × 2, which every instruction set does in two shuffles.</summary>
    [MethodImpl(Hot.Loop)]
    private static void Across(double* x, nint stride, ColumnMap map, int width, Panel<TV> panel)
    {
        for (int j = 0; j < width; j += 2)
        {
            double* upper = x + j * stride, lower = upper + stride, to = panel.At(j) + j % TV.Lanes;
            int k = 0;
            for (; k + 2 <= panel.Depth; k += 2, to += 2 * TV.Lanes)
            {
                Hot.Prefetch(upper + 4 * stride + k);
                Hot.Prefetch(lower + 4 * stride + k);
                Vector128<double> u = map.ApplyToPair(upper + k, k), v = map.ApplyToPair(lower + k, k);
                (Sse2.IsSupported ? Sse2.UnpackLow(u, v) : u.WithElement(1, v[0])).Store(to);
                (Sse2.IsSupported ? Sse2.UnpackHigh(u, v) : v.WithElement(0, u[1])).Store(to + TV.Lanes);
            }

            if (k < panel.Depth)
            {
                (to[0], to[1]) = (map.Apply(upper[k], k), map.Apply(lower[k], k));
            }
        }
    }
}
