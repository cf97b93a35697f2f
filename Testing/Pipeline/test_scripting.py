"""What a script meets in paraview.simple, and what the README and ./run demo promise."""

import re
import subprocess
import tempfile
import unittest
from pathlib import Path

from paraview import simple

import support
from support import ROOT


class Proxies(unittest.TestCase):
    def test_default_field_is_not_that_of_the_active_source(self):
        example = simple.TensorFieldExample(Resolution=11)
        simple.OpenDataFile(str(ROOT / "Examples/data/ccx_biaxial.vtu")).UpdatePipeline()
        output = support.fetch(simple.LineFieldTopology(Input=example))
        self.assertEqual(support.field_array(output, "FieldArray"), ["Tensor"])


class Scripts(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def pvpython(self, *arguments):
        done = subprocess.run(
            [ROOT / "CMake/offscreen.sh", "pvpython", "--dr", "--", *arguments], cwd=self.folder,
            text=True, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        return done.returncode, done.stdout

    def demo(self, *arguments):
        return self.pvpython(ROOT / "Examples/demo.py", *arguments)

    def test_readme_example(self):
        (script,) = re.findall(r"```python\n(.*?)```", (ROOT / "README.md").read_text(), re.DOTALL)
        (self.folder / "script.py").write_text(script)
        (self.folder / "Examples").symlink_to(ROOT / "Examples")
        self.assertEqual(self.pvpython("script.py"), (0, ""))
        self.assertTrue((self.folder / "topology.png").is_file())

    def test_a_filter_is_shown_after_another_was_deleted(self):
        (self.folder / "script.py").write_text("""
from paraview.simple import *
for _ in range(3):
    topology = LineFieldTopology(Input=TensorFieldExample(Resolution=11))
    Show(topology).SetScalarBarVisibility(GetActiveView(), True)
    Render()
    Delete(topology)
    del topology
""")
        self.assertEqual(self.pvpython("script.py"), (0, ""))

    def test_demo_draws_the_plate_and_both_load_cases_of_the_slab(self):
        code, output = self.demo()
        self.assertEqual(code, 0, output)
        self.assertEqual(re.findall(r"Field: +(\w+)", output), ["S", "Mxx_LC1", "Mxx_LC2"])
        for folder in ".", "slab_LC1", "slab_LC2":
            self.assertTrue((self.folder / folder / "topology.png").is_file())
        code, output = self.demo(
            ROOT / "Examples/data/ccx_slab.vtp", "--field", "Mxx_LC2", "--center-quads")
        self.assertEqual(code, 0, output)
        found, expected = (support.points(support.read(self.folder / name / "critical_cells.vtp"))
                           for name in (".", "slab_LC2"))
        self.assertEqual(found.tolist(), expected.tolist())

    def test_demo_on_another_file(self):
        simple.SaveData(str(self.folder / "my field.vtp"), simple.TensorFieldExample())
        code, output = self.demo("my field.vtp", "--minor", "--set", "ComponentOrder=VTK")
        self.assertEqual(code, 0, output)
        self.assertIn("2 x Trisector, 2 x Wedge", output)
        critical = support.read(self.folder / "critical_cells.vtp")
        self.assertEqual(sum(support.point_array(critical, "Index")), 1)
        for name in ("separatrices.vtp", "regions.vtp", "topology.png"):
            self.assertTrue((self.folder / name).is_file())

    def test_demo_says_what_is_wrong(self):
        simple.SaveData(str(self.folder / "bare.vtp"), simple.Cone())
        for arguments, cause in [(["missing.vtu"], "no file missing.vtu"),
                                 (["bare.vtp"], "bare.vtp was not analysed"),
                                 (["--set", "Eigenline=Middle"], "Cannot set Eigenline=Middle")]:
            with self.subTest(arguments):
                code, output = self.demo(*arguments)
                self.assertNotEqual(code, 0)
                self.assertIn(cause, output)
                self.assertNotIn("Traceback", output)
