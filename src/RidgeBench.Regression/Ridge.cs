using RidgeBench.Numerics;
using RidgeBench.Regression.Solving;
using RidgeBench.Regression.Validation;

namespace RidgeBench.Regression;

/// <summary>Exact and sketched ridge regression: the β that minimises ‖y − Xβ‖²/n + λ‖β‖². Calls may run side by side.</summary>
public static class Ridge
{
    /// <summary>Fits at a given λ. Where λ is 0 and many fits are equally good, it returns the one of least norm.</summary>
    /// <exception cref="ArgumentException">The shapes do not match, a value is not finite, or an option is out of
    /// range.</exception>
    /// <exception cref="DllNotFoundException">The back end or the sketch needs a library that cannot be loaded.</exception>
    /// <exception cref="InsufficientMemoryException">The problem would not fit in memory.</exception>
    public static RidgeModel Fit(
        FeatureMatrix x, ReadOnlySpan<double> y, double lambda, RidgeOptions? options = null,
        CancellationToken cancellationToken = default) =>
        Run(x, y, options, (solver, rows, targets, settings) => solver.Fit(rows, targets, lambda, settings), cancellationToken);

    /// <summary>Chooses λ by cross-validation, and fits at it. It throws what <see cref="Fit"/> throws.</summary>
    public static CrossValidationResult CrossValidate(
        FeatureMatrix x,
        ReadOnlySpan<double> y,
        CrossValidationOptions? validation = null,
        RidgeOptions? options = null,
        CancellationToken cancellationToken = default) =>
        Run(x, y, options, (solver, rows, targets, settings) =>
            CrossValidator.Run(solver, rows, targets, validation ?? new(), settings), cancellationToken);

    private static TResult Run<TResult>(
        FeatureMatrix x, ReadOnlySpan<double> y, RidgeOptions? options,
        Func<RidgeSolver, Matrix, Matrix, RidgeOptions, TResult> work, CancellationToken token)
    {
        token.ThrowIfCancellationRequested();
        options ??= new RidgeOptions();
        using var backend = options.CreateBackend();
        backend.Team.Cancellation = token;
        var targets = Matrix.From(y, y.Length, 1);
        return x.Use(rows => work(new RidgeSolver(backend), rows, targets, options));
    }
}
