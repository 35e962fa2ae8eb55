"""Times SciPy's scrambled sequences, discrepancies and numerical inversion, in the output format of peers.cpp."""

import time
from collections.abc import Callable
from functools import partial
from math import exp, inf
from types import SimpleNamespace

import numpy
import scipy
from scipy.stats import qmc, sampling

POINTS = 256
UNIFORMS = 1 << 15


def report(key: str, units: int, calls: int, work: Callable[[], object]) -> None:
    best = float("inf")
    for _ in range(3):
        began = time.perf_counter()
        for _ in range(calls):
            work()
        best = min(best, time.perf_counter() - began)
    print(f"{key}\tSciPy {scipy.__version__}\t{best * 1e9 / calls / units}")


def report_inversion(key: str, density: Callable[[float], float], low: float, high: float, center: float) -> None:
    inverse = sampling.NumericalInversePolynomial(SimpleNamespace(pdf=density), domain=(low, high), center=center, u_resolution=1e-12)
    report(key, UNIFORMS, 16, partial(inverse.ppf, numpy.random.default_rng(1).random(UNIFORMS)))


def main() -> None:
    for dimensions in (2, 4, 12, 52, 360):
        for name, engine in (("Halton", qmc.Halton), ("Sobol", qmc.Sobol)):
            report(f"{name} {dimensions}", POINTS * dimensions, 16, partial(engine(dimensions, seed=1).random, POINTS))
    sample = qmc.Halton(12, seed=1).random(4096)
    for method in ("CD", "WD", "MD", "L2-star"):
        report(f"Discrepancy {method}", 4096 * 4096 * 12, 1, partial(qmc.discrepancy, sample, method=method))
    report_inversion("Gamma", lambda x: x * exp(-x / 3), 0, inf, 3)
    report_inversion("Beta", lambda x: x * (1 - x) ** 4, 0, 1, 0.2)
    report_inversion("StudentT", lambda x: (1 + x * x / 5) ** -3, -inf, inf, 0)


if __name__ == "__main__":
    main()
