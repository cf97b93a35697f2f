"""The code in docs/numpy.md that needs only NumPy runs. Testing/Ecosystem runs all of it."""

from pathlib import Path

import snippets


class Manual(snippets.Snippets):
    def test_its_code(self):
        page = "docs/numpy.md"
        printed = self.output_of(page, [
            code for code in snippets.blocks_of(page) if not snippets.OPTIONAL.search(code)])
        self.assertIn("['Lemon' 'Star']", printed)
        self.assertIn("'Saddle'", printed)
        self.assertIn("POLYLINE", Path("ribs.dxf").read_text())
