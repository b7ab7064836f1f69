using System.Runtime.CompilerServices;

namespace RidgeBench.Numerics.Simd;

/// <summary>An operand's x ↦ (x − shift) · scale, by column. Either pointer may be null.</summary>
internal readonly unsafe struct ColumnMap(double* shift, double* scale)
{
    [MethodImpl(Hot.Inline)]
    public TV Shifts<TV>(int column)
        where TV : unmanaged, IVector<TV> => shift is null ? default : TV.Load(shift + column);

    [MethodImpl(Hot.Inline)]
    public TV Scales<TV>(int column)
        where TV : unmanaged, IVector<TV> => scale is null ? TV.Of(1) : TV.Load(scale + column);

    [MethodImpl(Hot.Inline)]
    public double Apply(double x, int column) => (shift is null ? x : x - shift[column]) * (scale is null ? 1 : scale[column]);

    [MethodImpl(Hot.Inline)]
    public TV Apply<TV>(double* x, int column)
        where TV : unmanaged, IVector<TV>
    {
        var centred = shift is null ? TV.Load(x) : TV.Load(x) - TV.Load(shift + column);
        return scale is null ? centred : centred * TV.Load(scale + column);
    }
}
