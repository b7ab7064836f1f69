using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace RidgeBench.Numerics.Simd;

/// <summary>Four doubles: AVX2.</summary>
[method: MethodImpl(Hot.Inline)]
internal unsafe struct V256(Vector256<double> value) : IVector<V256>
{
    private Vector256<double> v = value;

    public static int Lanes => 4;

    public static int TileRows => 4;

    public static V256 LaneNumbers => new(Vector256<ulong>.Indices.AsDouble());

    [MethodImpl(Hot.Inline)]
    public static V256 Of(double value) => new(Vector256.Create(value));

    [MethodImpl(Hot.Inline)]
    public static V256 OfBits(ulong bits) => new(Vector256.Create(bits).AsDouble());

    [MethodImpl(Hot.Inline)]
    public static V256 Load(double* source) => new(Vector256.Load(source));

    [MethodImpl(Hot.Inline)]
    public static V256 operator +(V256 a, V256 b) => new(a.v + b.v);

    [MethodImpl(Hot.Inline)]
    public static V256 operator -(V256 a, V256 b) => new(a.v - b.v);

    [MethodImpl(Hot.Inline)]
    public static V256 operator *(V256 a, V256 b) => new(a.v * b.v);

    [MethodImpl(Hot.Inline)]
    public static V256 operator /(V256 a, V256 b) => new(a.v / b.v);

    [MethodImpl(Hot.Inline)]
    public static V256 operator &(V256 a, V256 b) => new(a.v & b.v);

    [MethodImpl(Hot.Inline)]
    public static V256 operator |(V256 a, V256 b) => new(a.v | b.v);

    [MethodImpl(Hot.Inline)]
    public static V256 operator ^(V256 a, V256 b) => new(a.v ^ b.v);

    [MethodImpl(Hot.Inline)]
    public static V256 operator <<(V256 a, int bits) => new((a.v.AsUInt64() << bits).AsDouble());

    [MethodImpl(Hot.Inline)]
    public static V256 operator >>>(V256 a, int bits) => new((a.v.AsUInt64() >>> bits).AsDouble());

    [MethodImpl(Hot.Inline)]
    public static V256 MultiplyAdd(V256 a, V256 b, V256 c) => new(Vector256.MultiplyAddEstimate(a.v, b.v, c.v));

    [MethodImpl(Hot.Inline)]
    public static V256 Sqrt(V256 a) => new(Vector256.Sqrt(a.v));

    [MethodImpl(Hot.Inline)]
    public static V256 AddIntegers(V256 a, V256 b) => new((a.v.AsUInt64() + b.v.AsUInt64()).AsDouble());

    [MethodImpl(Hot.Inline)]
    public static V256 MultiplyLowHalves(V256 a, V256 b) =>
        Avx2.IsSupported ? new(Avx2.Multiply(a.v.AsUInt32(), b.v.AsUInt32()).AsDouble())
        : new(((a.v.AsUInt64() << 32 >>> 32) * (b.v.AsUInt64() << 32 >>> 32)).AsDouble());

    [MethodImpl(Hot.Inline)]
    public static V256 LoadHadamard(double* source)
    {
        var x = Vector256.MultiplyAddEstimate(Twice(source + 2), Vector256.Create(1.0, 1.0, -1.0, -1.0), Twice(source));
        return new(Vector256.MultiplyAddEstimate(
            x, Vector256.Create(1.0, -1.0, 1.0, -1.0), Vector256.Shuffle(x, Vector256.Create(1L, 0, 3, 2))));
    }

    [MethodImpl(Hot.Inline)]
    public static double Sum(V256 a) => Vector256.Sum(a.v);

    [MethodImpl(Hot.Inline)]
    public void AddProduct(V256 a, V256 b) => v = Vector256.MultiplyAddEstimate(a.v, b.v, v);

    [MethodImpl(Hot.Inline)]
    public readonly void Store(double* target) => v.Store(target);

    [MethodImpl(Hot.Inline)]
    private static Vector256<double> Twice(double* half) =>
        Avx.IsSupported ? Avx.BroadcastVector128ToVector256(half) : Vector256.Create(Vector128.Load(half));
}
