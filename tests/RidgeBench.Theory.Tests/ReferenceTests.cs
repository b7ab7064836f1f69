using System.Globalization;

namespace RidgeBench.Theory.Tests;

public class ReferenceTests
{
    [Fact]
    public void Every_reference_row_matches()
    {
        var rows = Read("theory.csv");
        Assert.Equal(192, rows.Length);
        foreach (var row in rows)
        {
            var family = row["sketch"] == "gaussian" ? SketchFamily.Gaussian
                : row["rescale"] == "1" ? SketchFamily.RescaledOrthogonal : SketchFamily.Orthogonal;
            var model = new RiskModel(Number(row["gamma"]), Number(row["alpha"]), Number(row["sigma"]));
            CheckRisk(row, model, family, 1e-8);
            if (row["tuned"] == "1")
            {
                double lambda = RidgeTheory.OptimalLambda(model, EstimatorOf(row, family));
                Close.Relative(Number(row["lambda"]), lambda, 1e-5, string.Join(',', row.Values));
            }
        }
    }

    [Fact]
    public void Extreme_settings_match_high_precision_arithmetic()
    {
        var rows = Read("theory-extremes.csv");
        Assert.Equal(351, rows.Length);
        Assert.All(rows, row =>
            CheckRisk(row, new RiskModel(Number(row["gamma"])), Enum.Parse<SketchFamily>(row["family"]), 1e-9));
    }

    private static void CheckRisk(Dictionary<string, string> row, RiskModel model, SketchFamily family, double tolerance)
    {
        var expected = new Risk(Number(row["biasSquared"]), row["variance"] == "" ? null : Number(row["variance"]));
        var actual = RidgeTheory.Risk(model, Number(row["lambda"]), EstimatorOf(row, family));
        Close.Relative(expected, actual, tolerance, string.Join(',', row.Values));
    }

    private static Estimator EstimatorOf(Dictionary<string, string> row, SketchFamily family) => row["method"] switch
    {
        "exact" => Estimator.Exact,
        "marginal" => Estimator.Marginal,
        "primal" => Estimator.Primal(Number(row["ratio"]), family),
        "dual" => Estimator.Dual(Number(row["ratio"]), family),
        _ => Estimator.Full(Number(row["ratio"]), family),
    };

    private static Dictionary<string, string>[] Read(string name)
    {
        string[][] lines = [.. File.ReadLines(Repository.File($"tests/reference/{name}")).Select(line => line.Split(','))];
        return [.. lines.Skip(1).Select(cells => lines[0].Zip(cells).ToDictionary())];
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
