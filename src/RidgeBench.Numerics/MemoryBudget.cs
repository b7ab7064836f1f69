namespace RidgeBench.Numerics;

/// <summary>Refuses work that cannot fit in memory, before anything is allocated.</summary>
internal static class MemoryBudget
{
    /// <summary>Physical memory, or the container's or the runtime's limit where one is set.</summary>
    public static long AvailableBytes { get; } = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    /// <summary>Takes the size as a double, so that a product of dimensions cannot overflow on its way here.</summary>
    public static void Require(double bytes, string what)
    {
        if (bytes > AvailableBytes)
        {
            throw new InsufficientMemoryException(
                $"{what} needs {Describe(bytes)} of memory, and this machine has {Describe(AvailableBytes)}.");
        }
    }

    private static string Describe(double bytes) => FormattableString.Invariant($"{bytes / (1 << 30):#,0.0#} GiB");
}
