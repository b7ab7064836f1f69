using MathNet.Numerics;

namespace RidgeBench.Regression.Validation;

/// <summary>The values of λ to try.</summary>
internal static class LambdaGrid
{
    private const int PerDecade = 10;

    public static double[] Sorted(IEnumerable<double> lambdas) => [.. lambdas.Distinct().Order()];

    /// <summary>
    /// λ matters where it is comparable to an eigenvalue of XᵀX/n. The grid runs from well below the smallest diagonal
    /// entry to well above the trace, which bounds the largest eigenvalue; it stops where rounding would hide λ.
    /// </summary>
    public static double[] ForScale(ReadOnlySpan<double> meanSquares)
    {
        double[] varying = [.. meanSquares.ToArray().Where(square => square != 0).DefaultIfEmpty(1)];
        double trace = varying.Sum();
        if (!double.IsFinite(trace))
        {
            throw new ArgumentException("The data hold a NaN, an infinity, or values too large to square.");
        }

        // Rounding to the nearest step keeps the grid the same when the variances differ in their last digits.
        int first = (int)Math.Round(PerDecade * Math.Log10(Math.Max(1e-5 * varying.Min(), 1e-13 * trace)));
        int last = (int)Math.Round(PerDecade * Math.Log10(100 * trace));
        return Generate.LogSpaced(last - first + 1, (double)first / PerDecade, (double)last / PerDecade);
    }
}
