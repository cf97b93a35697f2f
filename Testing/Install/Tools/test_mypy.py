"""The type hints of the package linefields take NumPy's arrays, and still refuse what is wrong."""

import importlib.util
import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from tools import ROOT

PROGRAM = """
from pathlib import Path
import numpy as np
import linefields

image, pair = np.zeros((9, 9)), np.array([1.0, 2.0])
linefields.topology(image, origin=pair, pixel_size=pair, reference_direction=np.ones(3))
linefields.degenerate_points(image, origin=0, periodic=pair > 1, mask_array=image > 0)
linefields.track((image for _ in pair), periodic=True, times=pair, mask_array=iter([image] * 2))
plate = linefields.tensor_field_example(tension=pair, radii=np.ones(3))
arcs = linefields.layout(plate.positions, plate.triangles, {"s": plate.tensor}, mask_array="s").arcs
linefields.write_dxf(Path("a.dxf"), [arcs[np.argmax(arcs.length)]], layers=np.array(["a"]))
long, first = arcs[arcs.length > 1], arcs[0]
print(long.family, long[:3].edges, first.shape, long.to_pandas("position"), long.plot().figure)
print(linefields.degenerate_points(image).points[[0, 1]].axis, plate[pair > 1].to_pyvista())
built = linefields.panel_mesh(image, fixed_points=pair)
linefields.write_dxf("a.dxf", built.members[built.members.length > built.spacing])
linefields.write_dxf("a.dxf", linefields.load_paths(image, width=1))
print(long.shape)  # wrong
arcs.to_pandas("lines")  # wrong
linefields.topology(image, origin=print)  # wrong
linefields.topology(image, center_quads="yes")  # wrong
"""


@unittest.skipIf(importlib.util.find_spec("mypy") is None, "mypy is not installed")
class Hints(unittest.TestCase):
    def test_only_the_wrong_lines_are_refused(self):
        from mypy.version import __version__
        is_old = tuple(map(int, __version__.split(".")[:2])) < (1, 7)
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "program.py").write_text(PROGRAM)
            said = subprocess.run(
                [sys.executable, "-m", "mypy", "program.py",
                 *["--enable-incomplete-feature=Unpack"] * is_old], cwd=folder, text=True,
                env={**os.environ, "PYTHONPATH": str(ROOT / "Python")}, capture_output=True).stdout
        self.assertEqual(
            {line.split(": ")[0] for line in said.splitlines() if ": error:" in line},
            {f"program.py:{number}" for number, line in enumerate(PROGRAM.splitlines(), 1)
             if line.endswith("# wrong")}, said)
