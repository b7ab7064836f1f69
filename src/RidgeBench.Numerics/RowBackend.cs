namespace RidgeBench.Numerics;

/// <summary>The textbook algorithms, on one thread, in terms of three operations on rows.</summary>
internal abstract class RowBackend(string name) : PlainBackend(name, threads: 1)
{
    protected internal override bool FactorInPlace(Matrix g)
    {
        for (int i = 0; i < g.Rows; i++)
        {
            var row = g.Row(i)[i..];
            for (int k = 0; k < i; k++)
            {
                AddScaled(-g[k, i], g.Row(k)[i..], row);
            }

            if (!(row[0] > 0))
            {
                return false;
            }

            Divide(row, Math.Sqrt(row[0]));
        }

        return true;
    }

    protected internal override void Substitute(Matrix u, Matrix b, bool transposed)
    {
        for (int step = 0; step < u.Rows; step++)
        {
            int i = transposed ? step : u.Rows - 1 - step;
            Divide(b.Row(i), u[i, i]);
            var (from, to) = transposed ? (i + 1, u.Rows) : (0, i);
            for (int k = from; k < to; k++)
            {
                AddScaled(-(transposed ? u[i, k] : u[k, i]), b.Row(i), b.Row(k));
            }
        }
    }

    protected override void AddPlainGram(in Operand a, Matrix c)
    {
        var x = a.Source;
        for (int k = 0; k < x.Rows; k++)
        {
            var row = x.Row(k);
            if (a.IsTransposed)
            {
                for (int j = k; j < x.Rows; j++)
                {
                    c[k, j] += Dot(row, x.Row(j));
                }
            }
            else
            {
                for (int i = 0; i < row.Length; i++)
                {
                    AddScaled(row[i], row[i..], c.Row(i)[i..]);
                }
            }
        }
    }

    protected override void AddPlainProduct(in Operand a, in Operand b, Matrix c, double alpha)
    {
        Matrix x = a.Source, y = b.Source;
        bool vector = IsMatrixVector(b, c);
        if (vector && a.IsTransposed)
        {
            var weights = y.AsSpan();
            for (int k = 0; k < x.Rows; k++)
            {
                AddScaled(alpha * weights[k], x.Row(k), c.AsSpan());
            }

            return;
        }

        var column = Workspace.Take(1, a.IsTransposed ? a.Columns : 0).AsSpan();
        for (int i = 0; i < c.Rows; i++)
        {
            for (int k = 0; k < column.Length; k++)
            {
                column[k] = x[k, i];
            }

            var left = a.IsTransposed ? column : x.Row(i);
            if (vector || b.IsTransposed)
            {
                for (int j = 0; j < c.Columns; j++)
                {
                    c[i, j] += alpha * Dot(left, vector ? y.AsSpan() : y.Row(j));
                }
            }
            else
            {
                for (int k = 0; k < left.Length; k++)
                {
                    AddScaled(alpha * left[k], y.Row(k), c.Row(i));
                }
            }
        }
    }

    protected abstract double Dot(ReadOnlySpan<double> x, ReadOnlySpan<double> y);

    /// <summary>y += factor · x.</summary>
    protected abstract void AddScaled(double factor, ReadOnlySpan<double> x, Span<double> y);

    protected abstract void Divide(Span<double> x, double divisor);
}
