"""Each meaning has one colour, which colour-blind readers can tell from the others."""

import colorsys
import itertools
import unittest
from xml.etree.ElementTree import parse

import numpy as np

from palette import COLORS, PLUGIN, STYLES

#: On linear RGB: normal sight, then protanopia, deuteranopia and tritanopia as Machado, Oliveira
#: and Fernandes (2009) simulate them.
SIGHTS = np.array([
    np.eye(3),
    [[0.152, 1.053, -0.205], [0.115, 0.786, 0.099], [-0.004, -0.048, 1.052]],
    [[0.367, 0.861, -0.228], [0.280, 0.673, 0.047], [-0.012, 0.043, 0.969]],
    [[1.256, -0.077, -0.179], [-0.078, 0.931, 0.148], [0.005, 0.691, 0.304]]])
TO_XYZ = np.array([[0.4124, 0.3576, 0.1805], [0.2126, 0.7152, 0.0722], [0.0193, 0.1192, 0.9505]])
SIGNED = [stop.get("color") for stop in STYLES.iter("Stop")]
MEANINGS = ["Wedge", "Trisector", "Major", "Minor", "Tension", "Compression"]
#: ParaView's default background, and paper.
BACKGROUNDS = [0.32, 0.34, 0.43], [1, 1, 1]


def lab(color):
    """CIELAB, with a row for each sight."""
    color = np.array(color, float)
    linear = np.where(color > 0.04045, ((color + 0.055) / 1.055) ** 2.4, color / 12.92)
    xyz = np.clip(SIGHTS @ linear, 0, 1) @ TO_XYZ.T / TO_XYZ.sum(axis=1)
    x, y, z = np.where(xyz > 0.008856, np.cbrt(xyz), 7.787 * xyz + 16 / 116).T
    return np.column_stack([116 * y - 16, 500 * (x - y), 200 * (y - z)])


def distance(one, other):
    """For the sight that sees the least difference. About 2 is just noticeable."""
    return np.linalg.norm(lab(one) - lab(other), axis=1).min()


class Palette(unittest.TestCase):
    def check_apart(self, pairs, least):
        for one, other in pairs:
            with self.subTest(f"{one} and {other}"):
                self.assertGreater(distance(COLORS[one], COLORS[other]), least)

    def test_the_simulation_confuses_red_and_green(self):
        red, green = [0.8, 0.3, 0.2], [0.4, 0.55, 0.15]
        self.assertGreater(np.linalg.norm(lab(red)[0] - lab(green)[0]), 60)
        self.assertLess(distance(red, green), 10)

    def test_meanings_differ(self):
        self.check_apart(itertools.combinations(MEANINGS, 2), 15)
        self.check_apart(zip(MEANINGS[::2], MEANINGS[1::2]), 40)

    def test_the_categories_of_a_legend_differ(self):
        for model in STYLES.iter("Map"):
            names = sorted({category.get("color") for category in model.iter("Category")})
            if names and not names[0][-1].isdigit():
                self.check_apart(itertools.combinations(names, 2), 15)

    def test_the_commonest_regions_differ(self):
        self.check_apart(itertools.combinations([f"Region{i}" for i in range(5)], 2), 8)

    def test_marks_show_on_any_ground(self):
        faces = [name for name in COLORS if name.startswith(("Region", "Patch", "Surface"))]
        self.check_apart(itertools.product(MEANINGS + ["Ink"], faces), 15)
        for name, background in itertools.product(MEANINGS + ["Ink", "Birth"], BACKGROUNDS):
            with self.subTest(name):
                self.assertGreater(distance(COLORS[name], background), 15)

    def test_red_and_blue_are_for_signs_alone(self):
        for name, color in COLORS.items():
            hue, saturation, _ = colorsys.rgb_to_hsv(*color)
            degrees = 360 * hue
            is_red_or_blue = saturation > 0.2 and (not 20 < degrees < 340 or 195 < degrees < 255)
            with self.subTest(name):
                self.assertEqual(is_red_or_blue, name in SIGNED and name != "Unloaded")

    def test_eigenvalues_are_palest_at_zero(self):
        lightness = np.array([lab(COLORS[name])[:, 0] for name in SIGNED])
        np.testing.assert_array_equal(
            np.sign(np.diff(lightness, axis=0)), np.outer([1, 1, -1, -1], np.ones(4)))

    def test_each_colour_is_stated_once_and_used(self):
        elements = [each for path in PLUGIN.glob("*.xml") for each in parse(path).iter()]
        self.assertEqual({each.get("color") for each in elements} - {None}, set(COLORS))
        self.assertEqual(len(set(map(tuple, COLORS.values()))), len(COLORS))
        styles = {style.get("name") for style in STYLES.iter("Style")}
        self.assertLessEqual({each.get("style") for each in elements} - {None}, styles)
