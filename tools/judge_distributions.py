"""Prints tests/Library/Data/distributions.txt: points of each distribution, as SciPy and mpmath compute them.

Run it with a Python that has both (Debian: python3-scipy and python3-mpmath).
"""

from collections.abc import Iterator
from math import exp, inf, isfinite
from typing import Any

import mpmath as mp
import scipy
from scipy import stats

TAILS = (1e-14, 1e-7, 0.003, 0.2, 0.47)
SHAPES = (0.01, 0.5, 2, 30, 1e5)


def continuous() -> Iterator[tuple[str, Any]]:
    yield "Uniform(-1,3)", stats.uniform(-1, 4)
    yield "Triangular(1,2,5)", stats.triang(0.25, 1, 4)
    yield "Triangular(0,0,2)", stats.triang(0, 0, 2)
    yield "Normal(3,2)", stats.norm(3, 2)
    yield "Exponential(4)", stats.expon(scale=0.25)
    yield "ChiSquared(7)", stats.chi2(7)
    for mu, sigma in ((0, 1), (10, 0.01), (-3, 20)):
        yield f"LogNormal({mu},{sigma})", stats.lognorm(sigma, scale=exp(mu))
    for low, high in ((-1, 2), (10, inf), (-inf, -10), (10, 10.5)):
        yield f"TruncatedNormal(0,1,{low},{high})".replace("inf", "Infinity"), stats.truncnorm(low, high)
    for shape in SHAPES:
        yield f"Weibull({shape},2)", stats.weibull_min(shape, scale=2)
        yield f"Gamma({shape},2)", stats.gamma(shape, scale=2)
    for degrees in (0.1, 1, 2.5, 30, 1e5):
        yield f"StudentT({degrees})", stats.t(degrees)
    for a, b in ((0.01, 0.01), (0.5, 0.5), (2, 5), (0.01, 1e5), (1e5, 2), (30, 0.5), (300, 400)):
        yield f"Beta({a},{b})", stats.beta(a, b)


def poisson_cdf(mean: float, count: int) -> float:
    """Adds the probabilities from the count down, until they no longer matter."""
    term = mp.exp(count * mp.log(mean) - mean - mp.loggamma(count + 1))
    total = mp.mpf(0)
    while count >= 0 and term > total * mp.eps:
        total += term
        term *= mp.mpf(count) / mean
        count -= 1
    return float(total)


def symmetric_beta_cdf(shape: float, x: float) -> float:
    """SciPy's is off by 1e-12 at a shape of 10^5."""
    log_height = mp.loggamma(2 * shape) - 2 * mp.loggamma(shape)
    return float(0.5 + mp.quad(lambda t: mp.exp(log_height + (shape - 1) * mp.log(t * (1 - t))), mp.linspace(0.5, x, 9)))


def main() -> None:
    mp.mp.dps = 40
    print(f"# Printed by tools/judge_distributions.py with SciPy {scipy.__version__} and mpmath {mp.__version__}.")
    print("# The distribution, x, the CDF and the density. Rows with no density are mpmath's, and correctly rounded.")
    for name, law in continuous():
        for x in sorted({float(quantile(tail)) for quantile in (law.ppf, law.isf) for tail in TAILS}):
            if isfinite(x) and isfinite(law.logpdf(x)) and abs(x) > 1e-300:
                print(name, x, float(law.cdf(x)), f"{law.pdf(x):.3g}")
    for deviations in (-7, -4, -1, 0.1, 3, 6):
        x = 0.5 + deviations * float(stats.beta.std(1e5, 1e5))
        print("Beta(1e5,1e5)", x, symmetric_beta_cdf(1e5, x), f"{stats.beta.pdf(x, 1e5, 1e5):.3g}")
    for mean in (0.001, 3.5, 1e6):
        for count in sorted({int(quantile(tail, mean)) for quantile in (stats.poisson.ppf, stats.poisson.isf) for tail in TAILS}):
            print(f"Poisson({mean})", count, poisson_cdf(mean, count))
    for step in range(-100, 24):
        x = step * 0.3701
        print("Phi", x, float(mp.ncdf(x)))


if __name__ == "__main__":
    main()
