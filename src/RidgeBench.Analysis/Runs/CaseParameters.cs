namespace RidgeBench.Analysis.Runs;

/// <summary>What a case varies, besides its operation and back end.</summary>
internal sealed record CaseParameters
{
    /// <summary>Rows of the input; the length for hadamard, normal and interop, where p is 1.</summary>
    public required int N { get; init; }

    public required int P { get; init; }

    public required int Threads { get; init; }

    /// <summary>
    /// The estimator of a solve, loo or kfold for cv, left or right for a sketch, the route of an interop call.
    /// </summary>
    public string? Method { get; init; }

    public string? Sketch { get; init; }

    public double? Ratio { get; init; }

    /// <summary>The system that a solve is made to form, features (p × p) or samples (n × n); absent for the smallest.</summary>
    public string? Form { get; init; }

    /// <summary>The size of a cv case's grid, where it is not the usual 50.</summary>
    public int? Lambdas { get; init; }

    /// <summary>The MPI processes that share the fit. <see cref="Threads"/> is then the count in each.</summary>
    public int? Ranks { get; init; }

    /// <summary>With ranks: strong where the size is fixed, weak where it grows with them.</summary>
    public string? Scaling { get; init; }

    /// <summary>The name of the data file; absent for a synthetic problem.</summary>
    public string? Data { get; init; }
}
