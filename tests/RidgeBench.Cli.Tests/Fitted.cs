using System.Text.Json;

namespace RidgeBench.Cli.Tests;

/// <summary>Reads and compares what <c>fit --json</c> prints.</summary>
internal static class Fitted
{
    public static JsonElement Of(Outcome outcome)
    {
        Assert.True(outcome.ExitCode == 0, outcome.Error);
        return outcome.Json;
    }

    /// <summary>The coefficients, then the intercept.</summary>
    public static double[] Terms(this JsonElement fit) =>
        [.. fit.GetProperty("coefficients").Deserialize<double[]>(), fit.GetProperty("intercept").GetDouble()];

    /// <summary>Coefficients are judged relative to the largest, and the intercept relative to itself.</summary>
    public static void AssertSame(JsonElement expected, JsonElement actual, double tolerance)
    {
        double[] wanted = expected.Terms(), found = actual.Terms();
        double largest = wanted[..^1].Max(Math.Abs);
        Assert.Equal(wanted[..^1], found[..^1], (a, b) => Math.Abs(a - b) <= tolerance * largest);
        Assert.Equal(wanted[^1], found[^1], tolerance * Math.Abs(wanted[^1]));
    }

    /// <summary>Rows of features and a noisy target that depends on all of them.</summary>
    public static double[][] Rows(int n, int p)
    {
        var random = new Random(n + p);
        return
        [
            .. Enumerable.Range(0, n)
                .Select(_ => Enumerable.Range(0, p).Select(j => 3 + (1 + j % 3) * random.NextDouble()).ToArray())
                .Select(x => (double[])[.. x, 20 + x.Sum() + random.NextDouble()]),
        ];
    }
}
