using System.Runtime.CompilerServices;
using RidgeBench.Numerics.Threading;

namespace RidgeBench.Numerics.Simd;

/// <summary>
/// G = UᵀU, in place in the upper triangle. Each step factors a diagonal block, solves for the rows of U beside it,
/// and subtracts their Gram product from what remains. The solve leaves those rows packed, ready for the product.
/// </summary>
internal static unsafe class Cholesky<TV>
    where TV : unmanaged, IVector<TV>
{
    private const int Unblocked = 8;

    /// <summary>False where G is not positive definite.</summary>
    public static bool Factor(Team team, Workspace workspace, Matrix g)
    {
        int block = BlockSize(g.Rows);
        using var scope = workspace.Open();
        var forDiagonal = workspace.Take(1, Panel<TV>.Length(block, block));
        var forRows = workspace.Take(1, Panel<TV>.Length(block, g.Rows));
        return Factor(team, g, forDiagonal, forRows);
    }

    /// <summary>Deep blocks make the product efficient, and shallow ones shorten the serial part.</summary>
    private static int BlockSize(int size) =>
        Math.Min(Blocks.RoundUp((int)(2.5 * Math.Sqrt(size)), Unblocked), Blocking<TV>.Depth);

    private static bool Factor(Team team, Matrix g, Matrix forDiagonal, Matrix forRows)
    {
        int block = g.Rows <= 48 ? Unblocked : BlockSize(g.Rows);
        while (g.Rows > Unblocked)
        {
            if (g.Rows <= block)
            {
                return Factor(Team.Solo, g, forDiagonal, forRows);
            }

            int rest = g.Rows - block;
            var diagonal = g.Block(0, block, 0, block);
            if (!Factor(Team.Solo, diagonal, forDiagonal, forRows))
            {
                return false;
            }

            var crew = team.ForExchange((double)rest * rest * block);
            var rows = Panel<TV>.In(forRows, 0, block);
            PanelSolve<TV>.Run(crew, diagonal, Panel<TV>.In(forDiagonal, 0, block), g.Block(0, block, block, rest), rows);
            g = g.Block(block, rest, block, rest);
            PanelUpdate<TV>.Run(crew, null, rows, g, -1);
        }

        fixed (double* corner = g)
        {
            return FactorUnblocked(corner, (nint)g.Stride, g.Rows);
        }
    }

    [MethodImpl(Hot.Loop)]
    private static bool FactorUnblocked(double* g, nint stride, int size)
    {
        for (int k = 0; k < size; k++)
        {
            double* row = g + k * stride;
            double pivot = row[k];
            if (!(pivot > 0))
            {
                return false;
            }

            // The next pivot waits for this update, so the square root stays out of it.
            double inverse = 1 / pivot, root = Math.Sqrt(pivot);
            for (int i = k + 1; i < size; i++)
            {
                double factor = row[i] * inverse;
                for (int j = i; j < size; j++)
                {
                    g[i * stride + j] -= factor * row[j];
                }

                row[i] = factor * root;
            }

            row[k] = root;
        }

        return true;
    }
}
