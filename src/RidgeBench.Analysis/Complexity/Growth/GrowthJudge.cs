using RidgeBench.Analysis.Pages;
using static System.FormattableString;

namespace RidgeBench.Analysis.Complexity;

/// <summary>What a sweep says of a claim. <c>Model</c> is absent where there were too few points to fit.</summary>
internal sealed record GrowthJudgement(
    Verdict Verdict, string Finding, IReadOnlyList<Exponent> Exponents, IReadOnlyList<string> Notes, BestModel? Model);

/// <summary>
/// Confirms a claim when every exponent is shown to be near the claimed one, and refutes it when one is shown to be
/// far.
/// </summary>
internal sealed class GrowthJudge
{
    private const double WidestTolerance = 0.25;
    private const double WorstScatter = 0.3;

    /// <summary>A term that outweighs the rest of the claim this many times cannot be hidden by a small coefficient.</summary>
    private const double Unmissable = 100;

    private readonly Claim claim;
    private readonly Sweep sweep;
    private readonly BestModel model;
    private readonly GrowthFit fit, asWritten;
    private readonly double share;
    private readonly GrowthFit? rival;
    private readonly List<string> refutations = [], doubts = [], notes = [], blurredLogs = [];

    private GrowthJudge(Claim claim, Sweep sweep)
    {
        (this.claim, this.sweep, model) = (claim, sweep, ModelSearch.Fit(claim, sweep));
        (fit, share, rival, asWritten) = model;
    }

    public static GrowthJudgement Judge(Claim claim, Sweep sweep) =>
        sweep.Points.Count > 0 && sweep.Variables.Any(variable => sweep.Levels(variable) >= Coverage.FewestLevels)
            ? new GrowthJudge(claim, sweep).Judge()
            : new GrowthJudgement(Verdict.Inconclusive, Coverage.TooFewSizes, [], [], null);

    private GrowthJudgement Judge()
    {
        doubts.AddRange(Coverage.Gaps(claim, sweep));
        CheckShare(wellCovered: doubts.Count == 0);
        CheckTerms();
        List<Exponent> exponents = [.. fit.Parts.OfType<Tilt>().Select(tilt => Exponent.Of(tilt, fit))];
        exponents.ForEach(CheckExponent);
        CheckResiduals();
        if (blurredLogs.Count > 0)
        {
            notes.Add($"The range is too narrow to tell {string.Join(", or ", blurredLogs)}.");
        }

        var (verdict, reasons) = refutations.Count > 0 ? (Verdict.Refuted, refutations)
            : doubts.Count > 0 ? (Verdict.Inconclusive, doubts)
            : (Verdict.Confirmed, [claim.Variables.Count == 0 ? "Time does not grow." : $"Time grows as {claim.Text}."]);
        return new GrowthJudgement(verdict, string.Join(' ', reasons.Distinct()), exponents, [.. notes.Distinct()], model);
    }

    private void CheckTerms()
    {
        var present = fit.Parts.OfType<Summand>().Where(summand => summand.Claimed).Select(summand => summand.Term).ToList();
        foreach (var term in claim.Leading.Except(present))
        {
            double lead = Math.Exp(sweep.Points.Max(point =>
                term.LogAt(point.Sizes) - present.Max(other => other.LogAt(point.Sizes))));
            var (list, text) = lead switch
            {
                >= Unmissable =>
                    (refutations, $"Time grows slower than claimed: the term {term} is absent where it should dominate."),
                > Coverage.NarrowestRange => (doubts, $"The term {term} does not show in the times."),
                _ => (notes, $"The sweep does not reach sizes at which the term {term} dominates."),
            };
            list.Add(text);
        }

        notes.AddRange(fit.Parts.Select(Allowance).OfType<string>().Select(allowance => $"Allowed for {allowance}."));
    }

    private string? Allowance(ModelPart part) => part switch
    {
        Summand { Claimed: false, Term.Factors: [] } => "a fixed overhead",
        Summand { Claimed: false } lower => $"a lower-order term, {lower.Term}",
        CacheStep step => Invariant($"a {Math.Exp(fit[step]):0.0#}-fold step ")
            + Invariant($"from {string.Join('*', sweep.Variables)} = {Format.Number(step.Footprint)} on"),
        _ => null,
    };

    private void CheckExponent(Exponent exponent)
    {
        string variable = exponent.Variable;
        double drift = Math.Log(Coverage.Drift) / Math.Log(sweep.Range(variable));
        var (low, high) = (exponent.Low - exponent.Claimed, exponent.High - exponent.Claimed);
        string figures = Invariant($"the exponent of {exponent.Label()} is {exponent}, against {exponent.Claimed:0.##}");

        // An overhead with a steeper exponent can imitate the slow climb out of a cache, so the times themselves must depart.
        bool departs = asWritten.LogResiduals.Maximum() - asWritten.LogResiduals.Minimum() > Math.Log(Coverage.Drift);
        if (departs && (low > drift || high < -drift))
        {
            refutations.Add($"Time grows {(low > 0 ? "faster" : "slower")} than claimed: {figures}.");
        }
        else if (Math.Max(-low, high) > Math.Min(drift, WidestTolerance))
        {
            doubts.Add($"The sweep cannot decide: {figures}.");
        }

        double log = sweep.LogAsPower(variable);
        if (exponent.Term is null && log <= drift && claim.Variables.Contains(variable))
        {
            CheckLog(variable, log, low, high);
        }
    }

    /// <summary>
    /// Here a log factor is within the drift allowed. It cannot refute, but times that look like one do not
    /// confirm.
    /// </summary>
    private void CheckLog(string variable, double log, double low, double high)
    {
        string pair = $"{variable} from {variable}*log({variable})", narrow = $"The range is too narrow to tell {pair}";
        double departure = (low + high) / 2;
        if (low > 0 && departure > log / 2)
        {
            doubts.Add($"{narrow}, and the times show either one more log or a cache effect.");
        }
        else if (high < 0 && departure < -log / 2 && claim.Leading.Any(term => term.OrderIn(variable).LogPower > 0))
        {
            doubts.Add($"{narrow}, and the times fit better without the log.");
        }
        else
        {
            blurredLogs.Add(pair);
        }
    }

    private void CheckResiduals()
    {
        double scatter = fit.LogResiduals.L2Norm() / Math.Sqrt(sweep.Points.Count);
        if (scatter > WorstScatter)
        {
            doubts.Add(Invariant($"The times lie {scatter:0%} from the best fit."));
        }

        if (rival?.Parts.OfType<Tilt>().FirstOrDefault(tilt => Math.Abs(rival[tilt]) > 1.5 * WidestTolerance) is { } other)
        {
            doubts.Add($"An exponent of {Exponent.Of(other, rival)} for {other.Variable} fits about as well as the claim does.");
        }
    }

    private void CheckShare(bool wellCovered)
    {
        if (share < ModelSearch.NegligibleShare && wellCovered)
        {
            refutations.Add("Time grows slower than claimed: overhead and lower-order terms alone explain it.");
        }
        else if (share < ModelSearch.LeadingShare)
        {
            doubts.Add(Invariant($"The claim explains only {share:0%} of the time at the largest sizes; measure larger ones."));
        }
    }
}
