using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace RidgeBench.Numerics.Simd;

/// <summary>As many consecutive vectors as one has lanes, seen as a square matrix.</summary>
internal static unsafe class Square
{
    /// <summary>In place, by log₂(lanes) rounds that each interleave pairs of rows.</summary>
    [MethodImpl(Hot.Inline)]
    public static void Transpose<TV>(double* square)
        where TV : unmanaged, IVector<TV>
    {
        if (TV.Lanes == 8 && Avx512F.IsSupported)
        {
            TransposeEight((Vector512<double>*)square);
        }
        else if (TV.Lanes == 4 && Avx.IsSupported)
        {
            TransposeFour((Vector256<double>*)square);
        }
        else
        {
            for (int i = 1; i < TV.Lanes; i++)
            {
                for (int j = 0; j < i; j++)
                {
                    (square[i * TV.Lanes + j], square[j * TV.Lanes + i]) = (square[j * TV.Lanes + i], square[i * TV.Lanes + j]);
                }
            }
        }
    }

    [MethodImpl(Hot.Inline)]
    private static void TransposeEight(Vector512<double>* rows)
    {
        var (a, b, c, d, e, f, g, h) = (rows[0], rows[1], rows[2], rows[3], rows[4], rows[5], rows[6], rows[7]);
        for (int round = 0; round < 3; round++)
        {
            (a, b, c, d, e, f, g, h) =
                (Low(a, e), High(a, e), Low(b, f), High(b, f), Low(c, g), High(c, g), Low(d, h), High(d, h));
        }

        (rows[0], rows[1], rows[2], rows[3], rows[4], rows[5], rows[6], rows[7]) = (a, b, c, d, e, f, g, h);
    }

    [MethodImpl(Hot.Inline)]
    private static Vector512<double> Low(Vector512<double> x, Vector512<double> y) =>
        Avx512F.PermuteVar8x64x2(x, Vector512.Create(0L, 8, 1, 9, 2, 10, 3, 11), y);

    [MethodImpl(Hot.Inline)]
    private static Vector512<double> High(Vector512<double> x, Vector512<double> y) =>
        Avx512F.PermuteVar8x64x2(x, Vector512.Create(4L, 12, 5, 13, 6, 14, 7, 15), y);

    [MethodImpl(Hot.Inline)]
    private static void TransposeFour(Vector256<double>* rows)
    {
        const byte LowHalves = 0x20, HighHalves = 0x31;
        var (a, b) = (Avx.UnpackLow(rows[0], rows[1]), Avx.UnpackHigh(rows[0], rows[1]));
        var (c, d) = (Avx.UnpackLow(rows[2], rows[3]), Avx.UnpackHigh(rows[2], rows[3]));
        (rows[0], rows[1]) = (Avx.Permute2x128(a, c, LowHalves), Avx.Permute2x128(b, d, LowHalves));
        (rows[2], rows[3]) = (Avx.Permute2x128(a, c, HighHalves), Avx.Permute2x128(b, d, HighHalves));
    }
}
