using RidgeBench.Analysis.Complexity;
using RidgeBench.Analysis.Pages;

namespace RidgeBench.Analysis.Reports.Topics;

/// <summary>The verdicts on the paper's cost claims, which only a run that holds a sweep can give.</summary>
internal static class ComplexityVerdicts
{
    public static Topic Of(MeasuredRun run) => ComplexitySection.Of(run.File) is { } section
        ? new(section.Title, [$"Complexity claims: {ComplexitySection.Tally(PaperClaims.Judge(run.File))}."], section.Blocks)
        : new("Complexity", [], [new Paragraph("This run holds no sweep. 'ridgebench complexity' times one and judges it.")]);
}
