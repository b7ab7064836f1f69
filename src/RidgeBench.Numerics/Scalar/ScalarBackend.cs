using RidgeBench.Numerics.Random;

namespace RidgeBench.Numerics.Scalar;

/// <summary>Plain loops on one thread: the reference and the baseline.</summary>
internal class ScalarBackend() : RowBackend("scalar")
{
    /// <summary>x ← scale · Hx, where H has entries ±1.</summary>
    public static void Butterflies(Span<double> x, double scale)
    {
        for (int distance = 1; distance < x.Length; distance *= 2)
        {
            for (int first = 0; first < x.Length; first += 2 * distance)
            {
                for (int i = first; i < first + distance; i++)
                {
                    (x[i], x[i + distance]) = (x[i] + x[i + distance], x[i] - x[i + distance]);
                }
            }
        }

        foreach (ref double value in x)
        {
            value *= scale;
        }
    }

    protected internal override void HadamardInPlace(Span<double> x) => Butterflies(x, 1 / Math.Sqrt(x.Length));

    protected internal override void FillNormals(Span<double> target, ulong seed, long stream, int firstGroup) =>
        NormalStream.Fill(target, seed, stream, firstGroup);

    protected override double Dot(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        double sum = 0;
        for (int i = 0; i < x.Length; i++)
        {
            sum += x[i] * y[i];
        }

        return sum;
    }

    protected override void AddScaled(double factor, ReadOnlySpan<double> x, Span<double> y)
    {
        for (int i = 0; i < y.Length; i++)
        {
            y[i] += factor * x[i];
        }
    }

    protected override void Divide(Span<double> x, double divisor)
    {
        foreach (ref double value in x)
        {
            value /= divisor;
        }
    }
}
