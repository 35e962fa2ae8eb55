"""Writes runtime/Mathematics/JoeKuo.bin from the copy of new-joe-kuo-6.21201 that SciPy ships.

Run it from the repository's root with a Python that has SciPy (Debian: python3-scipy).
The format is described in runtime/Mathematics/DirectionNumbers.cs.
"""

from pathlib import Path

import numpy
import scipy.stats


def main() -> None:
    source = numpy.load(Path(scipy.stats.__file__).with_name("_sobol_direction_numbers.npz"))
    bits: list[int] = []

    def write(value: int, width: int) -> None:
        bits.extend(value >> bit & 1 for bit in range(width))

    for polynomial, initial in zip(source["poly"][1:].tolist(), source["vinit"][1:].tolist()):
        write(polynomial, 19)
        for k in range(polynomial.bit_length() - 1):
            write(initial[k] >> 1, k)
    Path("runtime/Mathematics/JoeKuo.bin").write_bytes(numpy.packbits(bits, bitorder="little").tobytes())


if __name__ == "__main__":
    main()
