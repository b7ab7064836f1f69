namespace RidgeBench.Regression.Sketches;

internal static class SketchKinds
{
    /// <summary>
    /// The others have independent columns. They follow the Gaussian theory, and can be applied to X a block at a time.
    /// </summary>
    public static bool IsOrthogonal(this SketchKind kind) => kind is not (SketchKind.Gaussian or SketchKind.Sparse);
}
