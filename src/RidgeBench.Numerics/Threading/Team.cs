using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace RidgeBench.Numerics.Threading;

/// <summary>
/// A fixed set of threads for fork-join loops, led by one caller at a time. Kernels fork every few dozen
/// microseconds, which is too often for the thread pool, so idle workers spin briefly before they sleep.
/// The caller takes tasks too and never waits for a worker to wake.
/// </summary>
internal sealed class Team(int size) : IDisposable
{
    /// <summary>About 50 µs of work. Below that, handing data to a core on another chip costs more than it saves.</summary>
    private const double FlopsWorthSharing = 5e6;

    /// <summary>About 250 µs. An element that a core on another chip has written takes as long to read as 100 flops.</summary>
    private const double FlopsWorthAnExchange = 2.5e7;

    private static readonly long SpinTicks = Stopwatch.Frequency / 2000;

    private readonly SemaphoreSlim alarm = new(0);
    private Thread[]? workers;
    private IJob? job;
    private ExceptionDispatchInfo? failure;
    private int taskCount, unclaimed, unfinished, sleepers;
    private volatile bool disposed;

    /// <summary>Runs every task on the calling thread. It has no state, so tasks of another team may use it.</summary>
    public static Team Solo { get; } = new(1);

    public int Size => size;

    /// <summary>Checked at each fork.</summary>
    public CancellationToken Cancellation { get; set; }

    /// <summary>Shares work of any size, so that tests reach every way to split it, however the limits are tuned.</summary>
    public bool IsEager { get; set; }

    /// <summary>This team where the work pays for it, otherwise <see cref="Solo"/>.</summary>
    public Team For(double flops) => IsEager || flops >= FlopsWorthSharing ? this : Solo;

    /// <summary>The same for work in which, or after which, the cores read much of what the others have written.</summary>
    public Team ForExchange(double flops) => IsEager || flops >= FlopsWorthAnExchange ? this : Solo;

    /// <summary>As <see cref="For"/>, for work that waits on memory, where an element takes as long as many flops.</summary>
    public Team ForElements(double elements) => For(elements * 16);

    public void Run<TJob>(int tasks, in TJob work)
        where TJob : struct, IJob
    {
        Cancellation.ThrowIfCancellationRequested();
        if (size == 1 || tasks <= 1)
        {
            var local = work;
            for (int task = 0; task < tasks; task++)
            {
                local.Run(task, 0);
            }

            return;
        }

        var box = Box<TJob>.OfThisThread;
        box.Job = work;
        ForkAndJoin(box, tasks);
        box.Job = default;
        Interlocked.Exchange(ref failure, null)?.Throw();
    }

    public void Dispose()
    {
        disposed = true;
        alarm.Release(size);
        Array.ForEach(workers ?? [], worker => worker.Join());
        workers = [];
    }

    private void ForkAndJoin(IJob work, int tasks)
    {
        workers ??= [.. Enumerable.Range(1, size - 1).Select(StartWorker)];
        (job, taskCount, unfinished) = (work, tasks, tasks);
        Interlocked.Exchange(ref unclaimed, tasks);
        if (Interlocked.Exchange(ref sleepers, 0) is > 0 and int asleep)
        {
            alarm.Release(asleep);
        }

        RunTasks(0);
        for (int spins = 0; Volatile.Read(ref unfinished) > 0; spins++)
        {
            Pause(spins);
        }
    }

    private void RunTasks(int worker)
    {
        while (Volatile.Read(ref unclaimed) is > 0 and int left)
        {
            if (Interlocked.CompareExchange(ref unclaimed, left - 1, left) != left)
            {
                continue;
            }

            // A claimed task holds the join open, so the job cannot change from here on.
            try
            {
                job!.Run(taskCount - left, worker);
            }
            catch (Exception error)
            {
                failure = ExceptionDispatchInfo.Capture(error);
            }

            Interlocked.Decrement(ref unfinished);
        }
    }

    private Thread StartWorker(int worker)
    {
        var thread = new Thread(() => Serve(worker)) { IsBackground = true, Name = "RidgeBench worker" };
        thread.Start();
        return thread;
    }

    private void Serve(int worker)
    {
        while (!disposed)
        {
            RunTasks(worker);
            long bedtime = Stopwatch.GetTimestamp() + SpinTicks;
            for (int spins = 0; IsIdle() && Stopwatch.GetTimestamp() < bedtime; spins++)
            {
                Pause(spins);
            }

            if (IsIdle())
            {
                // Look again after signing up: a fork in between has not seen this sleeper.
                Interlocked.Increment(ref sleepers);
                if (IsIdle())
                {
                    alarm.Wait();
                }
            }
        }
    }

    private bool IsIdle() => Volatile.Read(ref unclaimed) == 0 && !disposed;

    /// <summary>Yields now and then, in case the awaited thread needs this core.</summary>
    private static void Pause(int spins)
    {
        if (spins % 256 == 255)
        {
            Thread.Yield();
        }
        else
        {
            Thread.SpinWait(1);
        }
    }

    private sealed class Box<TJob> : IJob
        where TJob : struct, IJob
    {
        [ThreadStatic]
        private static Box<TJob>? cached;

        public TJob Job;

        public static Box<TJob> OfThisThread => cached ??= new Box<TJob>();

        public void Run(int task, int worker) => Job.Run(task, worker);
    }
}
