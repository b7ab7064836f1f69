using System.Runtime.InteropServices;

namespace RidgeBench.Numerics.Native;

/// <summary>
/// Asks Linux for huge pages under large matrices, as NumPy does. Walking down a column otherwise misses the TLB at each
/// row.
/// </summary>
internal static partial class HugePages
{
    private const nuint Size = 2 << 20;
    private const int MadviseHugePage = 14;

    public static void Request(nuint start, nuint bytes)
    {
        if (OperatingSystem.IsLinux() && bytes >= Size)
        {
            // It is only advice, and a kernel without huge pages may decline it.
            const nuint LargestBasePage = 64 << 10;
            nuint first = (start + LargestBasePage - 1) & ~(LargestBasePage - 1);
            _ = Advise(first, (start + bytes - first) & ~(LargestBasePage - 1), MadviseHugePage);
        }
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(nuint address, nuint bytes, int advice);
}
