"""The code in docs/paper.md and the example of the theorems run, and mypy accepts the example."""

import contextlib
import importlib.util
import io
import os
import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import linefields
from fields import Case

ROOT = Path(__file__).resolve().parents[2]
EXAMPLE = ROOT / "Examples/NumPy/paper.py"
PAGE = (ROOT / "docs/paper.md").read_text(encoding="utf-8")


def has(module):
    return importlib.util.find_spec(module) is not None


def needs(module):
    """Other libraries do not all survive the sanitizers, which are preloaded."""
    return unittest.skipUnless(has(module) and "asan" not in os.environ.get("LD_PRELOAD", ""),
                               f"needs {module}, and no sanitizers")


class Manual(Case):
    def setUp(self):
        super().setUp()
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(folder.name)

    def test_its_code_prints_what_its_comments_say(self):
        code = "\n".join(block for block in re.findall(r"```python\n(.*?)```", PAGE, re.DOTALL)
                         if has("networkx") or "networkx" not in block)
        with contextlib.redirect_stdout(io.StringIO()) as printed:
            exec(code, {})
        self.assertEqual(printed.getvalue().splitlines(), re.findall(r"print\(.*\) +# (.*)", code))
        self.assertTrue(Path("merged.vtp").exists())

    def test_it_names_each_method(self):
        for kind in linefields.CellComplex, linefields.LineField, linefields.VectorField:
            self.assertEqual([name for name in dir(kind) if not name.startswith("_")
                              and not re.search(rf"[`.]{name}\b", PAGE)], [])

    @needs("matplotlib")
    def test_the_example(self):
        run = subprocess.run([sys.executable, "-B", EXAMPLE], capture_output=True, text=True,
                             env={**os.environ, "MPLBACKEND": "agg"})
        self.assertIn("All ten theorems hold", run.stdout, run.stderr)
        self.assertNotIn("Warning", run.stderr)
        self.assertTrue(Path("paper.png").exists())

    @needs("mypy")
    def test_the_example_has_strict_types(self):
        # An older Matplotlib has no type hints.
        Path("mypy.ini").write_text("[mypy]\n[mypy-matplotlib.*]\nignore_missing_imports = True\n")
        run = subprocess.run([sys.executable, "-m", "mypy", "--strict", EXAMPLE], text=True,
                             capture_output=True)
        self.assertEqual(run.returncode, 0, run.stdout)
