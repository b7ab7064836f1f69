using RidgeBench.Numerics.Native;

namespace RidgeBench.Numerics.Fftw;

/// <summary>FFTW's real-to-real transforms. Each runs on one thread, and our team shares out the vectors.</summary>
internal sealed class FftwBackend(int threads) : Backend("fftw", threads)
{
    protected internal override void HadamardInPlace(Span<double> x) => FftwPlans.Hadamard(x);
}
