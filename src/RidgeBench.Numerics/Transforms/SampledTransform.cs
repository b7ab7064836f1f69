using System.Numerics.Tensors;
using RidgeBench.Numerics.Threading;

namespace RidgeBench.Numerics.Transforms;

/// <summary>Carries out a <see cref="SamplingPlan"/> one contiguous vector at a time, with a back end's own transform.</summary>
internal static class SampledTransform
{
    /// <summary>Columns are gathered a cache line's worth at a time.</summary>
    private const int Strip = 8;

    public static void OfRows(Backend backend, in SamplingPlan plan, in Operand x, Matrix result)
    {
        var team = TeamFor(backend, plan, x);
        using var scope = backend.Workspace.Open();
        int tasks = Math.Min(x.Rows, 8 * team.Size);
        team.Run(tasks, new Rows(backend, plan, x, result, backend.Workspace.TakePerWorker(team.Size, plan.Length), tasks));
    }

    public static void OfColumns(Backend backend, in SamplingPlan plan, in Operand x, Matrix result)
    {
        if (plan.Mixer == Mixer.None)
        {
            var crew = backend.Team.ForElements(result.Count);
            crew.Run(crew.Size, new PickRows(plan, x, result, crew.Size));
            return;
        }

        var team = TeamFor(backend, plan, x);
        using var scope = backend.Workspace.Open();

        // The extra cache line keeps the vectors of a strip out of each other's cache sets.
        var scratch = backend.Workspace.TakePerWorker(team.Size * Strip, plan.Length + 8).ColumnRange(0, plan.Length);
        team.Run(Blocks.Count(x.Columns, Strip), new Columns(backend, plan, x, result, scratch));
    }

    /// <summary>A cosine transform takes several times as long as a Hadamard transform.</summary>
    private static Team TeamFor(Backend backend, in SamplingPlan plan, in Operand x) =>
        backend.Team.ForExchange((plan.Mixer == Mixer.Cosine ? 256.0 : 64.0) * x.Source.Count);

    private static void Mix(Backend backend, in SamplingPlan plan, Span<double> vector)
    {
        for (int round = 0; round < plan.Signs.Rows; round++)
        {
            var part = round == 0 ? vector[..plan.Span] : vector[^plan.Span..];
            TensorPrimitives.Multiply(part, plan.Signs.Row(round), part);
            if (plan.Mixer == Mixer.Hadamard)
            {
                backend.HadamardInPlace(part);
            }
            else
            {
                backend.CosineInPlace(part);
            }
        }
    }

    private readonly struct Rows(Backend backend, SamplingPlan plan, Operand x, Matrix result, Matrix scratch, int tasks) : IJob
    {
        public void Run(int task, int worker)
        {
            var (first, count) = Blocks.Part(task, tasks, x.Rows);
            var vector = scratch.Row(worker);
            var picks = plan.Picks;
            double gain = plan.Gain;
            for (int i = first; i < first + count; i++)
            {
                x.ReadSourceRow(i, vector);
                Mix(backend, plan, vector);
                var kept = result.Row(i);
                for (int k = 0; k < picks.Length; k++)
                {
                    kept[k] = gain * vector[picks[k]];
                }
            }
        }
    }

    private readonly struct Columns(Backend backend, SamplingPlan plan, Operand x, Matrix result, Matrix scratch) : IJob
    {
        public void Run(int task, int worker)
        {
            var (first, count) = Blocks.At(task, Strip, x.Columns);
            var strip = x.ColumnRange(first, count);
            var vectors = scratch.RowRange(worker * Strip, count);
            Span<double> line = stackalloc double[count];
            for (int i = 0; i < x.Rows; i++)
            {
                strip.ReadSourceRow(i, line);
                for (int j = 0; j < count; j++)
                {
                    vectors[j, i] = line[j];
                }
            }

            for (int j = 0; j < count; j++)
            {
                Mix(backend, plan, vectors.Row(j));
            }

            var picks = plan.Picks;
            for (int k = 0; k < picks.Length; k++)
            {
                for (int j = 0; j < count; j++)
                {
                    result[k, first + j] = plan.Gain * vectors[j, picks[k]];
                }
            }
        }
    }

    private readonly struct PickRows(SamplingPlan plan, Operand x, Matrix result, int tasks) : IJob
    {
        public void Run(int task, int worker)
        {
            var (first, count) = Blocks.Part(task, tasks, plan.Size);
            for (int k = first; k < first + count; k++)
            {
                x.ReadSourceRow(plan.Picks[k], result.Row(k));
                TensorPrimitives.Multiply(result.Row(k), plan.Gain, result.Row(k));
            }
        }
    }
}
