using System.Numerics;
using System.Runtime.CompilerServices;

namespace RidgeBench.Numerics.Simd;

/// <summary>
/// The fast Walsh–Hadamard transform, in place. A stage adds and subtracts the elements that lie a power of two apart.
/// A pass over memory does up to three stages in registers, and recursion keeps the passes inside the nearest cache.
/// </summary>
internal static unsafe class Hadamard<TV>
    where TV : unmanaged, IVector<TV>
{
    private static readonly nint InL1 = (nint)1 << BitOperations.Log2((ulong)CpuCaches.L1 / sizeof(double));

    /// <summary>x ← scale · Hx, where H has entries ±1 and the length is a power of two.</summary>
    public static void Transform(double* x, nint length, double scale)
    {
        if (length >= 8 * TV.Lanes)
        {
            Stages(x, length, 1, scale);
            return;
        }

        Scalar.ScalarBackend.Butterflies(new Span<double>(x, (int)length), scale);
    }

    /// <summary>
    /// The stages whose distance is <paramref name="from"/> or more. With rows of that many elements, at least a vector,
    /// this transforms each column. <paramref name="scale"/> applies only from distance 1.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public static void Stages(double* x, nint length, nint from, double scale = 1)
    {
        nint distance = from;
        if (length > InL1 && length > 8 * from)
        {
            distance = Math.Max(length / 8, InL1 / 2);
            for (nint first = 0; first < length; first += distance)
            {
                Stages(x + first, distance, from, scale);
            }

            distance = Math.Max(distance, from);
        }
        else if (from == 1)
        {
            FirstPass(x, length, scale);
            distance = 8 * TV.Lanes;
        }

        for (; 8 * distance <= length; distance *= 8)
        {
            Radix8(x, length, distance);
        }

        if (4 * distance == length)
        {
            Radix4(x, distance);
        }
        else if (2 * distance == length)
        {
            Radix2(x, distance);
        }
    }

    /// <summary>The stages inside a vector, and the three after them.</summary>
    [MethodImpl(Hot.Loop)]
    private static void FirstPass(double* x, nint length, double scale)
    {
        var s = TV.Of(scale);
        for (double* end = x + length; x < end; x += 8 * TV.Lanes)
        {
            Combine8(x, TV.Lanes, Across(x, 0, s), Across(x, 1, s), Across(x, 2, s), Across(x, 3, s),
                Across(x, 4, s), Across(x, 5, s), Across(x, 6, s), Across(x, 7, s));
        }
    }

    [MethodImpl(Hot.Inline)]
    private static TV Across(double* x, int vector, TV scale) => TV.Hadamard(TV.Load(x + vector * TV.Lanes) * scale);

    [MethodImpl(Hot.Loop)]
    private static void Radix8(double* x, nint length, nint d)
    {
        for (double* end = x + length; x < end; x += 7 * d)
        {
            for (double* stop = x + d; x < stop; x += TV.Lanes)
            {
                Combine8(x, d, TV.Load(x), TV.Load(x + d), TV.Load(x + 2 * d), TV.Load(x + 3 * d),
                    TV.Load(x + 4 * d), TV.Load(x + 5 * d), TV.Load(x + 6 * d), TV.Load(x + 7 * d));
            }
        }
    }

    [MethodImpl(Hot.Loop)]
    private static void Radix4(double* x, nint d)
    {
        for (double* stop = x + d; x < stop; x += TV.Lanes)
        {
            Combine4(x, d, TV.Load(x), TV.Load(x + d), TV.Load(x + 2 * d), TV.Load(x + 3 * d));
        }
    }

    [MethodImpl(Hot.Loop)]
    private static void Radix2(double* x, nint d)
    {
        for (double* stop = x + d; x < stop; x += TV.Lanes)
        {
            TV a = TV.Load(x), b = TV.Load(x + d);
            (a + b).Store(x);
            (a - b).Store(x + d);
        }
    }

    [MethodImpl(Hot.Inline)]
    private static void Combine8(double* x, nint d, TV x0, TV x1, TV x2, TV x3, TV x4, TV x5, TV x6, TV x7)
    {
        Combine4(x, d, x0 + x4, x1 + x5, x2 + x6, x3 + x7);
        Combine4(x + 4 * d, d, x0 - x4, x1 - x5, x2 - x6, x3 - x7);
    }

    [MethodImpl(Hot.Inline)]
    private static void Combine4(double* x, nint d, TV x0, TV x1, TV x2, TV x3)
    {
        TV a = x0 + x2, b = x1 + x3, c = x0 - x2, e = x1 - x3;
        (a + b).Store(x);
        (a - b).Store(x + d);
        (c + e).Store(x + 2 * d);
        (c - e).Store(x + 3 * d);
    }
}
