"""All the code on the pages about the package runs, with no warning."""

import snippets

PAGES = ["docs/numpy.md", "docs/results.md", "docs/paper.md"]


class Manual(snippets.Snippets):
    def test_each_page(self):
        for page in PAGES:
            with self.subTest(page):
                self.output_of(page, snippets.blocks_of(page))
