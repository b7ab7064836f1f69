using RidgeBench.Benchmarks.Cases;
using RidgeBench.Numerics;
using RidgeBench.Regression;
using RidgeBench.Regression.Solving;
using RidgeBench.Regression.Validation;

namespace RidgeBench.Benchmarks.Checks;

/// <summary>The validation error of one λ, found without an eigendecomposition and on another back end.</summary>
internal static class ValidationCheck
{
    public static double Error(Input input, RidgeOptions options, CrossValidationOptions validation, double lambda)
    {
        using var backend = Backends.Create(options.Backend == "tensors" ? "scalar" : "tensors");
        return validation.Scheme == ValidationScheme.LeaveOneOut
            ? LeaveOneOut(backend, input, options, lambda)
            : KFold(new RidgeSolver(backend), input, options, validation.Folds, lambda);
    }

    private static double KFold(RidgeSolver solver, Input input, RidgeOptions options, int folds, double lambda)
    {
        var assignment = new FoldAssignment(folds, options.Seed);
        int[] rows = [.. Enumerable.Range(0, input.X.Rows)];
        return Enumerable.Range(0, folds).Average(fold =>
        {
            int[] training = [.. rows.Where(i => assignment.FoldOf(i) != fold)];
            Matrix x = Matrix.Zeros(training.Length, input.X.Columns), y = Matrix.Zeros(training.Length, 1);
            for (int k = 0; k < training.Length; k++)
            {
                input.X.Row(training[k]).CopyTo(x.Row(k));
                y[k, 0] = input.Y[training[k], 0];
            }

            var model = solver.Fit(x, y, lambda, options);
            return rows.Except(training).Average(i => Math.Pow(input.Y[i, 0] - model.Predict(input.X.Row(i)), 2));
        });
    }

    /// <summary>With U the Cholesky factor of the smaller system, Sᵢᵢ − 1/n is ‖U⁻ᵀxᵢ‖² for p &lt; n, and else 1 − μ‖U⁻ᵀeᵢ‖².</summary>
    private static double LeaveOneOut(Backend backend, Input input, RidgeOptions options, double lambda)
    {
        var x = Reference.Centred(input.X, options.Standardize);
        int n = x.Rows, order = Math.Min(n, x.Columns);
        bool tall = order < n;
        Matrix u = Matrix.Zeros(order, order), whitened = Matrix.Identity(order);
        backend.Gram(tall ? x : x.T, u);
        u.AddToDiagonal(n * lambda);
        backend.Cholesky(u);
        backend.SolveLower(u, whitened);

        var model = new RidgeSolver(backend).Fit(input.X, input.Y, lambda, options);
        Matrix images = Matrix.Zeros(n, order);
        backend.Multiply(tall ? x : Matrix.Identity(n), whitened.T, images);
        return Enumerable.Range(0, n).Average(i =>
        {
            double square = Reference.Dot(images.Row(i), images.Row(i));
            double slack = (tall ? 1 - square : n * lambda * square) - 1.0 / n;
            return Math.Pow((input.Y[i, 0] - model.Predict(input.X.Row(i))) / slack, 2);
        });
    }
}
