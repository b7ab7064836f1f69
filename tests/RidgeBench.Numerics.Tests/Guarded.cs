namespace RidgeBench.Numerics.Tests;

/// <summary>
/// An unaligned, strided copy of a matrix inside a border of NaN, which spoils a stray read and shows a stray write.
/// </summary>
internal sealed class Guarded
{
    private const int Margin = 9;
    private static readonly double Marker = BitConverter.Int64BitsToDouble(0x7FF0_0000_0000_0BAD);
    private readonly Matrix whole;

    public Guarded(Matrix values)
    {
        // The marker is a signalling NaN, so even adding 0 to it changes its bits.
        whole = Dense.Build(values.Rows + 2 * Margin, values.Columns + 3 * Margin, (_, _) => Marker);
        View = whole.Block(Margin, values.Rows, Margin, values.Columns);
        values.CopyTo(View);
    }

    public Matrix View { get; }

    public void AssertBorderIntact()
    {
        int intact = System.Runtime.InteropServices.MemoryMarshal.Cast<double, long>(whole.AsSpan())
            .Count(BitConverter.DoubleToInt64Bits(Marker));
        Assert.Equal(whole.Count - View.Count, intact);
    }
}
