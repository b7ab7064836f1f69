using System.Numerics.Tensors;

namespace RidgeBench.Regression.Tests;

/// <summary>Ranks that are threads of this process, so that many distributed fits can be tested quickly.</summary>
internal sealed class ThreadRanks(int index, double[][] slots, Barrier barrier) : Ranks(index, slots.Length)
{
    public static T[] Run<T>(int count, Func<Ranks, Backend, T> work)
    {
        using var barrier = new Barrier(count);
        double[][] slots = new double[count][];
        var tasks = Enumerable.Range(0, count).Select(index => Task.Factory.StartNew(
            () =>
            {
                using var backend = Backends.Create(threads: 1);
                return work(new ThreadRanks(index, slots, barrier), backend);
            },
            TaskCreationOptions.LongRunning));
        return Task.WhenAll(tasks).GetAwaiter().GetResult();
    }

    public override void Sum(Span<double> values)
    {
        slots[Index] = values.ToArray();
        Meet();
        values.Clear();
        foreach (double[] slot in slots)
        {
            TensorPrimitives.Add(values, slot, values);
        }

        Meet();
    }

    private void Meet() => Assert.True(barrier.SignalAndWait(TimeSpan.FromSeconds(30)), "The ranks are out of step.");
}
