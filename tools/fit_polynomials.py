"""Prints the coefficients and tables of runtime/Elementary and of Normal.Cdf, and the error of each fit.

Run it with a Python that has mpmath (Debian: python3-mpmath).
"""

from collections.abc import Callable

import mpmath as mp

mp.mp.prec = 1400


def show(name: str, values: list[mp.mpf]) -> None:
    print(f"{name}: {', '.join(repr(float(value)) for value in values)}")


def fit(name: str, function: Callable[[mp.mpf], mp.mpf], low: float, high: float, terms: int) -> None:
    """Interpolates at Chebyshev nodes, which is close to the best fit. The lowest power comes first."""
    with mp.workprec(300):
        coefficients, error = mp.chebyfit(lambda x: function(x or mp.mpf(10) ** -25), [low, high], terms, error=True)
    show(f"{name} (error {float(error):.1e})", coefficients[::-1])


def split(value: mp.mpf, *fraction_bits: int) -> list[mp.mpf]:
    """Parts that end at the given binary places, and the rest."""
    parts = []
    for bits in fraction_bits:
        parts.append(mp.nint(value * 2**bits) / 2**bits)
        value -= parts[-1]
    return [*parts, value]


def scaled_normal_tail(s: mp.mpf) -> mp.mpf:
    """Phi(-z) e^(z^2 / 2) (z + 5), where s = (z - 5) / (z + 5)."""
    z = 5 * (1 + s) / (1 - s)
    return mp.ncdf(-z) * mp.exp(z**2 / 2) * (z + 5)


def main() -> None:
    root = mp.sqrt
    fit("Exp", lambda r: (mp.exp(r) - 1 - r) / r**2, -0.02167, 0.02167, 5)
    fit("Log", lambda z: (2 * mp.atanh(root(z)) / root(z) - 2) / z, 0, 0.02944, 7)
    fit("Sin", lambda z: (mp.sin(root(z)) / root(z) - 1) / z, 0, 0.617, 7)
    fit("Cos", lambda z: (mp.cos(root(z)) - 1 + z / 2) / z**2, 0, 0.617, 6)
    fit("Tanh", lambda z: (mp.tanh(root(z)) / root(z) - 1) / z, 0, 0.390625, 11)
    fit("Normal tail", scaled_normal_tail, -1, 35 / 45, 22)
    show("ln 2", split(mp.ln(2), 32))
    powers = [mp.mpf(2) ** (mp.mpf(sixteenths) / 16) for sixteenths in range(16)]
    show("2^(j / 16)", powers)
    show("2^(j / 16), what rounding took", [power - float(power) for power in powers])
    show("pi / 2", split(mp.pi / 2, 32, 65, 98))
    logarithms = [split(mp.ln(mp.mpf(sixteenths) / 16), 32) for sixteenths in range(12, 25)]
    show("ln (k / 16), high", [high for high, _ in logarithms])
    show("ln (k / 16), low", [low for _, low in logarithms])
    words = [int(2 / mp.pi * 2 ** (64 * place)) % 2**64 for place in range(1, 20)]
    print("2 / pi:", ", ".join(f"0x{word:016X}" for word in words))


if __name__ == "__main__":
    main()
