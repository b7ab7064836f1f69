namespace RidgeBench.Theory;

/// <summary>Argument checks. The limits lie far outside practice, and keep squares and products from overflowing.</summary>
internal static class Require
{
    public const double Smallest = 1e-30;
    public const double Largest = 1e30;

    public static double Positive(double value, string name) => value is >= Smallest and <= Largest
        ? value
        : throw Refuse(name, $"{name} must be positive, from 1e-30 to 1e30; not {value}.");

    public static double NotNegative(double value, string name) => value is 0 or (>= Smallest and <= Largest)
        ? value
        : throw Refuse(name, $"{name} must be 0, or from 1e-30 to 1e30; not {value}.");

    public static ArgumentOutOfRangeException Refuse(string name, FormattableString message) =>
        new(name, FormattableString.Invariant(message));
}
