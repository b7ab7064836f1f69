using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using RidgeBench.Numerics.Threading;

namespace RidgeBench.Numerics.Simd;

/// <summary>y += alpha · Ax, in one pass over A in storage order, four rows at a time.</summary>
internal static unsafe class MatrixVector<TV>
    where TV : unmanaged, IVector<TV>
{
    /// <summary><paramref name="x"/> and <paramref name="y"/> are contiguous columns.</summary>
    public static void Add(Team team, Workspace workspace, in Operand a, Matrix x, Matrix y, double alpha)
    {
        team = team.ForElements(a.Source.Count);
        using var scope = workspace.Open();
        if (!a.IsTransposed)
        {
            team.Run(team.Size, new DotRows(a, x, y, alpha, team.Size));
            return;
        }

        var sums = workspace.TakePerWorker(team.Size, y.Rows);
        team.Run(team.Size, new CombineRows(a, x, sums));
        for (int part = 0; part < sums.Rows; part++)
        {
            if (!a.Scale.IsEmpty)
            {
                TensorPrimitives.Multiply(sums.Row(part), a.Scale.Row(0), sums.Row(part));
            }

            Level1<TV>.AddScaled(alpha, sums.Row(part), y.AsSpan());
        }
    }

    /// <summary>
    /// Four rows from <paramref name="first"/> on. Past the end the last row stands in, and its result is not used.
    /// </summary>
    private readonly struct FourRows(double* a, nint stride, int first, int last)
    {
        public readonly double* R0 = a + first * stride, R1 = a + Math.Min(first + 1, last) * stride;
        public readonly double* R2 = a + Math.Min(first + 2, last) * stride, R3 = a + Math.Min(first + 3, last) * stride;

        /// <summary>Short rows end before the CPU notices them, so the next four are fetched as one run.</summary>
        [MethodImpl(Hot.Inline)]
        public void PrefetchAhead(int column)
        {
            for (int line = 0; line < TV.Lanes / 2; line++)
            {
                Hot.Prefetch(R3 + stride + 4 * column + 8 * line);
            }
        }
    }

    private readonly struct DotRows(Operand a, Matrix x, Matrix y, double alpha, int parts) : IJob
    {
        [MethodImpl(Hot.Loop)]
        public void Run(int task, int worker)
        {
            var (first, count) = Blocks.Part(task, parts, a.Rows);
            int columns = a.Columns, end = first + count;
            nint stride = (nint)a.Source.Stride;
            fixed (double* source = a.Source, shifts = a.Shift, scales = a.Scale, input = x, output = y)
            {
                var map = new ColumnMap(shifts, scales);
                for (int i = first; i < end; i += 4)
                {
                    var rows = new FourRows(source, stride, i, end - 1);
                    TV s0 = default, s1 = default, s2 = default, s3 = default;
                    int j = 0;
                    for (; j <= columns - TV.Lanes; j += TV.Lanes)
                    {
                        rows.PrefetchAhead(j);
                        TV shift = map.Shifts<TV>(j), weight = map.Scales<TV>(j) * TV.Load(input + j);
                        s0 = TV.MultiplyAdd(TV.Load(rows.R0 + j) - shift, weight, s0);
                        s1 = TV.MultiplyAdd(TV.Load(rows.R1 + j) - shift, weight, s1);
                        s2 = TV.MultiplyAdd(TV.Load(rows.R2 + j) - shift, weight, s2);
                        s3 = TV.MultiplyAdd(TV.Load(rows.R3 + j) - shift, weight, s3);
                    }

                    for (int r = 0; r < 4 && i + r < end; r++)
                    {
                        double sum = TV.Sum(r == 0 ? s0 : r == 1 ? s1 : r == 2 ? s2 : s3);
                        for (int k = j; k < columns; k++)
                        {
                            sum += map.Apply(source[(i + r) * stride + k], k) * input[k];
                        }

                        output[i + r] += alpha * sum;
                    }
                }
            }
        }
    }

    /// <summary>Each task sums its share of the centred rows, weighted by x, into a row of its own.</summary>
    private readonly struct CombineRows(Operand a, Matrix x, Matrix sums) : IJob
    {
        [MethodImpl(Hot.Loop)]
        public void Run(int task, int worker)
        {
            var (first, count) = Blocks.Part(task, sums.Rows, a.Source.Rows);
            int columns = sums.Columns, end = first + count;
            nint stride = (nint)a.Source.Stride;
            sums.Row(task).Clear();
            fixed (double* source = a.Source, shifts = a.Shift, input = x, sum = sums.Row(task))
            {
                var map = new ColumnMap(shifts, null);
                for (int i = first; i < end; i += 4)
                {
                    var rows = new FourRows(source, stride, i, end - 1);
                    TV w0 = TV.Of(input[i]), w1 = TV.Of(i + 1 < end ? input[i + 1] : 0);
                    TV w2 = TV.Of(i + 2 < end ? input[i + 2] : 0), w3 = TV.Of(i + 3 < end ? input[i + 3] : 0);
                    int j = 0;
                    for (; j <= columns - TV.Lanes; j += TV.Lanes)
                    {
                        rows.PrefetchAhead(j);
                        var shift = map.Shifts<TV>(j);
                        var upper = TV.MultiplyAdd(TV.Load(rows.R0 + j) - shift, w0, (TV.Load(rows.R1 + j) - shift) * w1);
                        var lower = TV.MultiplyAdd(TV.Load(rows.R2 + j) - shift, w2, (TV.Load(rows.R3 + j) - shift) * w3);
                        (upper + lower + TV.Load(sum + j)).Store(sum + j);
                    }

                    for (; j < columns; j++)
                    {
                        for (int r = i; r < Math.Min(i + 4, end); r++)
                        {
                            sum[j] += map.Apply(source[r * stride + j], j) * input[r];
                        }
                    }
                }
            }
        }
    }
}
