"""What a run leaves out: outputs that are off, an unchanged mesh, and work that cannot fit."""

import itertools
import resource
import unittest
from pathlib import Path

import numpy as np

import support
from support import dlf

SCALAR = {"FieldType": dlf.vtkLineFieldTopology.SCALAR, "Field": "H"}


def hills(size=30, phase=0.0, noise=0.05, bend=0.3):
    positions, triangles = support.grid(size)
    x, y = positions[:, 0], positions[:, 1]
    positions[:, 2] = bend * np.sin(2 * x) * np.maximum(y, 0)
    q = np.sin(5 * x + phase) + 1j * np.sin(4 * y + 0.7)
    q += noise * np.random.default_rng(1).normal(size=(len(q), 2)) @ [1, 1j]
    return positions, triangles, q


def dataset(positions, triangles, q):
    return support.polydata(positions, triangles, S=support.tensors(q), H=q.real * q.imag)


def topology(data, **properties):
    return support.run(dlf.vtkLineFieldTopology, data, **{"Field": "S", **properties})


class Case(unittest.TestCase):
    def assert_same(self, found, wanted):
        self.assertGreater(wanted.GetNumberOfPoints(), 0)
        for a, b in itertools.zip_longest(support.contents(found), support.contents(wanted)):
            np.testing.assert_array_equal(a, b)


class SwitchedOff(Case):
    def check(self, data, **properties):
        whole = topology(data, **properties)
        again = topology(data, ComputeSeparatrices=False, ComputeRegions=False, **properties)
        for lines, regions in (False, False), (True, False), (False, True), (True, True), (1, 0):
            again.SetComputeSeparatrices(lines)
            again.SetComputeRegions(regions)
            again.Update()
            new = topology(data, ComputeSeparatrices=lines, ComputeRegions=regions, **properties)
            for algorithm, port in itertools.product((new, again), range(3)):
                if (True, lines, regions)[port]:
                    self.assert_same(algorithm.GetOutput(port), whole.GetOutput(port))
                else:
                    self.assertEqual(algorithm.GetOutput(port).GetNumberOfPoints(), 0)

    def test_the_other_outputs_do_not_change(self):
        data = dataset(*hills())
        matching = support.run(dlf.vtkDiscreteLineField, data, **SCALAR).GetOutput()
        for area in 0, 0.01:
            for properties in {}, {"SmoothLines": True}, {"JoinAngle": 3}, SCALAR:
                with self.subTest(area=area, **properties):
                    self.check(data, MinimumRegionArea=area, **properties)
            self.check(matching, Field="", MinimumRegionArea=area)


class NextStep(Case):
    def check(self, steps, **properties):
        algorithm = topology(steps[0], **properties)
        for data in steps[1:]:
            algorithm.SetInputData(data)
            algorithm.Update()
            fresh = topology(data, **properties)
            for port in range(3):
                self.assert_same(algorithm.GetOutput(port), fresh.GetOutput(port))

    def test_gives_what_a_new_filter_gives(self):
        positions, triangles, q = hills()
        later = hills(phase=1)[2]
        loose = np.arange(triangles.size).reshape(-1, 3)
        # Each triangle has its own points, which meet but for rounding.
        apart = positions[triangles.ravel()] * (1 + 2e-16 * (loose.reshape(-1, 1) % 3))
        steps = [(positions, triangles, q), (positions, triangles, later),
                 (hills(bend=0.5)[0], triangles, q), (positions, triangles[:-7], q),
                 (positions, triangles[:, ::-1], q), (positions, triangles[:, ::-1], later),
                 (positions, triangles, np.where(abs(q) < 0.2, np.nan, q)),
                 (positions, triangles, q), (apart, loose, q[triangles.ravel()]),
                 (apart, loose, later[triangles.ravel()]), (positions, triangles, later)]
        for properties in {}, {"CreaseAngle": 3}, {"SmoothingRadius": 0.1}, SCALAR:
            with self.subTest(**properties), support.messages() as log:
                self.check([dataset(*step) for step in steps], **properties)
                self.assertEqual(log.errors, [])

    def test_sees_points_that_were_moved_in_place(self):
        data = dataset(*hills())
        algorithm = topology(data)
        support.points(data)[:, 2] *= 2
        data.Modified()
        algorithm.Update()
        self.assert_same(algorithm.GetRegions(), topology(data).GetRegions())

    def test_does_not_read_the_points_of_the_step_before(self):
        first, second = dataset(*hills()), dataset(*hills(phase=1))
        algorithm = topology(first)
        support.points(first)[:] = 0
        algorithm.SetInputData(second)
        algorithm.Update()
        self.assert_same(algorithm.GetRegions(), topology(second).GetRegions())


class TooLarge(unittest.TestCase):
    def test_is_refused_while_tracing_with_a_cure_that_helps(self):
        positions, triangles, q = hills(200, noise=100)
        data = dataset(positions, triangles, q)
        support.add_array(data.GetPointData(), "Wide", np.zeros((len(q), 200)))
        algorithm = topology(data, ComputeSeparatrices=False, ComputeRegions=False)
        reached = []
        algorithm.AddObserver("ProgressEvent", lambda *_: reached.append(algorithm.GetProgress()))
        size = int(Path("/proc/self/statm").read_text().split()[0]) * resource.getpagesize()
        limits = resource.getrlimit(resource.RLIMIT_AS)
        self.addCleanup(resource.setrlimit, resource.RLIMIT_AS, limits)
        # The regions would take over a gigabyte.
        resource.setrlimit(resource.RLIMIT_AS, (size + (500 << 20), limits[1]))
        algorithm.ComputeSeparatricesOn()
        algorithm.ComputeRegionsOn()
        with support.messages() as log:
            algorithm.Update()
        self.assertRegex(log.errors[-1], r"needs at least \d+ MiB.*Switch ComputeRegions off")
        self.assertLess(max(value for value in reached if value < 1), 0.65)
        self.assertEqual(algorithm.GetCriticalCells().GetNumberOfPoints(), 0)

        algorithm.ComputeRegionsOff()
        algorithm.Update()
        self.assertGreater(algorithm.GetSeparatrices().GetNumberOfPoints(), 100_000)
