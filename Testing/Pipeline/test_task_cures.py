"""The messages about settings that do not suit a field name cures, and each of those works."""

import re

import numpy as np
from paraview import simple

import support
from support import cell_array, dlf, point_array
from told import Told

POINTS, TOPOLOGY = dlf.vtkDegeneratePoints, dlf.vtkLineFieldTopology
SCALAR = dict(FieldType=TOPOLOGY.SCALAR, Field="Angle")


def pair(size=12):
    """A wedge and a trisector, as tensors and as angles."""
    positions, triangles = support.grid(size)
    z = positions[:, 0] + 1j * positions[:, 1]
    q = (z + 0.43 - 0.27j) * np.conj(z - 0.36 + 0.22j)
    return support.polydata(positions, triangles, Stress=support.tensors(q), Angle=np.angle(q) / 2)


class Cures(Told):
    def filled(self, filter_class, data, **properties):
        output = self.run_told(filter_class, data, **properties).GetOutputDataObject(0)
        self.assertGreater(output.GetNumberOfPoints(), 0)
        return output

    def test_the_spacing_that_is_offered_is_taken(self):
        # On a long strip, the lines' length sets the limit long before their number does.
        positions, triangles = support.grid(2)
        stress = support.tensors(np.full(4, 1 + 0j))
        strip = support.polydata(positions * [1, 1e-7, 0], triangles, Stress=stress)
        error = self.refusal(dlf.vtkEigenlines, strip, Spacing=1e-12)
        self.filled(dlf.vtkEigenlines, strip, Spacing=float(re.search(r"least (\S+),", error)[1]))
        for filter_class in (dlf.vtkEigenlines, dlf.vtkLoadPaths, dlf.vtkLineFieldLayout,
                             dlf.vtkPanelMesh):
            self.assertIn("or 0", self.refusal(filter_class, pair(), Spacing=1e-9))
            self.filled(filter_class, pair(), Spacing=0)

    def test_a_scalar_where_lines_are_needed(self):
        data = pair()
        self.assertIn("set FieldType to Angle", self.refusal(POINTS, data, **SCALAR))
        self.assertEqual(self.indices(data, FieldType=POINTS.ANGLE, Field="Angle"), [-0.5, 0.5])
        self.filled(TOPOLOGY, data, **SCALAR)
        self.assertIn("or Angle", self.refusal(dlf.vtkSimplifyTensorField, data, **SCALAR))
        self.filled(dlf.vtkSimplifyTensorField, data, FieldType=POINTS.ANGLE, Field="Angle")
        for filter_class in dlf.vtkEigenlines, dlf.vtkLineFieldLayout, dlf.vtkPrincipalDirections:
            self.assertIn("Field to a tensor", self.refusal(filter_class, data, **SCALAR))
            self.filled(filter_class, data, Field="Stress")

    def test_what_simplifies_a_scalar(self):
        data = pair()
        support.add_array(data.GetPointData(), "Angle", np.random.default_rng(1).random(144))

        def regions(warning=None, **properties):
            found = self.run_told(TOPOLOGY, data, warning, **SCALAR, **properties).GetRegions()
            return len(set(cell_array(found, "RegionId")))

        plain = regions()
        self.assertEqual(regions("NumberOfRegions or", RobustnessThreshold=0.5), plain)
        self.assertEqual(regions("MinimumRegionArea", JoinAngle=2, SmoothLines=True), plain)
        self.assertEqual(regions(NumberOfRegions=4), 4)
        self.assertLess(regions(MinimumRegionArea=0.05), plain)

    def test_a_matching_where_tensors_are_needed(self):
        matching = self.filled(dlf.vtkDiscreteLineField, pair())
        self.assertIn("Line Field Topology", self.refusal(dlf.vtkDiscreteLineField, matching))
        self.assertEqual(point_array(self.filled(TOPOLOGY, matching), "Index").sum(), 1)
        self.assertIn("the data that it was made from", self.refusal(POINTS, matching))

    def test_a_line_field_beyond_its_limit(self):
        error = self.refusal(dlf.vtkDiscreteLineField, pair(30), MemoryLimit=4)
        self.assertRegex(error, "Lower SlotsPerEdge.*raise MemoryLimit")
        needed = int(re.search(r"take (\d+) MiB", error)[1])
        self.filled(dlf.vtkDiscreteLineField, pair(30), MemoryLimit=needed)
        self.filled(dlf.vtkDiscreteLineField, pair(30), MemoryLimit=4, SlotsPerEdge=4)

    def test_a_flat_mesh_that_resampling_has_missed(self):
        def resampled(samples, depth):
            return support.fetch(simple.ResampleToImage(
                Input=support.producer(pair()), UseInputBounds=0,
                SamplingBounds=[-1, 1, -1, 1, -depth, depth], SamplingDimensions=[30, 30, samples]))

        self.assertIn("1 sample across", self.refusal(POINTS, resampled(10, 1)))
        self.assertEqual(self.indices(resampled(1, 0)), [-0.5, 0.5])
