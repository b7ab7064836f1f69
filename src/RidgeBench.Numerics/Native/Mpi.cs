using System.Runtime.InteropServices;

namespace RidgeBench.Numerics.Native;

/// <summary>
/// The shim in <c>native/mpi</c>. MPI starts once in a process, and only the thread that started it may call it.
/// </summary>
internal static unsafe class Mpi
{
    public static NativeDependency Shim { get; } = new(
        "The MPI shim",
        "RIDGEBENCH_MPI_SHIM",
        ["libridgebench_mpi" + (OperatingSystem.IsWindows() ? ".dll" : OperatingSystem.IsMacOS() ? ".dylib" : ".so")],
        ["ridgebench_mpi_start", "ridgebench_mpi_sum", "ridgebench_mpi_stop"],
        "Install MPI (on Debian, 'sudo apt-get install openmpi-bin libopenmpi-dev') and run './build.sh build' again");

    public static (int Rank, int Count) Start()
    {
        int rank, count;
        ((delegate* unmanaged<int*, int*, void>)Export("ridgebench_mpi_start"))(&rank, &count);
        return (rank, count);
    }

    public static void Sum(Span<double> values)
    {
        fixed (double* first = values)
        {
            ((delegate* unmanaged<double*, int, void>)Export("ridgebench_mpi_sum"))(first, values.Length);
        }
    }

    public static void Stop() => ((delegate* unmanaged<void>)Export("ridgebench_mpi_stop"))();

    private static nint Export(string name) => NativeLibrary.GetExport(Shim.Handle, name);
}
