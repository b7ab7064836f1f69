using RidgeBench.Regression;
using RidgeBench.Regression.Sketches;

namespace RidgeBench.Benchmarks.Accuracy;

/// <summary>One estimator on one design and one back end, which its options name.</summary>
internal sealed record Trial(Design Design, RidgeOptions Options, bool IsUserData = false)
{
    /// <summary>The mean eigenvalue of every design, where both the penalty and the data shape the risk.</summary>
    public const double Lambda = 1;

    private const int SmallestJudgedSketch = 10;

    public string Shape => FormattableString.Invariant($"{Design.X.Rows}x{Design.X.Columns}");

    public string Estimator =>
        (Options.IsSketched ? $"{Options.Method} {Options.Sketch}" : $"{Options.Method}").ToLowerInvariant()
        + (Options.Rescale ? " rescaled" : "");

    public string Name => $"{Options.Backend} {Shape} {Estimator}";

    /// <summary>The paper's m or d; null where nothing is random.</summary>
    public int? SketchSize => Options.IsSketched ? SketchSpec.For(Options, Design.X.Rows, Design.X.Columns).Size : null;

    public string? OutsideTheory => this switch
    {
        { IsUserData: true, Options: { IsSketched: true, Sketch: SketchKind.Subsample } } =>
            "Plain subsampling does not mix, so the theory holds only if all rows, or columns, are alike.",
        { SketchSize: < SmallestJudgedSketch } => $"A sketch of size below {SmallestJudgedSketch} is too far from the limit.",
        _ => null,
    };
}
