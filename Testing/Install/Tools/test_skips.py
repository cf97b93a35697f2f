"""Under ctest, a skip is reported, and hides neither a pass nor a failure."""

import os
import re
import subprocess
import sys

from tools import ROOT, InFolder

RUNNER = ROOT / "Testing/Pipeline/runner.py"
TESTS = {
    "passes": "self.assertTrue(True)",
    "fails": "self.fail()",
    "skips": "self.skipTest('no data')",
    "half": """
        for skip in True, False:
            with self.subTest(skip=skip):
                self.assertFalse(skip and self.skipTest('no data'))""",
}
STATES = {"passes": "Passed", "passes_skips": "Passed", "half": "Passed", "skips": "Skipped",
          "fails_passes_skips": "Failed", "fails_skips": "Failed", "empty": "Failed"}


class Skips(InFolder):
    def script(self, name):
        return self.write(f"Some/{name}.py", "import unittest\nclass C(unittest.TestCase):\n" + (
            "".join(f"    def test_{kind}(self): {TESTS[kind]}\n"
                    for kind in name.split("_") if kind in TESTS) or "    pass"))

    def ctest(self, *arguments):
        return subprocess.run(["ctest", "--test-dir", self.folder / "build", *arguments], text=True,
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT).stdout

    def test_under_ctest(self):
        self.write("CMakeLists.txt", f"""
            cmake_minimum_required(VERSION 3.21)
            project(Skips NONE)
            enable_testing()
            set(CMAKE_CURRENT_SOURCE_DIR "{ROOT}/Testing")
            configure_file("{ROOT}/Testing/CTestCustom.cmake.in" CTestCustom.cmake @ONLY)
            """ + "".join(f"""
            add_test(NAME {name} COMMAND "{sys.executable}" "{RUNNER}" "{self.script(name)}")
            set_tests_properties({name} PROPERTIES SKIP_RETURN_CODE 77)
            """ for name in STATES))
        subprocess.check_output(["cmake", "-S", self.folder, "-B", self.folder / "build"])
        output = self.ctest()
        self.assertEqual(dict(re.findall(r"Test +#\d+: (\w+) \.+[ *]+(\w+)", output)), STATES)
        self.assertEqual(re.findall(r"Some/(\w+)\.C\.test_.* \(Skipped\): no data", output),
                         ["fails_passes_skips", "fails_skips", "half", "passes_skips", "skips"])
        self.assertNotIn("Skipped", self.ctest("-R", "^passes$"))

    def test_the_status_tells_of_a_skip_where_nothing_lists_it(self):
        variables = {k: v for k, v in os.environ.items() if k != "DLF_SKIPPED_TESTS"}
        for name, status in ("passes", 0), ("passes_skips", 77), ("fails_skips", 1):
            done = subprocess.run([sys.executable, RUNNER, self.script(name)], env=variables,
                                  capture_output=True)
            self.assertEqual(done.returncode, status, name)
