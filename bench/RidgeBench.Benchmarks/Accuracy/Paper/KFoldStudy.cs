using RidgeBench.Analysis.Pages;
using RidgeBench.Regression;

namespace RidgeBench.Benchmarks.Accuracy.Paper;

/// <summary>The paper's experiment on correcting the λ of K-fold cross-validation, over several training sets.</summary>
internal sealed record KFoldStudy(KFoldDraw[] Draws)
{
    /// <summary>A chart reaches this factor to either side of the best λ.</summary>
    private const double Window = 12;

    public double TrainingShare => Draws[0].Path.TrainingShare;

    /// <summary>The mean curves, with the λ that each rule would choose on them. Bars are the mean standard error over folds.</summary>
    /// <param name="title">The chart's title.</param>
    /// <param name="caption">The setting.</param>
    /// <param name="theory">Lines to draw across the λ that are shown.</param>
    public Chart Draw(string title, string caption, params (string Name, Func<double, double> Error)[] theory)
    {
        LambdaScore[] scores = [.. Draws[0].Path.Scores.Select((score, j) => new LambdaScore(
            score.Lambda, Draws.Average(d => d.Path.Scores[j].Error), Draws.Average(d => d.Path.Scores[j].StandardError)))];
        var mean = Draws[0].Path with { Scores = scores };
        double best = scores[mean.Choose(false)].Lambda, cautious = scores[mean.Choose(true)].Lambda;
        var shown = scores.Index().Where(s => s.Item.Lambda >= best / Window && s.Item.Lambda <= Math.Max(best * Window, cautious)).ToList();
        Point[] validation = [.. shown.Select(s => new Point(s.Item.Lambda, s.Item.Error, s.Item.StandardError))];
        Point[] test = [.. shown.Select(s => new Point(s.Item.Lambda, Draws.Average(d => d.TestErrors[s.Index])))];

        double low = test.Concat(validation).Min(p => p.Y - (p.Error ?? 0)), high = test.Concat(validation).Max(p => p.Y);
        Series Upright(string name, double lambda) => new(name, Mark.DashedLine, [new(lambda, low), new(lambda, high)]);
        Series[] series =
        [
            new("5-fold error", Mark.Points, validation),
            new("test error", Mark.Points, test),
            .. theory.Select(line => new Series($"{line.Name}, theory", Mark.Line, [.. test.Select(p => p with { Y = line.Error(p.X) })], line.Name)),
            Upright("λ chosen", best),
            Upright("λ corrected", best * TrainingShare),
            Upright("λ by one standard error", cautious),
            Upright("λ best on the test set", test.MinBy(point => point.Y)!.X),
        ];
        string effect = $"Means of {Draws.Length} training sets; bars are standard errors over the folds. The test error is "
            + FormattableString.Invariant($"{Draws.Average(d => d.AtChosen):G4} at the chosen λ, {Draws.Average(d => d.AtCorrected):G4} ")
            + FormattableString.Invariant($"corrected, and {Draws.Average(d => d.AtOneStandardError):G4} by the one-standard-error rule.");
        return new Chart(title, new Axis("λ", Log: true), new Axis("Mean squared prediction error"), series, $"{caption} {effect}");
    }
}
