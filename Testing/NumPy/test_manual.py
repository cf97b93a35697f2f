"""The code in docs/numpy.md runs, with no warning."""

import contextlib
import io
import os
import re
import tempfile
from pathlib import Path

from fields import Case

PAGE = Path(__file__).resolve().parents[2] / "docs/numpy.md"


class Manual(Case):
    def test_its_code(self):
        blocks = re.findall(r"```python\n(.*?)```", PAGE.read_text(encoding="utf-8"), re.DOTALL)
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(folder.name)
        with contextlib.redirect_stdout(io.StringIO()) as printed:
            exec("\n".join(blocks), {})
        self.assertIn("['Lemon' 'Star']", printed.getvalue())
        self.assertIn("'Saddle'", printed.getvalue())
        self.assertIn("POLYLINE", Path("ribs.dxf").read_text())
