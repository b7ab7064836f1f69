using RidgeBench.Numerics;
using RidgeBench.Numerics.Transforms;

namespace RidgeBench.Regression.Sketches;

/// <summary>The srht, dct and subsample sketches, which differ only in how they mix before they sample.</summary>
internal sealed class TransformSketch(SamplingPlan plan) : Sketch(plan.Size)
{
    public override void Apply(Backend backend, in Operand x, Side side, Matrix result) =>
        backend.Transform(plan, x, side, result);
}
