using System.Runtime.CompilerServices;

namespace RidgeBench.Numerics.Simd;

/// <summary>
/// A packed block of depth × width elements. It is cut into slivers one vector wide, each stored depth after depth,
/// so the micro-kernel reads nothing but consecutive vectors. Both sides of a product have this one layout, and
/// a Gram product therefore packs its input once. The memory belongs to a workspace.
/// </summary>
internal readonly unsafe struct Panel<TV>(double* data, int depth)
    where TV : unmanaged, IVector<TV>
{
    private const int MarginSlivers = 16;

    public int Depth => depth;

    /// <summary>The distance between slivers.</summary>
    public nint Sliver { get; } = SliverLength(depth);

    /// <summary>The elements of a panel.</summary>
    public static int Size(int depth, int width) => checked(Blocks.Count(width, TV.Lanes) * SliverLength(depth));

    /// <summary>
    /// The memory to take for a panel. Its margin has room for a tile that overhangs the last column, and keeps workers
    /// apart: a core that sees stores a sliver apart prefetches many slivers further, and would take those lines from another.
    /// </summary>
    public static int Length(int depth, int width) => Size(depth, width + MarginSlivers * TV.Lanes);

    public static Panel<TV> In(Matrix scratch, int row, int depth) => new((double*)Unsafe.AsPointer(ref scratch[row, 0]), depth);

    /// <summary>The sliver that starts at <paramref name="column"/>, a multiple of the vector width.</summary>
    [MethodImpl(Hot.Inline)]
    public double* At(int column) => data + (nint)((uint)column / (uint)TV.Lanes) * Sliver;

    [MethodImpl(Hot.Inline)]
    public double* Element(int row, int column) => At(column) + row * TV.Lanes + (column & (TV.Lanes - 1));

    /// <summary>The columns from <paramref name="column"/> on.</summary>
    public Panel<TV> From(int column) => new(At(column), depth);

    /// <summary>An odd number of cache lines, so that slivers fall into different cache sets.</summary>
    private static int SliverLength(int depth) => (Blocks.Count(depth * TV.Lanes, 8) | 1) * 8;
}
