"""Times an installed qmc command beside NumPy.

    /usr/bin/python3 bench/command_line.py [PATH-TO-QMC]

The contenders of a row take turns, and the fastest round of each counts. qmc is timed as a whole
process, and NumPy inside this one, so only qmc pays for starting.
"""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Callable

import numpy

QMC = sys.argv[1] if len(sys.argv) > 1 else "qmc"
DIMENSIONS = 10
POINTS = 1_000_000
Work = Callable[[], object]


def qmc(*arguments: object) -> None:
    subprocess.run([QMC, *map(str, arguments)], check=True, stdout=subprocess.DEVNULL)


def points_command(count: int, path: str) -> list[object]:
    sequence = ["sobol", "--randomization", "linear-scramble", "--seed", 1]
    return ["points", *sequence, "-d", DIMENSIONS, "-n", count, "-o", path]


def read_command(path: str) -> list[object]:
    """With no budget, every measure is skipped, and only the reading is left."""
    return ["score", path, "--json", "--budget", "1e-9"]


def race(name: str, ours: Work, theirs: Work, rounds: int) -> None:
    best = [float("inf"), float("inf")]
    for _ in range(rounds):
        for place, work in enumerate((ours, theirs)):
            start = time.perf_counter()
            work()
            best[place] = min(best[place], time.perf_counter() - start)
            for output in Path().glob("out.*"):
                output.unlink()
    print(f"{name}: {best[0]:.3f} s against {best[1]:.3f} s, a ratio of {best[0] / best[1]:.2f}", flush=True)


def race_writing() -> None:
    qmc(*points_command(POINTS, "points.npy"))
    content = Path("points.npy").read_bytes()
    points = numpy.load("points.npy")

    def write_bytes(copies: int) -> None:
        with open("out.raw", "wb") as file:
            for _ in range(copies):
                file.write(content)

    def write_points(count: int, path: str) -> Work:
        return lambda: qmc(*points_command(count, path))

    race("One point to .npy, and 80 MB written", write_points(1, "out.npy"), lambda: write_bytes(1), 15)
    race("10^7 values to .npy, and their bytes", write_points(POINTS, "out.npy"), lambda: write_bytes(1), 15)
    race("10^8 values to .npy, and their bytes", write_points(10 * POINTS, "out.npy"), lambda: write_bytes(10), 5)
    race("10^7 values to CSV, and savetxt", write_points(POINTS, "out.csv"),
         lambda: numpy.savetxt("out.csv", points, delimiter=","), 2)


def race_reading() -> None:
    points = numpy.load("points.npy")
    qmc(*points_command(POINTS, "shortest.csv"))
    numpy.savetxt("savetxt.csv", points, delimiter=",")
    numpy.savetxt("six-decimals.csv", points, delimiter=",", fmt="%.6f")
    for path in ("shortest.csv", "savetxt.csv", "six-decimals.csv"):
        race(f"Reading {path}, and loadtxt", lambda: qmc(*read_command(path)), lambda: numpy.loadtxt(path, delimiter=","), 5)


def show_cost(name: str, arguments: list[object]) -> None:
    """GNU time reports the memory, since a child of this process would be charged with our arrays."""
    timed = ["/usr/bin/time", "--format", "%e %M", QMC, *map(str, arguments)]
    report = subprocess.run(timed, check=True, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True)
    seconds, kilobytes = report.stderr.split()
    print(f"{name}: {seconds} s, {int(kilobytes) // 1024} MB", flush=True)


def show_growth() -> None:
    for count in (POINTS // 10, POINTS):
        path = f"growth-{count}.csv"
        show_cost(f"Writing {count} points", points_command(count, path))
        show_cost(f"Reading {count} points", read_command(path))
        show_cost(f"c of {count} points", ["score", path, "--measures", "criteria"])


with tempfile.TemporaryDirectory() as folder:
    os.chdir(folder)
    race_writing()
    race_reading()
    show_growth()
