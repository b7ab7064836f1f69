using System.Runtime.InteropServices;

namespace RidgeBench.Numerics.Native;

/// <summary>The native libraries, under their names on Linux, macOS and Windows.</summary>
internal static class NativeLibraries
{
    /// <summary>The names that imports use. The resolver maps them to the loaded libraries.</summary>
    public const string OpenBlasImport = "ridgebench-openblas", FftwImport = "ridgebench-fftw";

    static NativeLibraries() => NativeLibrary.SetDllImportResolver(typeof(NativeLibraries).Assembly, (name, _, _) => name switch
    {
        OpenBlasImport => OpenBlas!.Handle,
        FftwImport => Fftw!.Handle,
        _ => 0,
    });

    public static NativeDependency OpenBlas { get; } = new(
        "OpenBLAS",
        "RIDGEBENCH_OPENBLAS",
        ByPlatform<string[]>(
            ["libopenblas.so.0", "libopenblas.so"],
            ["libopenblas.dylib", "/opt/homebrew/opt/openblas/lib/libopenblas.dylib",
                "/usr/local/opt/openblas/lib/libopenblas.dylib"],
            ["libopenblas.dll", "openblas.dll"]),
        ["cblas_dsyrk", "cblas_dgemm", "cblas_dgemv", "cblas_dtrsm", "cblas_ddot", "dpotrf_", "dpotrs_", "dsyevd_"],
        ByPlatform("Install it with 'sudo apt-get install libopenblas-dev'", "Install it with 'brew install openblas'",
            "Put libopenblas.dll from an OpenBLAS release on PATH"),
        OpenBlasRuntime.RejectWideIntegers);

    public static NativeDependency Fftw { get; } = new(
        "FFTW",
        "RIDGEBENCH_FFTW",
        ByPlatform<string[]>(
            ["libfftw3.so.3", "libfftw3.so"],
            ["libfftw3.dylib", "/opt/homebrew/lib/libfftw3.dylib", "/usr/local/lib/libfftw3.dylib"],
            ["libfftw3-3.dll", "fftw3.dll"]),
        ["fftw_plan_r2r", "fftw_execute_r2r", "fftw_destroy_plan"],
        ByPlatform("Install it with 'sudo apt-get install libfftw3-dev'", "Install it with 'brew install fftw'",
            "Put libfftw3-3.dll from an FFTW release on PATH"));

    public static NativeDependency MathNetShim { get; } = new(
        "The Math.NET shim",
        "RIDGEBENCH_MATHNET_SHIM",
        ["libMathNetNumericsOpenBLAS" + ByPlatform(".so", ".dylib", ".dll")],
        ["ridgebench_bind"],
        "Build it with './build.sh build', which needs CMake and a C compiler");

    private static T ByPlatform<T>(T linux, T macOs, T windows) =>
        OperatingSystem.IsWindows() ? windows : OperatingSystem.IsMacOS() ? macOs : linux;
}
