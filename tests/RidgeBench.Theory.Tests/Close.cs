namespace RidgeBench.Theory.Tests;

internal static class Close
{
    public static void Relative(double? expected, double? actual, double tolerance, string what = "") => Assert.True(
        expected is null ? actual is null : actual is { } value && Math.Abs(value / expected.Value - 1) <= tolerance,
        $"{what}: expected {expected:R}, got {actual:R}.");

    public static void Relative(Risk expected, Risk actual, double tolerance, string what = "")
    {
        Relative(expected.BiasSquared, actual.BiasSquared, tolerance, $"{what} bias²");
        Relative(expected.Variance, actual.Variance, tolerance, $"{what} variance");
    }
}
