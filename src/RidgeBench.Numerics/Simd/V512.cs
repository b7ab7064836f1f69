using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace RidgeBench.Numerics.Simd;

/// <summary>Eight doubles: AVX-512.</summary>
[method: MethodImpl(Hot.Inline)]
internal unsafe struct V512(Vector512<double> value) : IVector<V512>
{
    private Vector512<double> v = value;

    public static int Lanes => 8;

    public static int TileRows => 8;

    public static V512 LaneNumbers => new(Vector512<ulong>.Indices.AsDouble());

    [MethodImpl(Hot.Inline)]
    public static V512 Of(double value) => new(Vector512.Create(value));

    [MethodImpl(Hot.Inline)]
    public static V512 OfBits(ulong bits) => new(Vector512.Create(bits).AsDouble());

    [MethodImpl(Hot.Inline)]
    public static V512 Load(double* source) => new(Vector512.Load(source));

    [MethodImpl(Hot.Inline)]
    public static V512 operator +(V512 a, V512 b) => new(a.v + b.v);

    [MethodImpl(Hot.Inline)]
    public static V512 operator -(V512 a, V512 b) => new(a.v - b.v);

    [MethodImpl(Hot.Inline)]
    public static V512 operator *(V512 a, V512 b) => new(a.v * b.v);

    [MethodImpl(Hot.Inline)]
    public static V512 operator /(V512 a, V512 b) => new(a.v / b.v);

    [MethodImpl(Hot.Inline)]
    public static V512 operator &(V512 a, V512 b) => new(a.v & b.v);

    [MethodImpl(Hot.Inline)]
    public static V512 operator |(V512 a, V512 b) => new(a.v | b.v);

    [MethodImpl(Hot.Inline)]
    public static V512 operator ^(V512 a, V512 b) => new(a.v ^ b.v);

    [MethodImpl(Hot.Inline)]
    public static V512 operator <<(V512 a, int bits) => new((a.v.AsUInt64() << bits).AsDouble());

    [MethodImpl(Hot.Inline)]
    public static V512 operator >>>(V512 a, int bits) => new((a.v.AsUInt64() >>> bits).AsDouble());

    [MethodImpl(Hot.Inline)]
    public static V512 MultiplyAdd(V512 a, V512 b, V512 c) => new(Vector512.MultiplyAddEstimate(a.v, b.v, c.v));

    [MethodImpl(Hot.Inline)]
    public static V512 Sqrt(V512 a) => new(Vector512.Sqrt(a.v));

    [MethodImpl(Hot.Inline)]
    public static V512 AddIntegers(V512 a, V512 b) => new((a.v.AsUInt64() + b.v.AsUInt64()).AsDouble());

    [MethodImpl(Hot.Inline)]
    public static V512 MultiplyLowHalves(V512 a, V512 b) =>
        Avx512F.IsSupported ? new(Avx512F.Multiply(a.v.AsUInt32(), b.v.AsUInt32()).AsDouble())
        : new(((a.v.AsUInt64() << 32 >>> 32) * (b.v.AsUInt64() << 32 >>> 32)).AsDouble());

    [MethodImpl(Hot.Inline)]
    public static V512 LoadHadamard(double* source)
    {
        // No broadcasting load here: .NET 10.0.12 encodes BroadcastVector256ToVector512(double*) with twice its offset.
        var x = Vector512.Load(source);
        x = Vector512.MultiplyAddEstimate(
            x, Vector512.Create(1.0, 1, 1, 1, -1, -1, -1, -1), Vector512.Shuffle(x, Vector512.Create(4L, 5, 6, 7, 0, 1, 2, 3)));
        x = Vector512.MultiplyAddEstimate(
            x, Vector512.Create(1.0, 1, -1, -1, 1, 1, -1, -1), Vector512.Shuffle(x, Vector512.Create(2L, 3, 0, 1, 6, 7, 4, 5)));
        return new(Vector512.MultiplyAddEstimate(
            x, Vector512.Create(1.0, -1, 1, -1, 1, -1, 1, -1), Vector512.Shuffle(x, Vector512.Create(1L, 0, 3, 2, 5, 4, 7, 6))));
    }

    [MethodImpl(Hot.Inline)]
    public static double Sum(V512 a) => Vector512.Sum(a.v);

    [MethodImpl(Hot.Inline)]
    public void AddProduct(V512 a, V512 b) => v = Vector512.MultiplyAddEstimate(a.v, b.v, v);

    [MethodImpl(Hot.Inline)]
    public readonly void Store(double* target) => v.Store(target);
}
