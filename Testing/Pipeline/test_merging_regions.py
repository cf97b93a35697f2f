"""What a user sees on moving NumberOfRegions and MinimumRegionArea."""

import numpy as np
from paraview import simple

import parts
import support
from support import cell_array, dlf, point_array, points, run
from told import Told

TOPOLOGY = dlf.vtkLineFieldTopology
AREAS = (0, 1e-5, 1e-4, 1e-3, 3e-3, 0.01, 0.03, 0.1, 0.3, 1)


def count(topology):
    return len(set(cell_array(topology.GetRegions(), "RegionId")))


def areas(data):
    return parts.normals_and_areas(points(data), np.array(support.cells(data.GetPolys())))[1]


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


class Sweep(Told):
    def sweep(self, data, **properties):
        """Moves each slider to its end. Returns the filter, with a MinimumRegionArea of 1."""
        topology = run(TOPOLOGY, data, **properties)
        numbers = [n for n in (1000, 200, 50, 20, 9, 5, 4, 3, 2, 1) if n < count(topology)]
        self.assertEqual(self.move(topology, topology.SetNumberOfRegions, numbers), numbers)
        topology = run(TOPOLOGY, data, **properties)
        counts = self.move(topology, topology.SetMinimumRegionArea, AREAS)
        self.assertLess(counts[-1], counts[0])
        return topology

    def move(self, topology, slider, values):
        """Returns the number of regions at each value."""
        characteristic = point_array(topology.GetCriticalCells(), "Index").sum()
        finer, counts = cell_array(topology.GetRegions(), "RegionId").copy(), []
        for value in values:
            slider(value)
            topology.Update()
            cells, lines, regions = (topology.GetOutput(port) for port in range(3))
            ids = cell_array(regions, "RegionId").copy()
            self.assertEqual(len(set(zip(finer, ids))), len(set(finer)), "regions must nest")
            finer = ids
            self.assertEqual(point_array(cells, "Index").sum(), characteristic)

            shown = set(zip(point_array(cells, "CriticalId"), map(tuple, points(cells))))
            paths = support.cells(lines.GetLines())
            starts = [tuple(points(lines)[path[0]]) for path in paths]
            self.assertLessEqual(set(zip(cell_array(lines, "SourceId"), starts)), shown)
            steps = [(a, b) for path in paths for a, b in zip(path, path[1:])]
            drawn = segments(lines, np.array(steps, int).reshape(-1, 2))
            self.assertEqual(len(borders(regions) - drawn), 0, "every border must be drawn")
            counts.append(count(topology))
        return counts

    def test_noisy_fields(self):
        for name in ("Reference", "Ellipsoid", "Torus"):
            with self.subTest(name):
                source = simple.TensorFieldExample(Example=name, Resolution=25, Noise=2)
                self.sweep(support.fetch(source))

    def test_a_noisy_scalar_on_a_sphere_ends_with_two_poles(self):
        data = support.fetch(simple.TensorFieldExample(Example="Ellipsoid", Resolution=25))
        noise = np.random.default_rng(1).random(data.GetNumberOfPoints())
        support.add_array(data.GetPointData(), "noise", noise)
        topology = self.sweep(data, FieldType=TOPOLOGY.SCALAR, Field="noise")
        self.assertEqual(point_array(topology.GetCriticalCells(), "CellDimension").tolist(), [0, 2])

    def test_a_scalar_with_a_boundary_and_its_matching(self):
        positions, triangles = support.grid(14)
        data = support.polydata(positions, triangles, f=np.random.default_rng(2).random(14 * 14))
        scalar = dict(FieldType=TOPOLOGY.SCALAR, Field="f")
        self.sweep(data, **scalar)
        matching = run(dlf.vtkDiscreteLineField, data, **scalar).GetOutput()
        for number in 30, 7, 1:
            topology = self.run_told(TOPOLOGY, matching, NumberOfRegions=number)
            self.assertEqual(count(topology), number)

    def test_the_dome(self):
        self.sweep(support.read(support.data_path("surfaces/psl_dome.vtp")))


class Number(Told):
    def test_each_part_keeps_a_region(self):
        waves = simple.TensorFieldExample(Example="Waves", Resolution=30)
        moved = simple.Transform(Input=waves)
        moved.Transform.Translate = [3, 0, 0]
        data = support.fetch(simple.AppendGeometry(Input=[waves, moved]))
        topology = self.run_told(TOPOLOGY, data, "There are 2 regions.*Raise", NumberOfRegions=1)
        self.assertEqual(count(topology), 2)
        self.assertEqual(count(self.run_told(TOPOLOGY, data, NumberOfRegions=2)), 2)

    def test_it_overrides_the_area_and_needs_no_regions(self):
        data = support.fetch(simple.TensorFieldExample(Example="Waves", Resolution=30))
        plain = self.run_told(TOPOLOGY, data, NumberOfRegions=6, JoinAngle=2)
        both = self.run_told(TOPOLOGY, data, "Set one of them to 0", NumberOfRegions=6, JoinAngle=2,
                             MinimumRegionArea=0.5, ComputeRegions=False)
        np.testing.assert_equal(points(both.GetSeparatrices()), points(plain.GetSeparatrices()))

    def test_scans_keep_their_regions_when_turned_or_noisy(self):
        for name in "spot", "boot":
            scan = support.read(support.data_path(f"surfaces/{name}.vtp"))
            radius = 0.02 * scan.GetLength()
            curved = run(dlf.vtkCurvatureTensor, scan, SmoothingRadius=radius).GetOutput()
            xyz, triangles = points(curved).astype(float), support.cells(curved.GetPolys())
            six = point_array(curved, "CurvatureTensor")
            shares = areas(curved) / areas(curved).sum()

            def labels(xyz, six):
                data = support.polydata(xyz, triangles, Tensor=six)
                support.add_array(data.GetCellData(), "cell", np.arange(len(triangles)))
                regions = run(TOPOLOGY, data, ComponentOrder=TOPOLOGY.ORDER_VTK, JoinAngle=2,
                              RobustnessThreshold=0.2, NumberOfRegions=15).GetRegions()
                # Each triangle counts to the region of its largest part.
                found, order = np.zeros(len(triangles), int), np.argsort(areas(regions))
                found[cell_array(regions, "cell")[order]] = cell_array(regions, "RegionId")[order]
                return found

            def overlap(a, b):
                table, total = np.zeros((15, 15)), 0
                np.add.at(table, (a, b), shares)
                for _ in range(15):
                    i, j = np.unravel_index(table.argmax(), table.shape)
                    total += table[i, j]
                    table[i], table[:, j] = 0, 0
                return total

            random, first = np.random.default_rng(1), labels(xyz, six)
            turn = np.linalg.qr(random.normal(size=(3, 3)))[0]
            turned = turn @ six[:, [0, 3, 5, 3, 1, 4, 5, 4, 2]].reshape(-1, 3, 3) @ turn.T
            least = np.bincount(first, shares).min()
            rotated = overlap(
                first, labels(xyz @ turn.T, turned.reshape(-1, 9)[:, [0, 4, 8, 1, 5, 2]]))
            noisy = np.mean([
                overlap(first, labels(xyz, six * random.normal(1, 0.005, six.shape)))
                for _ in range(12)])
            print(f"{name}: least region {least:.1%}, overlap {rotated:.3f} after a rotation and "
                  f"{noisy:.3f} after noise")
            self.assertGreater(least, 0.003)
            self.assertGreater(rotated, 0.97)
            self.assertGreater(noisy, 0.88)
