namespace RidgeBench.Numerics.Simd;

/// <summary>Block sizes of the packed product, from the cache sizes.</summary>
internal static class Blocking<TV>
    where TV : unmanaged, IVector<TV>
{
    /// <summary>
    /// The depth of a panel: a strip of B, one tile wide, fills three quarters of L1. With AVX-512 it is twice as deep,
    /// because those cores feed both operands from L2 at full rate, and C is then read and written half as often.
    /// </summary>
    public static int Depth { get; } =
        Multiple(CpuCaches.L1 * (TV.Lanes == 8 ? 6 : 3) / 4 / (MicroKernel<TV>.Columns * sizeof(double)), 8, 128, 384);

    /// <summary>The rows of C in one task: their block of A fills half of L2.</summary>
    public static int Rows { get; } = Multiple(CpuCaches.L2 / 2 / (Depth * sizeof(double)), 24, 48, 480);

    /// <summary>The columns of B that are packed at once: they fill a quarter of L3.</summary>
    public static int Columns { get; } = Multiple(CpuCaches.L3 / 4 / (Depth * sizeof(double)), 24, 480, 4800);

    public static bool StaysNearL2(Matrix c) => c.Count * sizeof(double) <= 2 * CpuCaches.L2;

    /// <summary>A small C is cheap to update, so its two panels need not be as deep, nor take as much memory.</summary>
    public static int GramDepth(Matrix c) => StaysNearL2(c) ? Math.Min(Depth, 256) : Depth;

    private static int Multiple(long size, int of, int min, int max) => (int)Math.Clamp(size / of * of, min, max);
}
