"""Runs that cannot fit in memory, and thresholds that peaks have set, with the cures they name."""

import re
import resource
import sys
import unittest
from contextlib import contextmanager
from pathlib import Path

import numpy as np

import linefields
from fields import Case, pair, plane, tensors


def is_sanitized():
    return "libasan" in Path("/proc/self/maps").read_text()


@contextmanager
def room_for(mebibytes):
    limits = resource.getrlimit(resource.RLIMIT_AS)
    used = int(Path("/proc/self/statm").read_text().split()[0]) * resource.getpagesize()
    resource.setrlimit(resource.RLIMIT_AS, (used + (mebibytes << 20), limits[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_AS, limits)


@unittest.skipIf(sys.platform != "linux" or is_sanitized(), "needs Linux's limit of address space")
class Memory(Case):
    def check(self, function, field, setting, cure, **options):
        # This starts the threads, whose stacks the limit is not meant to hit.
        linefields.topology(np.angle(pair(plane(200))) / 2)
        with room_for(150):
            with self.assertRaisesRegex(MemoryError, f"needs at least.* {setting}"):
                function(field, **options)
            function(field, **{**options, setting: cure})

    def test_a_noisy_field_is_refused_before_its_lines_grow(self):
        random = np.random.default_rng(1)
        self.check(linefields.layout, random.uniform(0, np.pi, (300, 300)),
                   "robustness_threshold", 2)
        self.check(linefields.topology, random.uniform(0, np.pi, (420, 420)),
                   "robustness_threshold", 2, join_angle=2, compute_regions=False)

    def test_a_small_spacing_is_refused_at_once(self):
        angles = np.angle(pair(plane(101))) / 2
        self.check(linefields.layout, angles, "spacing", 2, spacing=0.1)
        self.check(linefields.eigenlines, angles, "spacing", 2, spacing=0.2)


class Peaks(Case):
    def setUp(self):
        super().setUp()
        z = plane(41)
        self.ridge = np.exp(-((z.imag - 0.9) / 0.02) ** 2)
        self.plain = tensors(pair(z))
        self.peaked = self.plain * (1 + 1e5 * self.ridge[..., None])
        self.place = dict(pixel_size=0.05, origin=(-1, -1), component_order="vtk")

    def points(self, field, threshold, **options):
        return linefields.degenerate_points(
            field, robustness_threshold=threshold, **self.place, **options).points

    def test_the_threshold_that_is_offered_keeps_the_points(self):
        with self.assertWarnsRegex(linefields.LineFieldWarning, "a few peaks") as told:
            self.assertEqual(len(self.points(self.peaked, 0.05)), 0)
        offered = float(re.search(r"Lower it to (\S+),", str(told.warning))[1])
        self.assertPair(self.points(self.peaked, offered))
        sizes = np.hypot(self.peaked[..., 0], self.peaked[..., 3])
        self.assertAlmostEqual(offered / (0.05 * np.median(sizes) / sizes.mean()), 1, delta=0.5)

    def test_the_rest_may_be_masked_and_filled_gaps_do_not_count(self):
        z = plane(41)
        is_loaded = abs(z) < 0.3
        field = tensors(np.where(is_loaded, z * np.conj(z - 0.06 - 0.02j) + 1e-4, 0))
        self.assertEqual(len(self.points(field, 0.2, fill_gaps=True)), 0)
        self.points(self.peaked, 0.05, mask_array=self.ridge < 1e-9)

    def test_a_threshold_that_is_high_on_purpose_gets_no_warning(self):
        self.assertEqual(len(self.points(self.plain, 3)), 0)
        self.assertEqual(len(self.points(self.peaked, 10, threshold_is_absolute=True)), 0)
