using System.Numerics.Tensors;
using RidgeBench.Numerics;

namespace RidgeBench.Regression.Solving;

/// <summary>
/// G⁺, for a system that Cholesky cannot be trusted with. The rank is read from DGD, which has a unit diagonal, so
/// the columns' units do not affect it. That gives some generalised inverse G⁻; with P the projector on the null
/// space of G, (I − P)G⁻(I − P) is the pseudo-inverse, whose solutions have the least norm in the original units.
/// </summary>
internal sealed class PseudoInverse : Factorization
{
    private readonly Backend backend;
    private readonly Matrix nullSpace, range;

    /// <summary>Overwrites <paramref name="g"/>.</summary>
    public PseudoInverse(Backend backend, Matrix g)
    {
        this.backend = backend;
        double[] scales = [.. Enumerable.Range(0, g.Rows).Select(i => g[i, i] > 0 ? 1 / Math.Sqrt(g[i, i]) : 1)];
        g.ScaleRows(scales);
        g.ScaleColumns(scales);
        var eigen = Eigensystem.Of(backend, g);
        int nullity = eigen.Nullity;
        (nullSpace, range) = (g.RowRange(0, nullity), g.RowRange(nullity, g.Rows - nullity));

        DropRounding(nullSpace);
        g.ScaleColumns(scales);
        Orthonormalize(nullSpace);
        range.ScaleRows([.. eigen.Values.Skip(nullity).Select(value => 1 / Math.Sqrt(value))]);
    }

    public override string Name => nullSpace.Rows > 0 ? "minimum-norm" : "eigen";

    public override bool IsIllConditioned => true;

    public override void Solve(Matrix b, Matrix result)
    {
        using var scope = backend.Workspace.Open();
        var coordinates = backend.Workspace.Take(range.Rows, b.Columns);
        b.CopyTo(result);
        RemoveNullPart(result);
        backend.Multiply(range, result, coordinates);
        backend.Multiply(range.T, coordinates, result);
        RemoveNullPart(result);
    }

    /// <summary>Rounding in the entry of a column with tiny units would be magnified when the scaling is undone.</summary>
    private static void DropRounding(Matrix unitVectors)
    {
        for (int i = 0; i < unitVectors.Rows; i++)
        {
            foreach (ref double entry in unitVectors.Row(i))
            {
                entry = Math.Abs(entry) > 64 * Eigensystem.Epsilon ? entry : 0;
            }
        }
    }

    /// <summary>Gram–Schmidt, twice, because the rows may be far from orthogonal.</summary>
    private static void Orthonormalize(Matrix rows)
    {
        for (int i = 0; i < rows.Rows; i++)
        {
            var row = rows.Row(i);
            for (int step = 0; step < 2 * i; step++)
            {
                var earlier = rows.Row(step % i);
                TensorPrimitives.MultiplyAdd(earlier, -TensorPrimitives.Dot<double>(earlier, row), row, row);
            }

            TensorPrimitives.Divide(row, TensorPrimitives.Norm<double>(row), row);
        }
    }

    private void RemoveNullPart(Matrix x)
    {
        using var scope = backend.Workspace.Open();
        var part = backend.Workspace.Take(nullSpace.Rows, x.Columns);
        backend.Multiply(nullSpace, x, part);
        backend.Multiply(nullSpace.T, part, x, -1, add: true);
    }
}
