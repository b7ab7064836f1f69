namespace RidgeBench.Theory;

/// <summary>The limiting spectrum of a design with independent entries of variance 1.</summary>
/// <param name="gamma">The aspect ratio, p/n.</param>
public sealed class MarchenkoPastur(double gamma)
    : Spectrum(gamma, Nodes(Require.Positive(gamma, "gamma")), Math.Max(0, (gamma - 1) / gamma), Math.Max(0, 1 - gamma))
{
    /// <summary>The smallest positive eigenvalue, (1 − √γ)².</summary>
    public double LowerEdge => Edges(Gamma).Lower;

    /// <summary>The largest eigenvalue, (1 + √γ)².</summary>
    public double UpperEdge => Edges(Gamma).Upper;

    /// <summary>The density between the edges. It leaves out <see cref="Spectrum.MassAtZero"/>.</summary>
    public double Density(double x) =>
        x <= LowerEdge || x >= UpperEdge ? 0 : Math.Sqrt((UpperEdge - x) * (x - LowerEdge)) / (2 * Math.PI * Gamma * x);

    /// <summary>The share of eigenvalues that are at most <paramref name="x"/>.</summary>
    public double CumulativeDistribution(double x)
    {
        if (x <= LowerEdge || x >= UpperEdge)
        {
            return x < 0 ? 0 : x <= LowerEdge ? MassAtZero : 1;
        }

        double above = Math.Sqrt(x - LowerEdge), below = Math.Sqrt(UpperEdge - x);
        double area = above * below / 2 + (1 + Gamma) * Math.Atan2(above, below)
            - Math.Abs(1 - Gamma) * Math.Atan2(above * Math.Sqrt(UpperEdge), below * Math.Sqrt(LowerEdge));
        return MassAtZero + area / (Math.PI * Gamma);
    }

    /// <inheritdoc/>
    public override double Theta1(double lambda)
    {
        // The two forms are equal. Each cancels where the other does not.
        var (b, root) = Quadratic(lambda);
        return b > 0 ? (b + root) / (2 * lambda * Gamma) : 2 / (root - b);
    }

    /// <inheritdoc/>
    public override double Theta2(double lambda)
    {
        double theta1 = Theta1(lambda);
        return theta1 * (1 + Gamma * theta1) / Quadratic(lambda).Root;
    }

    /// <summary>θ₁ solves λγθ² − bθ − 1 = 0.</summary>
    private (double B, double Root) Quadratic(double lambda)
    {
        double b = Gamma - 1 - Require.Positive(lambda, "lambda");
        return (b, Math.Sqrt(b * b + 4 * lambda * Gamma));
    }

    private static (double Lower, double Upper) Edges(double gamma)
    {
        double upper = Math.Pow(1 + Math.Sqrt(gamma), 2);
        return ((1 - gamma) * (1 - gamma) / upper, upper);
    }

    /// <summary>
    /// The law as a weighted list of eigenvalues. With x = (lower + upper·e²ˢ)/(1 + e²ˢ), any pole at x ≤ 0 lies π/2 from
    /// the real s axis, however near the lower edge it is. So the trapezoid rule in s errs by about exp(−π²/step),
    /// far below rounding, for every γ and λ. The long left tail is for γ = 1, where the density is unbounded.
    /// </summary>
    private static (double Value, double Weight)[] Nodes(double gamma)
    {
        const double Step = 0.1875, First = -72, Last = 15;
        var (lower, upper) = Edges(gamma);
        var nodes = new (double, double)[(int)((Last - First) / Step) + 1];
        for (int i = 0; i < nodes.Length; i++)
        {
            double s = First + i * Step, odds = Math.Exp(2 * s);
            double x = (lower + upper * odds) / (1 + odds);
            nodes[i] = (x, 2 * Step / (Math.PI * x * Math.Pow(Math.Cosh(s), 3)));
        }

        return nodes;
    }
}
