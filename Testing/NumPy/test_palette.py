"""The package's plots have the colours and the names that ParaView has."""

from pathlib import Path
from xml.etree import ElementTree

from fields import Case
from linefields import _palette
from linefields._columns import NAMES
from linefields._wording import snake_case

PLUGIN = Path(__file__).resolve().parents[2] / "Plugin"


class Palette(Case):
    def setUp(self):
        super().setUp()
        self.styles = ElementTree.parse(PLUGIN / "Styles.xml")
        self.maps = {snake_case(array.get("name")): each for each in self.styles.iter("Map")
                     for array in each.iter("Array")}

    def entries(self, array, tag="Category", attribute="color"):
        return {float(each.get("value")): each.get(attribute)
                for each in self.maps[array].iter(tag)}

    def test_colors(self):
        self.assertEqual(_palette.COLORS, {
            each.get("name"): tuple(map(float, each.get("rgb").split()))
            for each in self.styles.iter("Color")})

    def test_maps(self):
        for array, colors in _palette.CATEGORIES.items():
            self.assertEqual(dict(enumerate(colors)), self.entries(array), array)
        self.assertEqual(_palette.INDICES, self.entries("index"))
        self.assertEqual(_palette.SIGNED, self.entries("eigenvalue", "Stop"))

    def test_names(self):
        for array in "family", "node_type", "cell_kind", "event_type":
            self.assertEqual(dict(enumerate(NAMES[array])), self.entries(array, attribute="name"))

    def test_series(self):
        series = ElementTree.parse(PLUGIN / "DegeneratePoints.xml").iter("Series")
        self.assertEqual(_palette.SERIES, {each.get("name").lower(): each.get("color")
                                           for each in series if each.get("color")})
