"""Runs one unittest file inside pvpython or pvbatch: runner.py FILE [TEST ...]."""

import importlib
import sys
import unittest
from pathlib import Path

SKIPPED = 77

path = Path(sys.argv[1]).resolve()
sys.dont_write_bytecode = True
sys.path[:0] = [str(path.parent), str(Path(__file__).resolve().parent)]
module = importlib.import_module(path.stem)
# ParaView sends sys.stderr to VTK's output window, which the tests listen to.
runner = unittest.TextTestRunner(stream=sys.__stdout__, verbosity=2)
result = unittest.main(module, argv=sys.argv[1:], testRunner=runner, exit=False).result
sys.__stdout__.flush()
if not result.wasSuccessful() or not (result.testsRun or result.skipped):
    sys.exit(1)
if result.skipped:
    sys.exit(SKIPPED)
