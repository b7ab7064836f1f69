"""Writes theory-extremes.csv: the risk at alpha = sigma = 1 in 120-digit arithmetic.

The formulas are taken as printed in docs/theory.md, cancellations and all, so they share
neither the quadrature nor the rearrangements of the C# code. Needs mpmath.
"""
import itertools
from pathlib import Path
from typing import Any

from mpmath import mp, mpf, sqrt  # type: ignore

Real = Any
mp.dps = 120


def thetas(gamma: Real, lam: Real) -> tuple[Real, Real]:
    b = gamma - 1 - lam
    s = sqrt(b * b + 4 * lam * gamma)
    theta1 = (b + s) / (2 * lam * gamma)
    return theta1, theta1 * (1 + gamma * theta1) / s


def moments(gamma: Real, lam: Real, c: Real) -> tuple[Real, Real, list[Real]]:
    """E[1/D], E[x/D] and E[x^i/D^2] for D = cx + lam, by partial fractions."""
    theta1, theta2 = thetas(gamma, lam / c)
    first = [theta1 / c]
    second = [theta2 / c**2]
    for i in range(3):
        second.append((first[i] - lam * second[i]) / c)
        first.append((1 - lam * first[i]) / c)  # E[1] = E[x] = 1
    return first[0], first[1], second


def risk(method: str, family: str, gamma: Real, r: Real, lam: Real) -> tuple[Real, Real]:
    scale = r if family == "RescaledOrthogonal" else 1
    lam *= scale
    k = 1 if method == "dual" else gamma
    gaussian = family == "Gaussian"
    low, high = mpf(0), mpf(1) if gaussian else r
    for _ in range(380):
        c = (low + high) / 2
        t = k * c * moments(gamma, lam, c)[1]
        excess = c - 1 + t / r if gaussian else c * (1 - t) - (r - t)
        low, high = (low, c) if excess > 0 else (c, high)
    inverse, kept, m = moments(gamma, lam, c)
    w = k / r if gaussian else k * (1 - r) / (1 - t) ** 2
    u, v = (w * c * m[i] / (1 + w * lam * m[1]) for i in (1, 2))
    if method == "full":
        return lam**2 * (m[0] + u * m[1]), gamma * (inverse - lam * (m[0] + u * m[1]))
    last = (1 + v) * m[2] if method == "dual" else m[2] + u * m[3]
    return 1 - 2 * scale * kept + scale**2 * last, scale**2 * gamma * (m[1] + u * m[2])


def main() -> None:
    lines = ["method,family,gamma,ratio,lambda,biasSquared,variance"]
    families = ["Orthogonal", "RescaledOrthogonal", "Gaussian"]
    for method, family in itertools.product(["primal", "dual", "full"], families):
        ratios = [1e-6, 1e-4, 0.999999, 1] + ([1e4] if family == "Gaussian" else [])
        for gamma, ratio, lam in itertools.product([1e-4, 1, 1e4], ratios, [1e-8, 1, 1e8]):
            bias, variance = risk(method, family, mpf(gamma), mpf(ratio), mpf(lam))
            known = "" if (method, family) == ("full", "Gaussian") else f"{float(variance):.13g}"
            lines.append(f"{method},{family},{gamma:g},{ratio:g},{lam:g},{float(bias):.13g},{known}")
    Path(__file__).with_name("theory-extremes.csv").write_text("\n".join(lines) + "\n")


if __name__ == "__main__":
    main()
