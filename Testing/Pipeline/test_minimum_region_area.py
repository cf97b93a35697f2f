"""What a user sees on moving MinimumRegionArea from 0 to 1."""

import unittest

import numpy as np
from paraview import simple

import support
from support import cell_array, dlf, point_array, points, run

AREAS = (0, 1e-5, 1e-4, 1e-3, 3e-3, 0.01, 0.03, 0.1, 0.3, 1)


def segments(data, pairs):
    return {frozenset(map(tuple, ends)) for ends in points(data)[pairs].tolist()}


def borders(regions):
    """The segments between triangles of different regions."""
    triangles = np.array(support.cells(regions.GetPolys()))
    edges = np.sort(triangles[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2))
    ids = np.repeat(cell_array(regions, "RegionId"), 3)
    order = np.lexsort(edges.T)
    edges, ids = edges[order], ids[order]
    return segments(regions, edges[1:][(edges[1:] == edges[:-1]).all(1) & (ids[1:] != ids[:-1])])


class Sweep(unittest.TestCase):
    def sweep(self, data, **properties):
        """Returns the filter, as it is at 1."""
        topology = run(dlf.vtkLineFieldTopology, data, **properties)
        characteristic = point_array(topology.GetCriticalCells(), "Index").sum()
        finest = finer = cell_array(topology.GetRegions(), "RegionId").copy()
        for area in AREAS:
            topology.SetMinimumRegionArea(area)
            topology.Update()
            cells, lines, regions = (topology.GetOutput(port) for port in range(3))
            ids = cell_array(regions, "RegionId").copy()
            self.assertEqual(len(set(zip(finer, ids))), finer.max() + 1, "regions must nest")
            finer = ids
            self.assertEqual(point_array(cells, "Index").sum(), characteristic)

            shown = set(zip(point_array(cells, "CriticalId"), map(tuple, points(cells))))
            paths = support.cells(lines.GetLines())
            starts = [tuple(points(lines)[path[0]]) for path in paths]
            self.assertLessEqual(set(zip(cell_array(lines, "SourceId"), starts)), shown)
            steps = [(a, b) for path in paths for a, b in zip(path, path[1:])]
            drawn = segments(lines, np.array(steps, int).reshape(-1, 2))
            self.assertEqual(len(borders(regions) - drawn), 0, "every border must be drawn")
        self.assertLess(finer.max(), finest.max())
        return topology

    def test_noisy_fields(self):
        for name in ("Reference", "Ellipsoid", "Torus"):
            with self.subTest(name):
                source = simple.TensorFieldExample(Example=name, Resolution=25, Noise=2)
                self.sweep(support.fetch(source))

    def test_a_noisy_scalar_on_a_sphere_ends_with_two_poles(self):
        data = support.fetch(simple.TensorFieldExample(Example="Ellipsoid", Resolution=25))
        noise = np.random.default_rng(1).random(data.GetNumberOfPoints())
        support.add_array(data.GetPointData(), "noise", noise)
        topology = self.sweep(data, FieldType=dlf.vtkLineFieldTopology.SCALAR, Field="noise")
        self.assertEqual(point_array(topology.GetCriticalCells(), "CellDimension").tolist(), [0, 2])

    def test_the_dome(self):
        self.sweep(support.read(support.data_path("surfaces/psl_dome.vtp")))
