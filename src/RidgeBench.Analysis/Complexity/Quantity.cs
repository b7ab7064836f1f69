using RidgeBench.Analysis.Pages;
using RidgeBench.Analysis.Runs;

namespace RidgeBench.Analysis.Complexity;

/// <summary>A measured figure with its 95% interval, and what the flop counts, or for a risk the theory, make of it.</summary>
internal sealed record Quantity(string Name, double Estimate, double Low, double High, double? Counted)
{
    /// <summary>
    /// A refutation must clear the limit by this factor, so that a figure on the limit cannot get both verdicts.
    /// </summary>
    private const double Clearance = 1.1;

    public static Quantity TimeRatio(string name, CaseResult candidate, CaseResult baseline)
    {
        var (ratio, low, high) = TypicalTime.Ratio(candidate, baseline);
        double? counted = candidate.Flops > 0 && baseline.Flops > 0 ? candidate.Flops / baseline.Flops : null;
        return new Quantity(name, ratio, low, high, counted);
    }

    /// <summary>The verdict on the claim that the figure lies between the limits.</summary>
    public Verdict Between(double least, double most) =>
        Low >= least && High <= most ? Verdict.Confirmed
        : Low > most * Clearance || High < least / Clearance ? Verdict.Refuted
        : Verdict.Inconclusive;

    /// <summary>The verdict on several claims at once.</summary>
    public static Verdict All(params IReadOnlyCollection<Verdict> verdicts) =>
        verdicts.Contains(Verdict.Refuted) ? Verdict.Refuted
        : verdicts.Count == 0 || verdicts.Contains(Verdict.Inconclusive) ? Verdict.Inconclusive
        : Verdict.Confirmed;

    public override string ToString() => $"{Format.Number(Estimate)} ({Format.Number(Low)} to {Format.Number(High)})";
}
