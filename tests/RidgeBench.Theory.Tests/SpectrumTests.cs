using MathNet.Numerics;

namespace RidgeBench.Theory.Tests;

public class SpectrumTests
{
    public static TheoryData<double> Gammas => [1e-4, 0.3, 1 - 1e-9, 1, 1 + 1e-5, 2.5, 1e4];

    [Theory, MemberData(nameof(Gammas))]
    public void The_quadrature_gives_the_closed_form_thetas_and_moments(double gamma)
    {
        var law = new MarchenkoPastur(gamma);
        Close.Relative(1, law.MassAtZero + law.Mean(_ => 1), 1e-13);
        Close.Relative(1 + gamma, law.Mean(x => x * x), 1e-13);
        foreach (double lambda in Generate.LogSpaced(17, -8, 8))
        {
            Close.Relative(law.Theta1(lambda), law.MassAtZero / lambda + law.Mean(x => 1 / (x + lambda)), 1e-13);
            Close.Relative(law.Theta2(lambda), law.MassAtZero / lambda / lambda + law.Mean(x => Math.Pow(x + lambda, -2)), 1e-13);
        }
    }

    [Theory, InlineData(0.3), InlineData(1), InlineData(2.5)]
    public void The_distribution_function_integrates_the_density(double gamma)
    {
        var law = new MarchenkoPastur(gamma);
        double area = Integrate.DoubleExponential(law.Density, 1.7, law.UpperEdge, 1e-12);
        Assert.Equal(1 - area, law.CumulativeDistribution(1.7), 1e-10);
        Assert.Equal(1, law.CumulativeDistribution(law.UpperEdge - 1e-9), 1e-9);
        Assert.Equal([0, law.MassAtZero, 1], new[] { -1.0, 0, 99 }.Select(law.CumulativeDistribution));
    }

    [Fact]
    public void Zeros_count_whether_given_left_out_or_rounded()
    {
        foreach (double[] eigenvalues in (double[][])[[3, 1], [1, 0, 3, 0], [-1e-16, 1, 3, 2e-16]])
        {
            var spectrum = Spectrum.FromEigenvalues(eigenvalues, rows: 2, columns: 4);
            Assert.Equal((2, 0.5), (spectrum.Gamma, spectrum.MassAtZero));
            Close.Relative((1 / 4.0 + 1 / 2.0 + 2) / 4, spectrum.Theta1(1), 1e-15);
            Close.Relative((1 / 16.0 + 1 / 4.0 + 2) / 4, spectrum.Theta2(1), 1e-15);
        }
    }

    [Fact]
    public void Impossible_eigenvalues_are_refused() => Assert.All(
        (double[][])[[], [0, 0], [1, -1], [1, double.NaN], [double.PositiveInfinity], [1, 2, 3]],
        eigenvalues => Assert.Throws<ArgumentException>(() => Spectrum.FromEigenvalues(eigenvalues, rows: 2, columns: 4)));
}
