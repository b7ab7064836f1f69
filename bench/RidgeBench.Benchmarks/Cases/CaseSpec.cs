using System.Globalization;
using System.Text.Json.Serialization;
using RidgeBench.Analysis.Runs;

namespace RidgeBench.Benchmarks.Cases;

/// <summary>A case that is yet to be measured. One with a <c>Skip</c> reason is only listed.</summary>
internal sealed record CaseSpec(string Operation, string Backend, CaseParameters Parameters, string? Skip = null)
{
    /// <summary>The id without the back end and the threads: what a ratio between back ends holds fixed.</summary>
    [JsonIgnore]
    public string Problem => string.Join('/', new[]
    {
        Operation, Parameters.Scaling, Parameters.Method, Parameters.Sketch,
        Parameters.Ratio?.ToString(CultureInfo.InvariantCulture),
        Parameters.Form, Parameters.Lambdas is { } count ? $"grid{count}" : null, Parameters.Data,
        $"{Parameters.N}x{Parameters.P}",
    }.OfType<string>());

    [JsonIgnore]
    public string Id => $"{Problem}/{Backend}/{(Parameters.Ranks is { } ranks ? $"r{ranks}/" : "")}t{Parameters.Threads}";

    /// <summary>The name under which an enum's member stands in ids and run files.</summary>
    public static string NameOf<T>(T value)
        where T : struct, Enum => value.ToString().ToLowerInvariant();

    public static T Parse<T>(string? name, T otherwise = default)
        where T : struct, Enum => name is null ? otherwise : Enum.Parse<T>(name, ignoreCase: true);

    public CaseResult Result(CaseStatus status, string? reason = null) =>
        new() { Id = Id, Operation = Operation, Backend = Backend, Parameters = Parameters, Status = status, Reason = reason };
}
