using System.Numerics.Tensors;

namespace RidgeBench.Regression.Validation;

/// <summary>The running mean and spread of an error for each λ (Welford). An observation is a row or a fold.</summary>
internal sealed class ErrorTally(double[] lambdas)
{
    private readonly double[] means = new double[lambdas.Length], squares = new double[lambdas.Length];
    private readonly double[] before = new double[lambdas.Length], after = new double[lambdas.Length];
    private long count;

    public void Add(ReadOnlySpan<double> errors)
    {
        count++;
        TensorPrimitives.Subtract(errors, means, before);
        TensorPrimitives.MultiplyAdd(before, 1.0 / count, means, means);
        TensorPrimitives.Subtract(errors, means, after);
        TensorPrimitives.MultiplyAdd(before, after, squares, squares);
    }

    /// <summary>Squares <paramref name="residuals"/> in place, and adds them.</summary>
    public void AddSquares(Span<double> residuals)
    {
        TensorPrimitives.Multiply(residuals, residuals, residuals);
        Add(residuals);
    }

    public LambdaScore[] Scores() =>
    [
        .. lambdas.Select((lambda, j) => double.IsFinite(means[j])
            ? new LambdaScore(lambda, means[j], count > 1 ? Math.Sqrt(squares[j] / (count - 1) / count) : 0)
            : new LambdaScore(lambda, double.NaN, double.NaN)),
    ];
}
