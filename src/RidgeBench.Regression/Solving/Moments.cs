using RidgeBench.Numerics;

namespace RidgeBench.Regression.Solving;

/// <summary>
/// All that exact ridge needs to know about a set of rows, in memory that does not grow with them: the means of
/// [X y], and the upper triangle of its centred Gram matrix. Sets merge without cancellation (Chan, Golub and LeVeque).
/// </summary>
internal sealed class Moments(Matrix means, Matrix gram)
{
    public Moments(int features)
        : this(Matrix.Zeros(1, features + 1), Matrix.Zeros(features + 1, features + 1))
    {
    }

    public long Count { get; set; }

    /// <summary>1 × (p + 1), with y last.</summary>
    public Matrix Means => means;

    public Matrix Gram => gram;

    public int Features => gram.Rows - 1;

    /// <summary>Moments of no rows, which live in the workspace until the caller's scope ends.</summary>
    public static Moments In(Workspace workspace, int features)
    {
        var moments = new Moments(workspace.Take(1, features + 1), workspace.Take(features + 1, features + 1));
        moments.Means.Clear();
        moments.Gram.Clear();
        return moments;
    }

    /// <summary>Adds a block of rows of [X y].</summary>
    public void Add(Backend backend, Matrix rows)
    {
        if (rows.Rows > 0)
        {
            using var scope = backend.Workspace.Open();
            var centred = Centring.Of(backend, rows, centre: true, standardize: false);
            backend.Gram(centred, gram, add: true);
            MergeMeans(centred.Shift.Row(0), rows.Rows);
        }
    }

    public void Add(Moments other)
    {
        if (other.Count > 0)
        {
            gram.Add(other.Gram);
            MergeMeans(other.Means.Row(0), other.Count);
        }
    }

    /// <summary>Null where the fit is ill-conditioned: it would need refinement, which needs the rows.</summary>
    public RidgeModel? TryFit(Backend backend, double lambda, RidgeOptions options)
    {
        var coefficients = Matrix.Zeros(Features, 1);
        Span<double> intercept = [0];
        var (solver, illConditioned) = Fit(backend, [lambda], options, coefficients, intercept);
        return illConditioned ? null : new RidgeModel(coefficients.AsSpan().ToArray(), intercept[0], lambda, solver);
    }

    /// <summary>Exact ridge for each λ, in the original units.</summary>
    public (string Solver, bool IsIllConditioned) Fit(
        Backend backend, ReadOnlySpan<double> lambdas, RidgeOptions options, Matrix coefficients, Span<double> intercepts)
    {
        int p = Features;
        using var scope = backend.Workspace.Open();
        var scales = Scales(backend.Workspace, options);
        var products = Products(backend.Workspace, options, scales);
        Factorization factors = Factorization.Of(
            backend, products.Block(0, p, 0, p), RidgeSolver.Penalties(RidgeMethod.Exact, Count, lambdas));
        factors.Solve(products.Block(0, p, p, 1), coefficients);
        Centring.ToOriginalUnits(
            means, scales, options.FitIntercept ? means.ColumnRange(p, 1) : default, coefficients, intercepts);
        return (factors.Name, factors.IsIllConditioned);
    }

    /// <summary>The row of 1/(standard deviation) for the features; empty without standardising.</summary>
    public Matrix Scales(Workspace workspace, RidgeOptions options)
    {
        var scales = workspace.Take(1, options.Standardize ? Features : 0);
        for (int j = 0; j < scales.Columns; j++)
        {
            scales[0, j] = gram[j, j];
        }

        Centring.SquaresToScales(scales.Row(0), Count);
        return scales;
    }

    /// <summary>The Gram matrix of [X y] as the estimator sees it: scaled, and centred only with an intercept.</summary>
    public Matrix Products(Workspace workspace, RidgeOptions options, Matrix scales)
    {
        var products = workspace.Take(gram.Rows, gram.Rows);
        gram.CopyTo(products);
        if (!options.FitIntercept)
        {
            products.AddOuterProduct(means.Row(0), Count);
        }

        if (!scales.IsEmpty)
        {
            products.RowRange(0, Features).ScaleRows(scales.Row(0));
            products.ColumnRange(0, Features).ScaleColumns(scales.Row(0));
        }

        return products;
    }

    /// <summary>The mean squared error on these rows of each column of coefficients: its spread, plus its mean squared.</summary>
    public double[] Errors(Backend backend, Matrix coefficients, ReadOnlySpan<double> intercepts)
    {
        using var scope = backend.Workspace.Open();
        Matrix weights = backend.Workspace.Take(gram.Rows, intercepts.Length);
        Matrix images = backend.Workspace.Take(gram.Rows, intercepts.Length);
        coefficients.CopyTo(weights.RowRange(0, Features));
        weights.Row(Features).Fill(-1);
        gram.MirrorUpper();
        backend.Multiply(gram, weights, images);

        double[] errors = new double[intercepts.Length];
        for (int j = 0; j < errors.Length; j++)
        {
            double squares = 0, mean = intercepts[j];
            for (int i = 0; i < gram.Rows; i++)
            {
                squares += weights[i, j] * images[i, j];
                mean += weights[i, j] * means[0, i];
            }

            errors[j] = Math.Max(0, squares) / Count + mean * mean;
        }

        return errors;
    }

    private void MergeMeans(ReadOnlySpan<double> otherMeans, long otherCount)
    {
        double share = (double)otherCount / (Count + otherCount);
        double[] gaps = new double[otherMeans.Length];
        for (int j = 0; j < gaps.Length; j++)
        {
            gaps[j] = otherMeans[j] - means[0, j];
            means[0, j] += share * gaps[j];
        }

        gram.AddOuterProduct(gaps, Count * share);
        Count += otherCount;
    }
}
