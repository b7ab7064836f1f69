namespace RidgeBench.Numerics.Transforms;

/// <summary>From the left, S · X has fewer rows than X. From the right, X · Sᵀ has fewer columns.</summary>
internal enum Side { Left, Right }
