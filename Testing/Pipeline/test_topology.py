"""The outputs of Line Field Topology, against formulas."""

import unittest

import numpy as np
import support
from support import cell_array, dlf, point_array, points
from vtkmodules.vtkCommonCore import vtkStringArray


def waves(size=60):
    positions, triangles = support.grid(size)
    x, y, _ = positions.T
    return support.polydata(
        positions, triangles, S=support.tensors(np.sin(5 * x + 0.3) + 1j * np.sin(4 * y + 0.7)))


def corners(regions):
    return points(regions)[np.array(support.cells(regions.GetPolys()))]


class Outputs(unittest.TestCase):
    def test_critical_cells_are_the_zeros_of_the_field(self):
        cells = support.run(dlf.vtkLineFieldTopology, waves()).GetCriticalCells()
        inner = point_array(cells, "IsOnBoundary") == 0
        x, y, _ = points(cells)[inner].T
        zeros = [((i * np.pi - 0.3) / 5, (j * np.pi - 0.7) / 4) for i in (-1, 0, 1)
                 for j in (-1, 0, 1)]
        np.testing.assert_allclose(sorted(zip(x.round(2), y)), zeros, atol=0.006)
        index = np.sign(np.cos(5 * x + 0.3) * np.cos(4 * y + 0.7)) / 2
        np.testing.assert_array_equal(point_array(cells, "Index")[inner], index)
        np.testing.assert_array_equal(point_array(cells, "Type")[inner], index < 0)
        np.testing.assert_allclose(point_array(cells, "S")[inner], 0, atol=1e-9)
        self.assertEqual(point_array(cells, "Index").sum(), 1)

    def test_separatrices_start_at_their_sources(self):
        topology = support.run(dlf.vtkLineFieldTopology, waves())
        lines, cells = topology.GetSeparatrices(), topology.GetCriticalCells()
        sources = cell_array(lines, "SourceId")
        for line, source, length in zip(support.cells(lines.GetLines()), sources,
                                        cell_array(lines, "Length")):
            np.testing.assert_array_equal(points(lines)[line[0]], points(cells)[source])
            steps = np.linalg.norm(np.diff(points(lines)[line], axis=0), axis=1)
            np.testing.assert_allclose(point_array(lines, "ArcLength")[line[1:]], steps.cumsum())
            self.assertAlmostEqual(length, steps.sum())
        prongs = 2 - 2 * point_array(cells, "Index") - point_array(cells, "IsOnBoundary")
        np.testing.assert_array_equal(np.bincount(sources, minlength=len(prongs)), prongs)
        self.assertGreaterEqual(cell_array(lines, "DestinationId").min(), len(prongs))

    def test_regions_carry_the_input_arrays(self):
        data = waves()
        support.add_array(data.GetPointData(), "Linear", points(data) @ [2, -3, 0])
        support.add_array(data.GetPointData(), "Label", np.arange(3600, dtype=np.int16))
        support.add_array(data.GetCellData(), "Centre", corners(data).mean(axis=1))
        names = vtkStringArray()
        names.SetName("Name")
        for cell in range(data.GetNumberOfCells()):
            names.InsertNextValue(str(cell))
        data.GetCellData().AddArray(names)
        regions = support.run(dlf.vtkLineFieldTopology, data).GetRegions()

        self.assertGreater(regions.GetNumberOfPoints(), 4000)
        np.testing.assert_allclose(
            point_array(regions, "Linear"), points(regions) @ [2, -3, 0], atol=1e-12)
        step = 2 / 59
        self.assertLess(
            np.abs(points(data)[point_array(regions, "Label")] - points(regions)).max(), step)
        centres = cell_array(regions, "Centre")
        self.assertLess(np.abs(centres - corners(regions).mean(axis=1)).max(), step)
        parents = np.array(cell_array(regions, "Name"), int)
        np.testing.assert_array_equal(cell_array(data, "Centre")[parents], centres)

        a, b, c = corners(regions).transpose(1, 0, 2)
        areas = np.cross(b - a, c - a)[:, 2] / 2
        np.testing.assert_allclose(np.bincount(parents, areas), step * step / 2)
        ids = cell_array(regions, "RegionId")
        np.testing.assert_allclose(np.bincount(ids, areas)[ids], cell_array(regions, "RegionArea"))

    def test_a_length_limit_leaves_the_regions_alone(self):
        whole = support.run(dlf.vtkLineFieldTopology, waves())
        short = support.run(dlf.vtkLineFieldTopology, waves(), MaximumSeparatrixLength=0.3)
        np.testing.assert_allclose(cell_array(short.GetSeparatrices(), "Length"),
                                   np.minimum(cell_array(whole.GetSeparatrices(), "Length"), 0.3))
        np.testing.assert_array_equal(cell_array(short.GetRegions(), "RegionId"),
                                      cell_array(whole.GetRegions(), "RegionId"))

    def test_kept_stages_give_what_a_new_filter_gives(self):
        data = support.run(dlf.vtkTensorFieldExample, Resolution=60, Noise=0.03).GetOutput()
        kept = support.run(dlf.vtkLineFieldTopology, data)
        settings = {}
        for name, value in (("MinimumRegionArea", 0.01), ("RobustnessThreshold", 0.2),
                            ("Eigenline", 1), ("BoundaryTolerance", 0), ("SlotsPerEdge", 8),
                            ("RobustnessThreshold", 0), ("MinimumRegionArea", 0)):
            settings[name] = value
            getattr(kept, "Set" + name)(value)
            kept.Update()
            new = support.run(dlf.vtkLineFieldTopology, data, **settings)
            for port in range(3):
                np.testing.assert_array_equal(
                    points(kept.GetOutput(port)), points(new.GetOutput(port)), name)

    def test_progress_rises_and_a_run_can_be_aborted_at_each_report(self):
        algorithm = dlf.vtkLineFieldTopology()
        algorithm.SetInputData(waves())
        reports = []
        algorithm.AddObserver("ProgressEvent", lambda a, _: reports.append(a.GetProgress()))
        algorithm.Update()
        self.assertGreater(len(set(reports)), 8)
        self.assertEqual(reports, sorted(reports))
        for limit in set(reports) - {0, 1}:
            aborted = dlf.vtkLineFieldTopology()
            aborted.SetInputData(waves())
            observer = aborted.AddObserver(
                "ProgressEvent", lambda a, _: a.SetAbortExecute(int(a.GetProgress() >= limit)))
            with support.messages() as log:
                aborted.Update()
            self.assertEqual(log.errors, [])
            self.assertEqual([aborted.GetOutput(p).GetNumberOfCells() for p in range(3)], [0] * 3)
            aborted.RemoveObserver(observer)
            aborted.SetAbortExecute(0)
            aborted.Modified()
            aborted.Update()
            np.testing.assert_array_equal(
                points(aborted.GetRegions()), points(algorithm.GetRegions()))
