"""What the portable plugin does with bad input, and what it says where it cannot run."""

import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

import common

ANALYSE = f"""
topology = LineFieldTopology(Input=OpenDataFile({str(common.FILES["plate"])!r}))
topology.UpdatePipeline()
points = topology.GetDataInformation().GetNumberOfPoints()
print("found", points, "with", topology.GetVTKClassName())
"""


class Behaviour(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def output_of(self, *command):
        # As CMake/env.in does, for Open MPI.
        variables = {"OMPI_ALLOW_RUN_AS_ROOT": "1", "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
                     "OMPI_MCA_rmaps_base_oversubscribe": "1",
                     "PRTE_MCA_rmaps_default_mapping_policy": ":oversubscribe"}
        done = subprocess.run(command, text=True, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                              env=os.environ | variables, timeout=300)
        return done.returncode, done.stdout

    def script(self, *plugins, then=ANALYSE):
        loads = "".join(f"LoadPlugin({str(path)!r}, ns=globals())\n" for path in plugins)
        path = self.folder / "script.py"
        path.write_text("from paraview.simple import *\n" + loads + then)
        return path

    def test_in_pvpython(self):
        status, output = self.output_of(
            "pvpython", "--dr", common.ROOT / "Testing/Pipeline/runner.py",
            common.HERE / "behaviour.py")
        self.assertEqual(status, 0, output)

    def test_on_two_ranks(self):
        status, output = self.output_of(
            "mpirun", "-np", "2", "pvbatch", "--dr", self.script(common.plugin()))
        self.assertEqual(status, 0, output)
        self.assertIn("cannot run on several MPI ranks", output)
        self.assertIn("found 0 with", output)

    def test_without_a_library_for_this_system(self):
        copy = shutil.copytree(Path(common.plugin()).parent, self.folder / "a copy, ½",
                               ignore=shutil.ignore_patterns("*.so"))
        _, output = self.output_of(
            "pvpython", "--dr", self.script(copy / Path(common.plugin()).name))
        self.assertIn("has no library that runs on Linux", output)

    def test_with_the_compiled_plugin(self):
        compiled = os.environ.get("DLF_COMPILED")
        # In another ParaView, there is none to meet.
        orders = [[compiled, common.plugin()], [common.plugin(), compiled]] if compiled else []
        for plugins in orders + [[common.plugin()] * 2]:
            status, output = self.output_of("pvpython", "--dr", self.script(*plugins))
            self.assertEqual(status, 0, output)
            self.assertEqual(output.count("cannot run beside the compiled plugin"),
                             compiled in plugins, output)
            self.assertRegex(output, "found [1-9][0-9]* with " + (
                "vtkLineFieldTopology" if compiled in plugins else "DiscreteLineFieldsPortable"))
