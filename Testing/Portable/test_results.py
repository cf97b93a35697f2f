"""In pvpython, the portable plugin gives the compiled plugin's outputs and look, to the bit."""

import subprocess
import tempfile
import unittest
from pathlib import Path

import numpy as np

import common

#: These cut surfaces have the same triangles, but in another order or with other point numbers.
RENUMBERED = {"blank_midside_nodes LineFieldTopology": "2", "lagrange_shell CurvatureTensor": "0",
              "lagrange_shell LineFieldTopology": "2", "lagrange_shell SimplifiedTopology": "2"}
WITHOUT_POINTS = "moose DegeneratePoints"


def without_numbering(outputs, port):
    """Each triangle of the port as its sorted corners."""
    corners = outputs[port, "positions"][outputs[port, "Polys nodes"]].reshape(-1, 3, 3)
    triangles = sorted(sorted(map(tuple, each)) for each in corners.tolist())
    return {key: value for key, value in outputs.items() if key[0] != port} | {
        (port, "triangles"): np.array(triangles)}


class Results(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        with tempfile.TemporaryDirectory() as folder:
            saved = Path(folder) / "portable.npz"
            done = subprocess.run(
                [common.ROOT / "CMake/offscreen.sh", "pvpython", "--dr", common.HERE / "record.py",
                 saved, common.plugin()], text=True, stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT)
            cls.output = done.stdout
            assert done.returncode == 0, done.stdout
            cls.expected, cls.found = common.reference(), common.load(saved)

    def compare(self, is_wanted):
        cases = [case for case in self.expected if is_wanted(case.split()[0])]
        self.assertTrue(cases)
        for case in cases:
            with self.subTest(case):
                expected, found = self.expected[case], self.found[case]
                self.assertEqual(len(expected["0", "positions"]) == 0, case == WITHOUT_POINTS)
                if case in RENUMBERED:
                    expected, found = (without_numbering(each, RENUMBERED[case])
                                       for each in (expected, found))
                self.assertEqual(common.differences(expected, found), [])

    def test_plate_and_made_meshes(self):
        self.compare(lambda name: name not in common.OUTSIDE_FILES)

    def test_solver_files(self):
        if "dome" not in common.FILES:
            self.skipTest("DLF_DATA does not name the folder of test data")
        self.compare(lambda name: name in common.OUTSIDE_FILES)

    def test_messages(self):
        self.assertNotRegex(self.output, r"ERR\||Traceback|Deprecat")
        self.assertIn("1 of 2 blocks lack 'Stress'", self.output)
        self.assertIn("degenerate points lie at or beside sharp edges", self.output)

    def test_the_comparison_sees_one_bit(self):
        expected = self.expected["plate LineFieldTopology"]
        changed = expected | {("1", "positions"): np.nextafter(expected["1", "positions"], 1e9)}
        self.assertEqual(common.differences(expected, changed), [("1", "positions")])
