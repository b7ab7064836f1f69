using RidgeBench.Data;
using RidgeBench.Data.Npy;
using RidgeBench.Numerics;
using RidgeBench.Regression;
using RidgeBench.Regression.Distributed;
using RidgeBench.Regression.Problems;
using RidgeBench.Regression.Solving;
using RidgeBench.Regression.Streaming;

namespace RidgeBench.Cli.Fitting;

internal enum Placement { Memory, Stream, Mpi }

/// <summary>Decides where the rows of a file are while they are fitted.</summary>
internal static class Placements
{
    /// <summary>A larger matrix is streamed where the estimator allows it.</summary>
    private const double LargeBytes = 64 << 20;

    public static (IRidgeProblem Problem, Placement Placement) Place(
        DataFile file, Backend backend, Ranks ranks, RidgeOptions options, CrossValidationOptions? validation, Placement? wanted)
    {
        int p = file.Features.Count;
        var placement = wanted
            ?? (StreamedProblem.Supports(options) && StreamingPays(file, validation) ? Placement.Stream : Placement.Memory);
        if (placement == Placement.Memory)
        {
            // Refusing an impossible solve now spares reading the file.
            SolveShape.Of(options, (int)Math.Clamp(file.RowsAtMost, 1, int.MaxValue), p).RequireMemory();
            return (new LoadedProblem(backend, file.Load(), options), placement);
        }

        if (placement == Placement.Mpi && file is not NpyFile)
        {
            throw new NotSupportedException(
                "--mpi needs a .npy file, in which each rank can find its own rows. NumPy's save writes one.");
        }

        bool wide = options.Form == SystemForm.Smallest ? file.EstimatedRows < p : options.Form == SystemForm.Samples;
        if (placement == Placement.Mpi && ColumnSplitProblem.Supports(options) && (wide || options.Method == RidgeMethod.Dual))
        {
            var (first, count) = ranks.PartOf(p);
            return (new ColumnSplitProblem(backend, ranks, file.Load((int)first, (int)count), p, options), placement);
        }

        return StreamedProblem.Supports(options)
            ? (new StreamedProblem(backend, new RowStream(ranks, p, file.Blocks(ranks)), options), placement)
            : throw new NotSupportedException(placement == Placement.Mpi
                ? "--mpi works for exact ridge, and for primal, dual and full with --sketch gaussian or sparse."
                : "--stream works for exact ridge in p × p form, and for primal and full with --sketch gaussian or sparse.");
    }

    /// <summary>
    /// Whether X is large, and larger than the p × p matrices that stand in for it: a few, or one for each fold.
    /// </summary>
    private static bool StreamingPays(DataFile file, CrossValidationOptions? validation)
    {
        double width = file.Features.Count + 1;
        double matrices = validation is null or { Scheme: ValidationScheme.LeaveOneOut } ? 2 : validation.Folds + 2.0;
        double fewestRows = Math.Max(LargeBytes / sizeof(double) / width, matrices * width);

        // Only a file that looks small is counted, which is then quick.
        return file.EstimatedRows > fewestRows || file.RowsAtMost > fewestRows;
    }
}
