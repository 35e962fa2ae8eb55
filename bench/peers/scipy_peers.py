"""Times SciPy's scrambled sequences and its discrepancies, in the output format of peers.cpp."""

import time
from collections.abc import Callable
from functools import partial

import scipy
from scipy.stats import qmc

POINTS = 256


def report(key: str, units: int, calls: int, work: Callable[[], object]) -> None:
    best = float("inf")
    for _ in range(3):
        began = time.perf_counter()
        for _ in range(calls):
            work()
        best = min(best, time.perf_counter() - began)
    print(f"{key}\tSciPy {scipy.__version__}\t{best * 1e9 / calls / units}")


def main() -> None:
    for dimensions in (2, 4, 12, 52, 360):
        for name, engine in (("Halton", qmc.Halton), ("Sobol", qmc.Sobol)):
            report(f"{name} {dimensions}", POINTS * dimensions, 16, partial(engine(dimensions, seed=1).random, POINTS))
    sample = qmc.Halton(12, seed=1).random(4096)
    for method in ("CD", "WD", "MD", "L2-star"):
        report(f"Discrepancy {method}", 4096 * 4096 * 12, 1, partial(qmc.discrepancy, sample, method=method))


if __name__ == "__main__":
    main()
