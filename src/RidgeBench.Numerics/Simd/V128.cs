using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace RidgeBench.Numerics.Simd;

/// <summary>Two doubles: SSE2 or NEON.</summary>
[method: MethodImpl(Hot.Inline)]
internal unsafe struct V128(Vector128<double> value) : IVector<V128>
{
    private Vector128<double> v = value;

    public static int Lanes => 2;

    public static int TileRows => AdvSimd.Arm64.IsSupported ? 8 : 4;

    public static V128 LaneNumbers => new(Vector128<ulong>.Indices.AsDouble());

    [MethodImpl(Hot.Inline)]
    public static V128 Of(double value) => new(Vector128.Create(value));

    [MethodImpl(Hot.Inline)]
    public static V128 OfBits(ulong bits) => new(Vector128.Create(bits).AsDouble());

    [MethodImpl(Hot.Inline)]
    public static V128 Load(double* source) => new(Vector128.Load(source));

    [MethodImpl(Hot.Inline)]
    public static V128 operator +(V128 a, V128 b) => new(a.v + b.v);

    [MethodImpl(Hot.Inline)]
    public static V128 operator -(V128 a, V128 b) => new(a.v - b.v);

    [MethodImpl(Hot.Inline)]
    public static V128 operator *(V128 a, V128 b) => new(a.v * b.v);

    [MethodImpl(Hot.Inline)]
    public static V128 operator /(V128 a, V128 b) => new(a.v / b.v);

    [MethodImpl(Hot.Inline)]
    public static V128 operator &(V128 a, V128 b) => new(a.v & b.v);

    [MethodImpl(Hot.Inline)]
    public static V128 operator |(V128 a, V128 b) => new(a.v | b.v);

    [MethodImpl(Hot.Inline)]
    public static V128 operator ^(V128 a, V128 b) => new(a.v ^ b.v);

    [MethodImpl(Hot.Inline)]
    public static V128 operator <<(V128 a, int bits) => new((a.v.AsUInt64() << bits).AsDouble());

    [MethodImpl(Hot.Inline)]
    public static V128 operator >>>(V128 a, int bits) => new((a.v.AsUInt64() >>> bits).AsDouble());

    [MethodImpl(Hot.Inline)]
    public static V128 MultiplyAdd(V128 a, V128 b, V128 c) => new(Vector128.MultiplyAddEstimate(a.v, b.v, c.v));

    [MethodImpl(Hot.Inline)]
    public static V128 Sqrt(V128 a) => new(Vector128.Sqrt(a.v));

    [MethodImpl(Hot.Inline)]
    public static V128 AddIntegers(V128 a, V128 b) => new((a.v.AsUInt64() + b.v.AsUInt64()).AsDouble());

    [MethodImpl(Hot.Inline)]
    public static V128 MultiplyLowHalves(V128 a, V128 b) =>
        Sse2.IsSupported ? new(Sse2.Multiply(a.v.AsUInt32(), b.v.AsUInt32()).AsDouble())
        : AdvSimd.IsSupported ? new(AdvSimd.MultiplyWideningLower(Low(a), Low(b)).AsDouble())
        : new(((a.v.AsUInt64() << 32 >>> 32) * (b.v.AsUInt64() << 32 >>> 32)).AsDouble());

    [MethodImpl(Hot.Inline)]
    public static V128 LoadHadamard(double* source) =>
        new(Vector128.MultiplyAddEstimate(Vector128.Create(source[1]), Vector128.Create(1.0, -1.0), Vector128.Create(source[0])));

    [MethodImpl(Hot.Inline)]
    public static double Sum(V128 a) => Vector128.Sum(a.v);

    [MethodImpl(Hot.Inline)]
    public void AddProduct(V128 a, V128 b) => v = Vector128.MultiplyAddEstimate(a.v, b.v, v);

    [MethodImpl(Hot.Inline)]
    public readonly void Store(double* target) => v.Store(target);

    [MethodImpl(Hot.Inline)]
    private static Vector64<uint> Low(V128 a) => AdvSimd.ExtractNarrowingLower(a.v.AsUInt64());
}
