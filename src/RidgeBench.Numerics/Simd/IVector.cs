namespace RidgeBench.Numerics.Simd;

/// <summary>
/// A vector of doubles. Kernels take it as a struct type argument, so the JIT compiles their one body for each
/// width, with the sizes below as constants. The bit operations treat each lane as a 64-bit integer.
/// </summary>
internal unsafe interface IVector<TSelf>
    where TSelf : unmanaged, IVector<TSelf>
{
    static abstract int Lanes { get; }

    /// <summary>The rows of a tile of three vectors a row: 4 with 16 vector registers, 8 with 32.</summary>
    static abstract int TileRows { get; }

    /// <summary>The integers 0, 1, 2, …</summary>
    static abstract TSelf LaneNumbers { get; }

    static abstract TSelf Of(double value);

    static abstract TSelf OfBits(ulong bits);

    static abstract TSelf Load(double* source);

    static abstract TSelf operator +(TSelf a, TSelf b);

    static abstract TSelf operator -(TSelf a, TSelf b);

    static abstract TSelf operator *(TSelf a, TSelf b);

    static abstract TSelf operator /(TSelf a, TSelf b);

    static abstract TSelf operator &(TSelf a, TSelf b);

    static abstract TSelf operator |(TSelf a, TSelf b);

    static abstract TSelf operator ^(TSelf a, TSelf b);

    static abstract TSelf operator <<(TSelf a, int bits);

    static abstract TSelf operator >>>(TSelf a, int bits);

    /// <summary>a · b + c, fused where the CPU can.</summary>
    static abstract TSelf MultiplyAdd(TSelf a, TSelf b, TSelf c);

    static abstract TSelf Sqrt(TSelf a);

    static abstract TSelf AddIntegers(TSelf a, TSelf b);

    /// <summary>The 64-bit products of the lanes' low halves.</summary>
    static abstract TSelf MultiplyLowHalves(TSelf a, TSelf b);

    /// <summary>The unnormalised Walsh–Hadamard transform of one vector in memory.</summary>
    static abstract TSelf LoadHadamard(double* source);

    static abstract double Sum(TSelf a);

    /// <summary>
    /// this += a · b. Unlike an assigned <see cref="MultiplyAdd"/>, it makes the JIT accumulate in place, with no move.
    /// </summary>
    void AddProduct(TSelf a, TSelf b);

    void Store(double* target);
}
