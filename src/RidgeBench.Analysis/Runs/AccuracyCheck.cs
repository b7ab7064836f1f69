namespace RidgeBench.Analysis.Runs;

/// <summary>A bias or variance that a solver showed, beside what theory predicts.</summary>
internal sealed record AccuracyCheck
{
    public required string Name { get; init; }

    public required double Predicted { get; init; }

    public required double Measured { get; init; }

    /// <summary>The largest |measured − predicted| that passes.</summary>
    public required double Tolerance { get; init; }

    public required bool Passed { get; init; }

    /// <summary>Why the theory does not cover this case, where it does not. Such a check is shown and not judged.</summary>
    public string? OutsideTheory { get; init; }
}
