using RidgeBench.Analysis.Pages;
using RidgeBench.Analysis.Runs;
using RidgeBench.Analysis.Timings;

namespace RidgeBench.Analysis.Complexity;

/// <summary>Judges a user's claim on each sweep of a timing file.</summary>
internal static class FileClaims
{
    /// <summary>One result for each benchmark that has the claim's parameters, and each setting of its other ones.</summary>
    public static List<ClaimResult> Judge(Claim claim, IReadOnlyList<TimedCase> cases)
    {
        var families = cases.GroupBy(timed => timed.Family)
            .SelectMany(family => family.GroupBy(timed => string.Join(' ', timed.Parameters.Keys)))
            .Select(family => family.ToList())
            .Where(family => family[0].Parameters.Count > 0 && claim.Variables.All(family[0].Parameters.ContainsKey)).ToList();
        if (families.Count == 0)
        {
            var names = cases.SelectMany(timed => timed.Parameters.Keys).Distinct(StringComparer.OrdinalIgnoreCase).ToList();
            throw new ArgumentException(names.Count == 0
                ? "No benchmark in the file has a numeric parameter, so there is no sweep to judge."
                : $"No benchmark in the file has every parameter of the claim: {Format.List(claim.Variables)}. "
                    + $"The file's parameters are {Format.List(names)}.");
        }

        return [.. families.SelectMany(family => JudgeFamily(claim, family))];
    }

    private static IEnumerable<ClaimResult> JudgeFamily(Claim given, List<TimedCase> family)
    {
        var names = family[0].Parameters.Keys.ToList();
        var claim = given.Respelt(variable => names.First(name => name.Equals(variable, StringComparison.OrdinalIgnoreCase)));

        // A tight bound also says that time does not grow with the sizes that it leaves out. Other parameters are settings.
        var others = names.Except(claim.Variables).Where(name => Varies(family, name, claim.Variables)).ToList();
        var sizes = others.Where(name => IsSize(name, [.. family.Select(timed => timed.Parameters[name]).Distinct()])).ToList();
        return family
            .GroupBy(timed => GrowthResult.Describe(timed.Parameters.IntersectBy(others.Except(sizes), setting => setting.Key)))
            .Select(sweep =>
                JudgeSweep($"{family[0].Family} {sweep.Key}".Trim(), claim, [.. claim.Variables, .. sizes], [.. sweep]));
    }

    private static ClaimResult JudgeSweep(string name, Claim claim, List<string> variables, List<TimedCase> cases)
    {
        var usable = cases.Where(timed => timed.MedianNs > 0 && variables.All(size => timed.Parameters[size] > 0)).ToList();
        var sweep = new Sweep([.. usable.Select(timed =>
            new Observation(variables.ToDictionary(size => size, size => timed.Parameters[size]), timed.MedianNs!.Value))]);
        var result = GrowthResult.Of(name, claim.Text, claim, sweep, [.. usable.Select(timed => timed.Flops)]);
        var leftOut = cases.Except(usable).Select(timed => $"Left out {timed.Id}: " + timed.Status switch
        {
            CaseStatus.Ok => "its time or a size is not positive.",
            CaseStatus.Failed => "it failed.",
            _ => "it was skipped.",
        });
        return result with { Notes = [.. leftOut, .. result.Notes] };
    }

    /// <summary>Whether the parameter changes while the claim's own stay the same.</summary>
    private static bool Varies(List<TimedCase> family, string name, IReadOnlyList<string> claimed) => family
        .GroupBy(timed => GrowthResult.Describe(timed.Parameters.IntersectBy(claimed, size => size.Key)))
        .Any(same => same.DistinctBy(timed => timed.Parameters[name]).Count() > 1);

    private static bool IsSize(string name, double[] values) =>
        !name.Contains("thread", StringComparison.OrdinalIgnoreCase)
        && values.Length >= Coverage.FewestLevels && values.Min() > 0
        && values.Max() >= Coverage.NarrowestRange * values.Min();
}
