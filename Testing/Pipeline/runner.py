"""Runs one unittest file, also inside pvpython or pvbatch: runner.py FILE [TEST ...].

It exits with 1 if a test failed, and otherwise with 77 if one was skipped. Under ctest, skipped
tests are written into the folder $DLF_SKIPPED_TESTS, and listed at the end of the run. There, a
file of which some test ran has passed.
"""

import importlib
import os
import sys
import unittest
import uuid
from pathlib import Path

SKIPPED = 77


class Result(unittest.TextTestResult):
    """`testsRun` cannot tell whether a test ran: it treats skips differently in each Python."""

    some_passed = False

    def addSuccess(self, test):
        super().addSuccess(test)
        self.some_passed = True

    def addSubTest(self, test, subtest, error):
        super().addSubTest(test, subtest, error)
        self.some_passed |= error is None


path = Path(sys.argv[1]).resolve()
sys.dont_write_bytecode = True
sys.path[:0] = [str(path.parent), str(Path(__file__).resolve().parent)]
module = importlib.import_module(path.stem)
# ParaView sends sys.stderr to VTK's output window, which the tests listen to.
runner = unittest.TextTestRunner(stream=sys.__stdout__, verbosity=2, resultclass=Result)
result = unittest.main(module, argv=sys.argv[1:], testRunner=runner, exit=False).result
sys.__stdout__.flush()

folder = os.environ.get("DLF_SKIPPED_TESTS")
if folder and result.skipped:
    # A file for each process, since tests and ranks run side by side.
    Path(folder, uuid.uuid4().hex).write_text("".join(
        f"{path.parent.name}/{test.id()} (Skipped): {reason}\n" for test, reason in result.skipped),
        "utf-8")
if not result.wasSuccessful() or not (result.testsRun or result.skipped):
    sys.exit(1)
if result.skipped and not (folder and result.some_passed):
    sys.exit(SKIPPED)
