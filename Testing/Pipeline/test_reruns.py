"""Running a filter again: after a change, after an error, and without enough memory."""

import resource
import unittest
from pathlib import Path

import numpy as np
from vtkmodules.vtkCommonDataModel import vtkPolyData

import support
import tilted
from support import contents, dlf
from tilted import STRESS, plane


class Reruns(tilted.Case):
    def test_kept_outputs_survive_the_next_run(self):
        data = plane(S=STRESS)
        result = self.analyse(data)
        kept = [vtkPolyData() for _ in result.outputs]
        for copy, output in zip(kept, result.outputs):
            copy.ShallowCopy(output)
        views = [view for copy in kept for view in contents(copy)]
        values = [view.copy() for view in views]

        def new_input():
            result.filter.SetInputDataObject(plane(S=STRESS[::-1]))

        for change in [result.filter.Modified, result.filter.SetEigenlineToMinor, new_input]:
            change()
            result.filter.Update()
            fresh = [view for output in result.outputs for view in contents(output)]
            for view, value in zip(views, values):
                np.testing.assert_array_equal(view, value)
                self.assertFalse(any(np.shares_memory(view, other) for other in fresh))

    def test_the_input_is_not_changed(self):
        data = plane(S=STRESS)
        before, time = [view.copy() for view in contents(data)], data.GetMTime()
        self.analyse(data, RobustnessThreshold=0.5)
        self.assertEqual((data.GetMTime(), data.GetFieldData().GetNumberOfArrays()), (time, 0))
        for view, value in zip(contents(data), before):
            np.testing.assert_array_equal(view, value)

    def test_a_changed_array_is_read_again(self):
        data = plane(S=STRESS[::-1])
        result = self.analyse(data)
        support.point_array(data, "S")[:] = STRESS
        data.GetPointData().GetArray("S").Modified()
        result.filter.Update()
        result.read()
        self.assert_reference(result)

    def test_an_error_empties_the_outputs_until_it_is_cured(self):
        result = self.analyse(plane(S=STRESS))
        with support.messages() as log:
            result.filter.SetField("missing")
            result.filter.Update()
        self.assertEqual(len(log.errors), 1)
        self.assertEqual([output.GetNumberOfPoints() for output in result.outputs], [0, 0, 0])
        result.filter.SetField("S")
        result.filter.Update()
        result.read()
        self.assert_reference(result)
        self.assertEqual(result.filter.GetErrorCode(), 0)

    @unittest.skipUnless(Path("/proc/self/statm").exists(), "needs Linux")
    def test_running_out_of_memory_is_an_error(self):
        positions, triangles = support.grid(500)
        data = support.polydata(positions, triangles, S=support.tensors(tilted.deviator(positions)))
        # Starts the threads, whose stacks the limit is not meant to hit.
        part = support.polydata(positions, triangles[:20000], S=support.point_array(data, "S"))
        self.analyse(part)
        limits = resource.getrlimit(resource.RLIMIT_AS)
        failures = 0
        for megabytes in range(2, 400, 3):
            algorithm = dlf.vtkLineFieldTopology()
            algorithm.SetInputDataObject(data)
            used = int(Path("/proc/self/statm").read_text().split()[0]) * resource.getpagesize()
            with support.messages() as log:
                resource.setrlimit(resource.RLIMIT_AS, (used + (megabytes << 20), limits[1]))
                try:
                    algorithm.Update()
                finally:
                    resource.setrlimit(resource.RLIMIT_AS, limits)
            if not log.errors:
                break
            failures += 1
            self.assertRegex(log.errors[-1], "Out of memory")
            self.assertEqual(algorithm.GetOutput(2).GetNumberOfPoints(), 0)
        self.assertGreater(failures, 0)
        self.assertEqual(support.point_array(algorithm.GetOutput(0), "Index").sum(), 1)
