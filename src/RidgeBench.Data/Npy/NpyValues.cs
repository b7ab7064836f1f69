using System.Buffers.Binary;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using RidgeBench.Numerics;

namespace RidgeBench.Data.Npy;

/// <summary>Reads rows of a .npy array as doubles, whatever its type, byte order and layout.</summary>
internal sealed class NpyValues(InputFile input, NpyHeader header)
{
    private float[] singles = [];

    /// <summary>Fills a contiguous matrix with the rows from this one on.</summary>
    public void Read(long firstRow, Matrix target)
    {
        if (!header.ColumnMajor)
        {
            ReadRun(firstRow * header.Columns, target.AsSpan());
            return;
        }

        double[] column = new double[target.Rows];
        for (int j = 0; j < target.Columns; j++)
        {
            ReadRun(j * header.Rows + firstRow, column);
            for (int i = 0; i < column.Length; i++)
            {
                target[i, j] = column[i];
            }
        }
    }

    private void ReadRun(long first, Span<double> values)
    {
        bool swap = header.BigEndian == BitConverter.IsLittleEndian;
        input.Stream.Position = header.DataOffset + first * header.ValueBytes;
        if (header.ValueBytes == sizeof(double))
        {
            input.Stream.ReadExactly(MemoryMarshal.AsBytes(values));
            var bits = MemoryMarshal.Cast<double, long>(swap ? values : []);
            BinaryPrimitives.ReverseEndianness(bits, bits);
        }
        else
        {
            singles = singles.Length >= values.Length ? singles : new float[values.Length];
            var run = singles.AsSpan(0, values.Length);
            input.Stream.ReadExactly(MemoryMarshal.AsBytes(run));
            var bits = MemoryMarshal.Cast<float, int>(swap ? run : []);
            BinaryPrimitives.ReverseEndianness(bits, bits);
            TensorPrimitives.ConvertChecked<float, double>(run, values);
        }
    }
}
