using System.Runtime.CompilerServices;

namespace RidgeBench.Numerics.Simd;

/// <summary>One row of a register tile: three vectors side by side.</summary>
internal unsafe struct TileRow<TV>
    where TV : unmanaged, IVector<TV>
{
    public TV Left, Middle, Right;

    /// <summary>Loads vectors that lie <paramref name="step"/> elements apart.</summary>
    [MethodImpl(Hot.Inline)]
    public static TileRow<TV> Load(double* source, nint step) =>
        new() { Left = TV.Load(source), Middle = TV.Load(source + step), Right = TV.Load(source + 2 * step) };

    [MethodImpl(Hot.Inline)]
    public readonly void Store(double* target, nint step)
    {
        Left.Store(target);
        Middle.Store(target + step);
        Right.Store(target + 2 * step);
    }

    /// <summary>this += factor · other.</summary>
    [MethodImpl(Hot.Inline)]
    public void Add(TV factor, in TileRow<TV> other)
    {
        Left.AddProduct(factor, other.Left);
        Middle.AddProduct(factor, other.Middle);
        Right.AddProduct(factor, other.Right);
    }

    [MethodImpl(Hot.Inline)]
    public void Scale(TV factor)
    {
        Left *= factor;
        Middle *= factor;
        Right *= factor;
    }

    /// <summary>target += factor · this.</summary>
    [MethodImpl(Hot.Inline)]
    public readonly void AddTo(double* target, TV factor)
    {
        var sum = Load(target, TV.Lanes);
        sum.Add(factor, this);
        sum.Store(target, TV.Lanes);
    }
}
