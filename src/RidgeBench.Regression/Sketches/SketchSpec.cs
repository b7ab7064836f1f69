using RidgeBench.Numerics;
using RidgeBench.Numerics.Native;
using RidgeBench.Numerics.Transforms;

namespace RidgeBench.Regression.Sketches;

/// <summary>The kind and shape of a sketch: it shortens vectors of <c>Length</c> to <c>Size</c>, the paper's m or d.</summary>
internal readonly record struct SketchSpec(SketchKind Kind, int Length, int Size, bool Rescale = false)
{
    public bool IsOrthogonal => Kind.IsOrthogonal();

    public Mixer Mixer => Kind switch { SketchKind.Srht => Mixer.Hadamard, SketchKind.Dct => Mixer.Cosine, _ => Mixer.None };

    private double Gain => Rescale ? Math.Sqrt((double)Length / Size) : 1;

    public static SketchSpec AtRatio(SketchKind kind, int length, double ratio, bool rescale = false)
    {
        double size = Math.Max(1, Math.Round(ratio * length, MidpointRounding.AwayFromZero));
        var spec = new SketchSpec(kind, length, (int)size, rescale);
        if (!(ratio > 0 && size <= int.MaxValue) || (spec.IsOrthogonal && ratio > 1))
        {
            string range = spec.IsOrthogonal ? "at most 1 for an orthogonal sketch" : "give fewer than 2³¹ rows";
            throw new ArgumentException(FormattableString.Invariant($"The ratio must be above 0 and {range}, not {ratio}."));
        }

        return spec;
    }

    /// <summary>The sketch that these options call for on an n × p matrix.</summary>
    public static SketchSpec For(RidgeOptions options, int n, int p) =>
        AtRatio(options.Sketch, options.Method == RidgeMethod.Dual ? p : n, options.Ratio, options.Rescale);

    /// <summary>Why a sketch of this kind cannot run here; null where it can.</summary>
    public static string? Problem(SketchKind kind) =>
        kind == SketchKind.Dct && NativeLibraries.Fftw.Problem is { } problem ? $"The dct sketch needs FFTW. {problem}" : null;

    public Sketch Draw(Backend backend, ulong seed) => Kind switch
    {
        _ when Problem(Kind) is { } problem => throw new DllNotFoundException(problem),
        SketchKind.Srht or SketchKind.Dct or SketchKind.Subsample =>
            new TransformSketch(SamplingPlan.Draw(backend.Workspace, Mixer, Length, Size, seed, Gain)),
        SketchKind.Haar => HaarSketch.Draw(backend, Length, Size, seed, Gain),
        SketchKind.Gaussian => new GaussianSketch(Size, seed),
        SketchKind.Sparse => new SparseSketch(Size, seed),
        _ => throw new ArgumentException($"There is no sketch {Kind}."),
    };
}
