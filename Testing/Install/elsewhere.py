"""Uses the project as others get it: from a folder outside the checkout."""

import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

from released_headers import add_probes
from support import BUILD, ROOT

PLATE = ROOT / "Examples/data/ccx_biaxial.vtu"

MAIN_JOB = f"""
from paraview.simple import *
topology = LineFieldTopology(Input=OpenDataFile({str(PLATE)!r}))
names = servermanager.Fetch(topology).GetPointData().GetAbstractArray("TypeName")
print(*(names.GetValue(i) for i in range(names.GetNumberOfValues())))
from discretelinefields import vtkLineFieldTopology
print(open("/proc/self/maps").read())
"""


class Elsewhere(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory(prefix="line fields ")))

    def call(self, *command, **variables):
        kept = {k: v for k, v in os.environ.items() if k not in ("PV_PLUGIN_PATH", "PYTHONPATH")}
        done = subprocess.run(
            list(map(str, command)), cwd=self.folder, text=True,
            env=kept | {k: str(v) for k, v in variables.items()},
            stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        self.assertEqual(done.returncode, 0, done.stdout)
        return done.stdout

    def install(self):
        """Installs, and then moves the copy, which must not mind."""
        self.call("cmake", "--install", BUILD, "--prefix", self.folder / "first")
        return (self.folder / "first").rename(self.folder / "moved")

    def check_main_job(self, plugins):
        (self.folder / "job.py").write_text(MAIN_JOB)
        output = self.call("pvpython", "--dr", "job.py", PV_PLUGIN_PATH=plugins)
        self.assertEqual(output.count("Trisector"), 2)
        ours = [line for line in output.splitlines() if "LineField" in line and ".so" in line]
        self.assertTrue(ours)
        for library in ours:
            self.assertIn(str(self.folder), library)

    def check_cpp_example(self, *options):
        shutil.copytree(ROOT / "Examples/Cpp", self.folder / "example")
        self.assertGreaterEqual(add_probes(self.folder / "example"), 158)
        self.call("cmake", "-S", "example", "-B", "build", "-G", "Ninja", *options)
        self.call("cmake", "--build", "build", "--parallel", os.cpu_count())
        self.assertEqual(self.call("build/topology", PLATE).count("Trisector"), 2)
        output = self.call("build/without_vtk")
        (place,) = re.findall("Trisector at (.*)", output)
        self.assertLess(max(abs(float(x)) for x in place.split()), 1e-9)
        self.assertIn("3 regions", output)
