using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace RidgeBench.Analysis.Comparison.History;

/// <summary>Finds where a noisy series moves from one level to another. It works on the logarithms of times.</summary>
internal static class StepFinder
{
    /// <summary>Keeps the statistics finite for a series without noise.</summary>
    private const double LeastNoise = 1e-3;

    /// <summary>
    /// The index at which each new level begins. Steps are proposed freely, and then the weakest is dropped until
    /// all are larger than <paramref name="smallest"/> and significant at <paramref name="alpha"/> over all places.
    /// </summary>
    public static IReadOnlyList<int> Find(IReadOnlyList<double> series, double smallest, double alpha)
    {
        if (series.Count < 3)
        {
            return [];
        }

        double noise = Noise(series);
        double[] values = WithoutSpikes(series, noise);
        var fit = new Levels(values);
        var bounds = Partition(fit, values.Length, penalty: 2 * Math.Log(values.Length) * noise * noise);
        while (Enumerable.Range(1, bounds.Count - 2).Select(i => (Index: i, Doubt: Doubt(fit, bounds, i, smallest)))
            .OrderByDescending(step => step.Doubt).FirstOrDefault() is var weakest && weakest.Doubt > alpha / values.Length)
        {
            bounds.RemoveAt(weakest.Index);

            // The neighbours of a dropped step may have been placed to suit it.
            for (int i = Math.Max(1, weakest.Index - 1); i <= Math.Min(weakest.Index, bounds.Count - 2); i++)
            {
                var (from, to) = (bounds[i - 1], bounds[i + 1]);
                bounds[i] = Enumerable.Range(from + 1, to - from - 1).MinBy(at => fit.Residual(from, at) + fit.Residual(at, to));
            }
        }

        return bounds[1..^1];
    }

    /// <summary>The standard deviation, from the median change between neighbours, which a few steps do not move.</summary>
    private static double Noise(IReadOnlyList<double> series) => Math.Max(
        LeastNoise, series.Zip(series.Skip(1), (a, b) => Math.Abs(b - a)).Median() / (Math.Sqrt(2) * Normal.InvCDF(0, 1, 0.75)));

    /// <summary>One run far from both its neighbours, to the same side, met a busy machine. It is not two steps.</summary>
    private static double[] WithoutSpikes(IReadOnlyList<double> series, double noise)
    {
        double[] values = [.. series];
        for (int i = 1; i < values.Length - 1; i++)
        {
            double middle = new[] { values[i - 1], values[i], values[i + 1] }.Median();
            if (Math.Abs(values[i] - middle) > 4 * noise)
            {
                values[i] = middle;
            }
        }

        return values;
    }

    /// <summary>The bounds, 0 and count among them, with the least residual plus a penalty for each level.</summary>
    private static List<int> Partition(Levels fit, int count, double penalty)
    {
        var best = new (double Cost, int Start)[count + 1];
        for (int end = 1; end <= count; end++)
        {
            best[end] = Enumerable.Range(0, end).Min(start => (best[start].Cost + fit.Residual(start, end) + penalty, start));
        }

        List<int> bounds = [count];
        while (bounds[0] > 0)
        {
            bounds.Insert(0, best[bounds[0]].Start);
        }

        return bounds;
    }

    /// <summary>
    /// The p-value of a t test between the levels on either side of a bound; 1 or more for a step too small to matter.
    /// </summary>
    private static double Doubt(Levels fit, List<int> bounds, int index, double smallest)
    {
        var (from, at, to) = (bounds[index - 1], bounds[index], bounds[index + 1]);
        double size = Math.Abs(fit.Mean(at, to) - fit.Mean(from, at));

        // Each step uses up two degrees of freedom, its place and its size.
        int freedom = bounds[^1] - 1 - (2 * (bounds.Count - 2));
        if (size <= smallest || freedom < 1)
        {
            return 1 + Math.Exp(-size);
        }

        double variance = Math.Max(LeastNoise * LeastNoise, bounds.Zip(bounds.Skip(1), fit.Residual).Sum() / freedom);
        return 2 * StudentT.CDF(0, 1, freedom, -size / Math.Sqrt(variance * ((1.0 / (at - from)) + (1.0 / (to - at)))));
    }

    /// <summary>The mean and the residual sum of squares of any stretch, from running sums.</summary>
    private sealed class Levels
    {
        private readonly (double Sum, double Squares)[] running;

        public Levels(double[] values)
        {
            running = new (double, double)[values.Length + 1];
            for (int i = 0; i < values.Length; i++)
            {
                double value = values[i] - values[0];
                running[i + 1] = (running[i].Sum + value, running[i].Squares + (value * value));
            }
        }

        public double Mean(int from, int to) => (running[to].Sum - running[from].Sum) / (to - from);

        public double Residual(int from, int to) =>
            running[to].Squares - running[from].Squares - ((to - from) * Math.Pow(Mean(from, to), 2));
    }
}
