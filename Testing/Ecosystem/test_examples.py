"""The examples for NumPy run, and `mypy --strict` accepts them with the libraries' real types."""

import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from snippets import ROOT

EXAMPLES = sorted((ROOT / "Examples/NumPy").glob("*.py"))
PROGRAM = """
import meshio  # type: ignore[import-untyped]
import numpy as np
import pyvista
from vtkmodules.vtkCommonDataModel import vtkPolyData

import linefields

mesh = pyvista.Sphere()
linefields.topology(mesh, "Stress", mask_array="ok", local_axes="axes")
linefields.layout(meshio.read("a.vtu"), field="Stress")
linefields.eigenlines(pyvista.MultiBlock(), np.ones((9, 6)), seed_source=vtkPolyData())
linefields.track((mesh for _ in range(2)), "Stress")
linefields.region_table(linefields.simplified_topology(mesh).regions, mesh)
linefields.write_dxf("a.dxf", linefields.curvature(mesh).to_pyvista())
linefields.curvature(object())  # wrong
"""


class Examples(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def python(self, *arguments):
        return subprocess.run([sys.executable, *arguments], cwd=self.folder, text=True,
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT)

    def test_they_run(self):
        for path in EXAMPLES:
            with self.subTest(path.name):
                before = set(self.folder.rglob("*.png"))
                done = self.python(path)
                self.assertEqual(done.returncode, 0, done.stdout)
                self.assertNotIn("Warning", done.stdout)
                self.assertGreater(set(self.folder.rglob("*.png")), before)

    def test_mypy_refuses_only_what_is_wrong(self):
        (self.folder / "program.py").write_text(PROGRAM)
        # Without the cache, to read PyVista's types would take most of this folder's time.
        cache = Path(os.environ.get("DLF_BUILD", self.folder), "mypy-cache")
        said = self.python("-m", "mypy", "--strict", "--cache-dir", cache, "program.py",
                           *EXAMPLES).stdout
        self.assertEqual(
            {line.split(": ")[0] for line in said.splitlines() if ": error:" in line},
            {f"program.py:{number}" for number, line in enumerate(PROGRAM.splitlines(), 1)
             if line.endswith("# wrong")}, said)
