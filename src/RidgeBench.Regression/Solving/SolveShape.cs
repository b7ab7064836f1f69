using RidgeBench.Numerics;
using RidgeBench.Regression.Sketches;

namespace RidgeBench.Regression.Solving;

/// <summary>The sizes of a solve. The estimator works on A, which is X or its sketch, <c>Rows</c> × <c>Columns</c>.</summary>
internal readonly record struct SolveShape(RidgeMethod Method, SketchSpec? Sketch, int Rows, int Columns, SystemForm Form)
{
    /// <summary>The order of the linear system.</summary>
    public int Order => Method == RidgeMethod.Marginal ? 0 : Form == SystemForm.Features ? Columns : Rows;

    /// <summary>The length of the sums that make its Gram matrix.</summary>
    public int Depth => Form == SystemForm.Features ? Rows : Columns;

    /// <summary>Whether a primal or dual sketch is solved at its own size, by Woodbury's identity.</summary>
    public bool UsesWoodbury =>
        (Method, Form) is (RidgeMethod.Primal, SystemForm.Samples) or (RidgeMethod.Dual, SystemForm.Features);

    public static SolveShape Of(RidgeOptions options, int n, int p, int? sketchSize = null)
    {
        if (!Enum.IsDefined(options.Method))
        {
            throw new ArgumentException($"There is no method {options.Method}.");
        }

        SketchSpec? sketch = options.IsSketched ? SketchSpec.For(options, n, p) : null;
        int? size = sketchSize ?? sketch?.Size;
        var (rows, columns) = options.Method == RidgeMethod.Dual ? (n, size ?? p) : (size ?? n, p);

        // A tie goes to the form as the paper writes it.
        bool features = options.Method == RidgeMethod.Dual ? columns < rows : columns <= rows;
        var form = options.Form != SystemForm.Smallest ? options.Form : features ? SystemForm.Features : SystemForm.Samples;
        return new SolveShape(options.Method, sketch, rows, columns, form);
    }

    /// <summary>The memory of the large scratch matrices: the sketch, the Gram matrix, and a stored Haar matrix.</summary>
    public double WorkingBytes()
    {
        double haar = Sketch is { Kind: SketchKind.Haar } spec ? (double)spec.Size * spec.Length : 0;
        return sizeof(double) * ((double)Order * Order + (Sketch is null ? 0 : (double)Rows * Columns) + haar);
    }

    public void RequireSolvable(ReadOnlySpan<double> lambdas)
    {
        if (UsesWoodbury && lambdas.Contains(0))
        {
            throw new ArgumentException(
                "A sketch this small leaves the system singular at λ = 0. Use a positive λ or a larger ratio.");
        }
    }

    /// <summary>Refuses a solve that would not fit in memory. The input is left out, as it may be a mapped file.</summary>
    public void RequireMemory() => MemoryBudget.Require(WorkingBytes(), "Solving this problem");
}
