"""In pvpython, the portable plugin gives the compiled plugin's outputs, look and messages."""

import subprocess
import tempfile
import unittest
from pathlib import Path

import numpy as np

import common

#: These ports have the same triangles and values, but other point numbers; see docs/portable.md.
RENUMBERED = {"blank_midside_nodes LineFieldTopology": "2"}
#: Apart from those that are refused, only these have nothing on their first port.
EMPTY = ["moose DegeneratePoints", "tracks lifetime"]


def without_numbering(outputs, port):
    """The port's triangles in the order of their positions, with point values at each corner."""
    positions, corners = outputs[port, "positions"], outputs[port, "Polys nodes"].reshape(-1, 3)
    places = np.unique(positions, axis=0, return_inverse=True)[1].ravel()
    # Turned and not sorted, so that the side which a triangle faces still counts.
    turns = (places[corners].argmin(axis=1)[:, None] + np.arange(3)) % 3
    corners = np.take_along_axis(corners, turns, axis=1)
    order = np.lexsort(places[corners].T)

    def renumbered(name, values):
        if name == "Polys nodes":
            return np.array([len(positions)])
        if name == "positions" or name.startswith("Point "):
            return values[corners[order]]
        return values[order] if name.startswith("Cell ") else values

    return {(own, name): renumbered(name, values) if own == port else values
            for (own, name), values in outputs.items()}


def is_empty(outputs):
    return not any(values.size for (port, name), values in outputs.items()
                   if port == "0" and name.startswith(("Point ", "Cell ", "file")))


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
                self.assertEqual(list(found["messages", "all"]), list(expected["messages", "all"]))
                self.assertEqual(is_empty(expected),
                                 case in EMPTY or case.startswith(("refused", "ranges")))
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

    def test_the_cases_reach_what_they_are_for(self):
        self.assertNotRegex(self.output, r"Traceback|Deprecat")
        for case, found in self.found.items():
            with self.subTest(case):
                said = "\n".join(found["messages", "all"])
                self.assertEqual("ERROR" in said, case.startswith("refused"))
                if case.startswith("ranges"):
                    self.assertIn("was set to the nearest value", said)
                if case.startswith("simplified"):
                    self.assertTrue(any(values.any() for (_, name), values in found.items()
                                        if name.endswith("TensorChange") and "about" not in name))
        for case, words in [("block_without_the_field LineFieldTopology", "1 of 3 blocks lack"),
                            ("volume LineFieldTopology", "at or beside sharp edges"),
                            ("movie TrackDegeneratePoints", "At time step 0 (time 0): "),
                            ("refused hyper_tree_grid alone", "To Unstructured Grid"),
                            ("refused all blanked", "All cells are blanked"),
                            ("refused tracks", "At time step 4 (time 2.5): The mesh has other")]:
            self.assertIn(words, "\n".join(self.found[case]["messages", "all"]))


class Comparison(unittest.TestCase):
    """That it can fail."""

    @classmethod
    def setUpClass(cls):
        cls.outputs = common.reference()["blank_midside_nodes LineFieldTopology"]

    def differences_after(self, changes):
        changed = self.outputs | {("2", name): values for name, values in changes.items()}
        return [name for _, name in common.differences(
            *(without_numbering(each, "2") for each in (self.outputs, changed)))]

    def test_it_sees_one_bit(self):
        changed = {("1", "positions"): np.nextafter(self.outputs["1", "positions"], 1e9)}
        self.assertEqual(common.differences(self.outputs, self.outputs | changed), [*changed])

    def test_it_passes_over_the_numbering(self):
        port = {name: values for (own, name), values in self.outputs.items() if own == "2"}
        backward = {name: values[::-1] for name, values in port.items()
                    if name.startswith(("positions", "Point ", "Cell "))}
        corners = len(port["positions"]) - 1 - port["Polys nodes"].reshape(-1, 3)
        backward["Polys nodes"] = corners[::-1, [1, 2, 0]].ravel()
        self.assertEqual(self.differences_after(backward), [])

    def test_it_sees_each_array_of_a_renumbered_port(self):
        for name in "Point Stress", "Point Node", "Cell Element", "Cell RegionId":
            values = self.outputs["2", name].copy()
            values[self.outputs["2", "Polys nodes"][0]] += 1
            self.assertEqual(self.differences_after({name: values}), [name])

    def test_it_sees_a_triangle_that_faces_the_other_way(self):
        nodes = self.outputs["2", "Polys nodes"].copy()
        nodes[:2] = nodes[1::-1]
        self.assertIn("positions", self.differences_after({"Polys nodes": nodes}))
