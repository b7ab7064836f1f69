using System.Runtime.CompilerServices;

namespace RidgeBench.Numerics.Simd;

/// <summary>
/// The inner loop of every product: a tile of C, held in registers, gains one outer product for each step of depth.
/// A tile is 4 × 12 with AVX2, 8 × 24 with AVX-512 and 8 × 6 with NEON.
/// </summary>
internal static unsafe class MicroKernel<TV>
    where TV : unmanaged, IVector<TV>
{
    public static int Rows => TV.TileRows;

    public static int Columns => 3 * TV.Lanes;

    /// <summary>
    /// C += alpha · AᵀB for one whole tile. <paramref name="a"/> and <paramref name="b"/> point into packed
    /// <see cref="Panel{TV}"/>s, whose slivers lie <paramref name="sliver"/> elements apart.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public static void Update(double* a, double* b, nint sliver, int depth, double* alpha, double* c, nint stride)
    {
        for (int i = 0; i < Rows; i++)
        {
            Hot.Prefetch(c + i * stride);
            Hot.Prefetch(c + i * stride + Columns / 2);
            Hot.Prefetch(c + i * stride + Columns - 1);
        }

        TileRow<TV> c0 = default, c1 = default, c2 = default, c3 = default;
        TileRow<TV> c4 = default, c5 = default, c6 = default, c7 = default;

        // Four steps at a time leave the front end of the CPU little but loads and FMAs.
        double* end = a + depth * TV.Lanes, lastFour = end - 4 * TV.Lanes, right = b + 2 * sliver;
        for (; a <= lastFour; a += 4 * TV.Lanes, b += 4 * TV.Lanes, right += 4 * TV.Lanes)
        {
            Step(a, b, right, sliver, 0, ref c0, ref c1, ref c2, ref c3, ref c4, ref c5, ref c6, ref c7);
            Step(a, b, right, sliver, 1, ref c0, ref c1, ref c2, ref c3, ref c4, ref c5, ref c6, ref c7);
            Step(a, b, right, sliver, 2, ref c0, ref c1, ref c2, ref c3, ref c4, ref c5, ref c6, ref c7);
            Step(a, b, right, sliver, 3, ref c0, ref c1, ref c2, ref c3, ref c4, ref c5, ref c6, ref c7);
        }

        for (; a < end; a += TV.Lanes, b += TV.Lanes, right += TV.Lanes)
        {
            Step(a, b, right, sliver, 0, ref c0, ref c1, ref c2, ref c3, ref c4, ref c5, ref c6, ref c7);
        }

        // Alpha comes by address so that it takes no register in the loop, which needs them all.
        var factor = TV.Of(*alpha);
        c0.AddTo(c, factor);
        c1.AddTo(c + stride, factor);
        c2.AddTo(c + 2 * stride, factor);
        c3.AddTo(c + 3 * stride, factor);
        if (Rows == 8)
        {
            c4.AddTo(c + 4 * stride, factor);
            c5.AddTo(c + 5 * stride, factor);
            c6.AddTo(c + 6 * stride, factor);
            c7.AddTo(c + 7 * stride, factor);
        }
    }

    /// <summary>
    /// The same for a tile at an edge, of which only <paramref name="rows"/> × <paramref name="columns"/> exists.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public static void UpdatePart(
        double* a, double* b, nint sliver, int depth, double* alpha, double* c, nint stride, int rows, int columns)
    {
        double* tile = stackalloc double[Rows * Columns];
        new Span<double>(tile, Rows * Columns).Clear();
        Update(a, b, sliver, depth, alpha, tile, Columns);
        for (int i = 0; i < rows; i++)
        {
            for (int j = 0; j < columns; j++)
            {
                c[i * stride + j] += tile[i * Columns + j];
            }
        }
    }

    [MethodImpl(Hot.Inline)]
    private static void Step(
        double* a, double* b, double* right, nint sliver, int k,
        ref TileRow<TV> c0, ref TileRow<TV> c1, ref TileRow<TV> c2, ref TileRow<TV> c3,
        ref TileRow<TV> c4, ref TileRow<TV> c5, ref TileRow<TV> c6, ref TileRow<TV> c7)
    {
        var row = new TileRow<TV>
        {
            Left = TV.Load(b + k * TV.Lanes),
            Middle = TV.Load(b + sliver + k * TV.Lanes),
            Right = TV.Load(right + k * TV.Lanes),
        };
        c0.Add(Broadcast(a, sliver, k, 0), row);
        c1.Add(Broadcast(a, sliver, k, 1), row);
        c2.Add(Broadcast(a, sliver, k, 2), row);
        c3.Add(Broadcast(a, sliver, k, 3), row);
        if (Rows == 8)
        {
            c4.Add(Broadcast(a, sliver, k, 4), row);
            c5.Add(Broadcast(a, sliver, k, 5), row);
            c6.Add(Broadcast(a, sliver, k, 6), row);
            c7.Add(Broadcast(a, sliver, k, 7), row);
        }
    }

    [MethodImpl(Hot.Inline)]
    private static TV Broadcast(double* a, nint sliver, int k, int row) =>
        TV.Of(a[row / TV.Lanes * sliver + k * TV.Lanes + row % TV.Lanes]);
}
