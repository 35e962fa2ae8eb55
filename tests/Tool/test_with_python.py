"""Judges the qmc on the PATH by files that NumPy, pandas, openpyxl and xlwt really write, and by SciPy's values."""

import json
import os
import subprocess
import tempfile
import unittest

import numpy
import pandas
import xlwt
from scipy.stats import qmc as scipy_qmc

KEYS = ("points", "dimensions", "worst", "mean")


def qmc(words):
    return subprocess.run(["qmc", *words.split()], check=True, stdout=subprocess.PIPE, text=True).stdout


def score(path):
    return json.loads(qmc(f"score {path} --json --measures criteria,l2"))


def save_xls(path, points):
    workbook = xlwt.Workbook()
    sheet = workbook.add_sheet("Points")
    for (row, column), value in numpy.ndenumerate(points):
        sheet.write(row, column, value)
    workbook.save(path)


class WithPython(unittest.TestCase):
    def setUp(self):
        folder = self.enterContext(tempfile.TemporaryDirectory())
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(folder)

    def test_numpy_reads_scipys_sobol_points_from_each_format(self):
        expected = scipy_qmc.Sobol(5, scramble=False).random(1024)
        for options in ("-o s.npy", "-o s.csv", "--float32 -o floats.npy"):
            qmc(f"points sobol -d 5 -n 1024 --order gray-code {options}")
        numpy.testing.assert_array_equal(numpy.load("s.npy"), expected)
        numpy.testing.assert_array_equal(numpy.load("floats.npy"), expected.astype("float32"))
        numpy.testing.assert_array_equal(numpy.loadtxt("s.csv", delimiter=","), expected)

    def test_the_discrepancies_are_scipys(self):
        points = scipy_qmc.LatinHypercube(4, seed=1).random(100)
        numpy.save("p.npy", points)
        found = score("p.npy")
        for key, method in (("centeredSquared", "CD"), ("wrapAroundSquared", "WD"), ("mixtureSquared", "MD")):
            self.assertAlmostEqual(found[key], scipy_qmc.discrepancy(points, method=method), delta=1e-12)
        self.assertAlmostEqual(found["l2StarSquared"], scipy_qmc.discrepancy(points, method="L2-star") ** 2, delta=1e-12)

    def test_every_way_of_saving_gives_the_same_score(self):
        points = scipy_qmc.Halton(4, scramble=False).random(300)
        plain = pandas.DataFrame(points)
        named = pandas.DataFrame(points, columns=["a", "b b", "é", "d"])
        writers = {
            "fortran.npy": lambda path: numpy.save(path, numpy.asfortranarray(points)),
            "floats.npy": lambda path: numpy.save(path, points.astype(">f4")),
            "savetxt.txt": lambda path: numpy.savetxt(path, points, header="a b c d"),
            "rounded.csv": lambda path: numpy.savetxt(path, points, fmt="%.5f", delimiter=","),
            "plain.csv": plain.to_csv,
            "no-index.csv": lambda path: plain.to_csv(path, index=False),
            "german.csv": lambda path: named.to_csv(path, sep=";", decimal=",", encoding="cp1252"),
            "unicode.txt": lambda path: named.to_csv(path, sep="\t", encoding="utf-16"),
            "printed.txt": lambda path: plain.to_string(path),
            "plain.xlsx": plain.to_excel,
            "named.xlsx": lambda path: named.to_excel(path, startrow=2, startcol=1),
            "old.xls": lambda path: save_xls(path, points),
        }
        numpy.save("clean.npy", points)
        expected = score("clean.npy")
        for path, write in writers.items():
            with self.subTest(path):
                write(path)
                found = score(path)
                self.assertEqual([found[key] for key in KEYS], [expected[key] for key in KEYS])
                self.assertAlmostEqual(found["centeredSquared"], expected["centeredSquared"], delta=1e-12)


if __name__ == "__main__":
    unittest.main()
