using static RidgeBench.Regression.FlopCounts;

namespace RidgeBench.Regression.Validation;

/// <summary>The flops of validating exact ridge with an intercept over a grid, the final fit included.</summary>
internal static class ValidationFlops
{
    /// <summary>
    /// Nominal, because the work depends on the matrix: 4/3 for the reduction to tridiagonal form, at most 4/3 for
    /// divide and conquer, and 2 for transforming back.
    /// </summary>
    public static double Eigen(double order) => 14.0 / 3 * order * order * order;

    public static double LeaveOneOut(int n, int p, int lambdas)
    {
        double scoring = p < n - 1
            ? Gram(p, n) + Product(p, 1, n) + Eigen(p) + Product(p, 1, p) + Product(n, p, p) + 2 * Product(n, lambdas, p)
            : Gram(n, p) + Eigen(n) + Product(n, 1, n) + 2 * Product(n, lambdas, n);
        return Product(p + 1, 1, n) + scoring + Fit(new RidgeOptions(), n, p).Total;
    }

    /// <summary>Folds count as equal in size; they differ by at most a row.</summary>
    public static double KFold(int n, int p, int lambdas, int folds)
    {
        double Grid(double order) => Eigen(order) + Product(order, 1 + lambdas, order);

        if (MomentFolds.Suit(new RidgeOptions(), n, p, folds))
        {
            return Product(p + 1, 1, n) + Gram(p + 1, n) + folds * (Grid(p) + Product(p + 1, lambdas, p + 1))
                + Cholesky(p) + 2 * Substitution(p, 1);
        }

        double training = n - (double)n / folds;
        double path = p <= training
            ? Gram(p, training) + Grid(p) + Product(p, 1, training)
            : Gram(training, p) + Grid(training) + Product(p, lambdas, training);
        return folds * (Product(p + 1, 1, training) + path) + Product(n, lambdas, p) + Fit(new RidgeOptions(), n, p).Total;
    }
}
