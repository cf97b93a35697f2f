"""A test case for which every message of a filter counts."""

import unittest

import support
from support import dlf


class Told(unittest.TestCase):
    def run_told(self, filter_class, data, warning=None, **properties):
        """Runs a filter, which must give just that warning, or none."""
        with support.messages() as log:
            algorithm = support.run(filter_class, data, **properties)
        self.assertEqual(log.errors, [])
        self.assertEqual(len(log.warnings), warning is not None, log.warnings)
        if warning:
            self.assertRegex(log.warnings[0], warning)
        return algorithm

    def refusal(self, filter_class, data, **properties):
        """The one error that a filter gives, with empty outputs."""
        with support.messages() as log:
            algorithm = support.run(filter_class, data, **properties)
        self.assertEqual(len(log.errors), 1, log.errors)
        self.assertEqual(algorithm.GetOutputDataObject(0).GetNumberOfPoints(), 0)
        return log.errors[0]

    def curvature(self, data, warning=None, **properties):
        return self.run_told(dlf.vtkCurvatureTensor, data, warning, **properties).GetOutput()

    def principal(self, data, warning=None, **properties):
        return self.run_told(dlf.vtkPrincipalDirections, data, warning, **properties).GetOutput()

    def indices(self, data, warning=None, **properties):
        """Those of the degenerate points inside the surface, in order."""
        found = self.run_told(dlf.vtkDegeneratePoints, data, warning, **properties).GetOutput(0)
        return sorted(index for index in support.point_array(found, "Index") if index != 0)
