"""Runs the code of a page in docs as its reader would: in order, from the root of a checkout."""

import contextlib
import io
import os
import re
import shutil
import tempfile
import warnings
from pathlib import Path

from fields import Case

ROOT = Path(__file__).resolve().parents[2]
#: Code for pvpython, which Testing/Pipeline runs.
OF_PARAVIEW = re.compile(r"paraview|OpenDataFile|\(Input=")
OPTIONAL = re.compile(r"pyvista|meshio|pandas|networkx|trackpy|matplotlib|\.plot\(")


def blocks_of(page):
    text = (ROOT / page).read_text(encoding="utf-8")
    return [code for code in re.findall(r"```python\n(.*?)```", text, re.DOTALL)
            if not OF_PARAVIEW.search(code)]


class Snippets(Case):
    def setUp(self):
        super().setUp()
        # Those of the other libraries about each other are none of the reader's business.
        warnings.filterwarnings("ignore", category=DeprecationWarning,
                                module="(?!linefields|__main__)")
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(folder.name)
        shutil.copytree(ROOT / "Examples/data", "Examples/data")

    def output_of(self, page, blocks):
        """What they print. Any warning is an error."""
        self.assertTrue(blocks, f"{page} has no code")
        names = {"__name__": "__main__"}
        with contextlib.redirect_stdout(io.StringIO()) as printed:
            for number, code in enumerate(blocks, 1):
                exec(compile(code, f"{page}, block {number}", "exec"), names)
        return printed.getvalue()
