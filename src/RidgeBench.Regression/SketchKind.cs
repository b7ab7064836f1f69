namespace RidgeBench.Regression;

/// <summary>The random matrices that shorten X. The first four have orthonormal rows.</summary>
public enum SketchKind
{
    /// <summary>The subsampled randomised Hadamard transform, exactly orthogonal for every length.</summary>
    Srht,

    /// <summary>Random signs, a discrete cosine transform and sampling. It needs FFTW.</summary>
    Dct,

    /// <summary>Uniformly distributed orthonormal rows. It is stored whole, and costs more than an exact fit.</summary>
    Haar,

    /// <summary>Sampling without replacement and without mixing.</summary>
    Subsample,

    /// <summary>Independent N(0, 1/m) entries, for a sketch of m rows.</summary>
    Gaussian,

    /// <summary>Eight entries ±1/√8 in each column, or m where m is smaller.</summary>
    Sparse,
}
