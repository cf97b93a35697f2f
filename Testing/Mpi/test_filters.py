"""The filters that gather their input, and a pipeline as ParaView partitions it."""

import tempfile
from pathlib import Path

import movies
import numpy as np
import pieces
import support
from fields import noise, plane, sphere, waves
from paraview import simple
from pieces import RANK, RANKS, all_gather, dlf, patches, slabs
from vtkmodules.vtkFiltersGeometry import vtkGeometryFilter


def by_position(datas, name):
    """The distinct rows of position and value."""
    rows = [np.column_stack([support.points(data), support.point_array(data, name)])
            for data in datas if data.GetNumberOfPoints()]
    return np.concatenate(rows) if rows else None


class Filters(pieces.PieceTest):
    def both(self, filter_class, data, **properties):
        with support.messages() as log:
            parallel = support.run(filter_class, pieces.piece_of(data, patches(data)), **properties)
        self.assertEqual(log.errors, [])
        return parallel, pieces.serial(filter_class, data, **properties)

    def assert_same_values(self, parallel, alone, name):
        found = all_gather(by_position([parallel.GetOutputDataObject(0)], name))
        found = np.unique(np.concatenate([each for each in found if each is not None]), axis=0)
        expected = np.unique(by_position([alone.GetOutputDataObject(0)], name), axis=0)
        np.testing.assert_allclose(found, expected, 0, 1e-9 * np.abs(expected).max())

    def test_eigenlines(self):
        self.assert_same(*self.both(dlf.vtkEigenlines, plane(30, waves), Eigenline=2))

    def test_load_paths(self):
        self.assert_same(*self.both(dlf.vtkLoadPaths, plane(30, waves), Spacing=0.2))

    def test_panel_mesh(self):
        self.assert_same(*self.both(dlf.vtkPanelMesh, plane(30, waves), Spacing=0.3))

    def test_eigenlines_from_the_seeds_of_all_ranks(self):
        data = plane(30, waves)
        seeds = np.array([[0.1 * rank, 0.3, 0] for rank in range(RANKS)])
        alone = pieces.serial(
            dlf.vtkEigenlines, data, SourceData=support.polydata(seeds, np.zeros((0, 3))))
        parallel = support.run(dlf.vtkEigenlines, pieces.piece_of(data, slabs(data)),
                               SourceData=support.polydata(seeds[[RANK]], np.zeros((0, 3))))
        self.assertEqual(alone.GetOutput().GetNumberOfLines(), RANKS)
        self.assert_same(parallel, alone)

    def test_simplified_tensors_go_back_to_their_ranks(self):
        data = plane(40, lambda z: waves(z) + 0.3 * noise(z))
        parallel, alone = self.both(dlf.vtkSimplifyTensorField, data, RobustnessThreshold=0.4)
        self.assertTrue(support.point_array(alone.GetOutputDataObject(0), "TensorChange").any())
        self.assertEqual(parallel.GetOutputDataObject(0).GetNumberOfCells(),
                         np.count_nonzero(patches(data) == RANK))
        self.assert_same_values(parallel, alone, "S")
        self.assertEqual(sum(all_gather(parallel.GetOutputDataObject(1).GetNumberOfRows())),
                         alone.GetOutputDataObject(1).GetNumberOfRows())

    def test_centered_quads(self):
        positions, triangles = support.grid(20)
        quads = np.column_stack([triangles[::2], triangles[1::2, 2]])
        data = support.polydata(positions, quads, S=support.tensors(waves(positions @ [1, 1j, 0])))
        parallel, alone = self.both(dlf.vtkLineFieldTopology, data, CenterQuads=True)
        self.assert_same_values(parallel, alone, "Index")

    def test_joined_and_smoothed_lines(self):
        parallel, alone = self.both(
            dlf.vtkLineFieldTopology, plane(40, waves), JoinAngle=3, SmoothLines=True)
        self.assertIn(3, support.cell_array(alone.GetSeparatrices(), "EndType"))
        for port in range(3):
            self.assert_same(parallel, alone, port)

    def test_layout(self):
        parallel, alone = self.both(dlf.vtkLineFieldLayout, plane(20, waves), Spacing=0.2)
        self.assertGreater(alone.GetNodes().GetNumberOfPoints(), 100)
        self.assert_same_values(parallel, alone, "NodeType")

    def test_dxf_has_the_lines_of_all_ranks(self):
        path = Path(all_gather(self.enterContext(tempfile.TemporaryDirectory()))[0]) / "lines.dxf"
        line = support.polydata([[RANK, 0, 0], [RANK + 1, 0, 0]], [[0, 1]])
        line.SetLines(line.GetPolys())
        line.SetPolys(None)
        support.add_array(line.GetCellData(), "LineId", [0])
        support.run(dlf.vtkPolylineDXFWriter, line, FileName=str(path))
        if RANK == 0:
            text = path.read_text()
            self.assertEqual((text.count("POLYLINE"), text.count("VERTEX")), (1, RANKS + 1))

    def test_points_of_a_periodic_image(self):
        parallel, alone = self.both(
            dlf.vtkDegeneratePoints, movies.drifting()(0), FieldType=3, Periodic=(1, 1, 0))
        self.assertEqual(alone.GetPoints().GetNumberOfPoints(), 4)
        self.assert_same_values(parallel, alone, "Axis")

    def test_tracks(self):
        def frame(time, size=24):
            return plane(size, lambda z: waves(z + 0.05 * time) + 0.2 * time)

        def piece(data):
            return support.run(vtkGeometryFilter, pieces.piece_of(data, patches(data))).GetOutput()

        alone = movies.follow(movies.Movie(range(5), frame), Controller=None)
        parallel = movies.follow(movies.Movie(range(5), lambda time: piece(frame(time))))
        for time in 0, 3:
            alone.UpdateTimeStep(time)
            parallel.UpdateTimeStep(time, RANK, RANKS)
            self.assert_same_values(parallel, alone, "TrackId")
        self.assertGreater(alone.GetEvents().GetNumberOfPoints(), 0)
        self.assert_same(parallel, alone, 2)

        changing = movies.follow(movies.Movie(range(3), lambda t: piece(frame(t, 24 + (t == 1)))))
        with support.messages() as log:
            changing.UpdateTimeStep(0, RANK, RANKS)
        self.assertIn("At time step 1", "".join(log.errors))

    def test_tracks_through_blanking(self):
        def frame(time):
            data = plane(24, lambda z: waves(z + 0.05 * time) + 0.2 * time)
            is_hidden = support.points(data)[:, 0] > 0.3 + 0.15 * time
            support.add_array(data.GetPointData(), "Hidden", np.uint8(2) * is_hidden)
            return data

        def blanked(data):
            support.add_array(data.GetPointData(), "vtkGhostType",
                              support.point_array(data, "Hidden"))
            return data

        def piece(data):
            return support.run(vtkGeometryFilter, pieces.piece_of(data, patches(data))).GetOutput()

        alone = movies.follow(movies.Movie(range(5), lambda t: blanked(frame(t))), Controller=None)
        parallel = movies.follow(movies.Movie(range(5), lambda t: blanked(piece(frame(t)))))
        alone.UpdateTimeStep(3)
        parallel.UpdateTimeStep(3, RANK, RANKS)
        self.assertGreater(max(support.point_array(alone.GetPoints(), "Age")), 2)
        self.assert_same_values(parallel, alone, "TrackId")
        self.assert_same(parallel, alone, 2)

    def test_curvature(self):
        data = sphere(16)
        support.points(data)[:] *= [1, 0.7, 0.5]
        self.assert_same_values(*self.both(dlf.vtkCurvatureTensor, data), "CurvatureTensor")

    def test_discrete_line_field_and_its_topology(self):
        parallel, alone = self.both(dlf.vtkDiscreteLineField, plane(12, waves))
        np.testing.assert_array_equal(
            np.unique(np.concatenate(all_gather(support.points(parallel.GetOutput()))), axis=0),
            np.unique(support.points(alone.GetOutput()), axis=0))
        cells = support.run(dlf.vtkLineFieldTopology, parallel.GetOutput()).GetCriticalCells()
        expected = pieces.serial(dlf.vtkLineFieldTopology, alone.GetOutput()).GetCriticalCells()
        self.assertEqual(sum(all_gather(cells.GetNumberOfPoints())), expected.GetNumberOfPoints())

    def test_scalar(self):
        data = plane(20, waves)
        x, y, _ = support.points(data).T
        support.add_array(data.GetPointData(), "h", np.sin(5 * x + 0.2) * np.cos(4 * y) + 0.1 * x)
        parallel, alone = self.both(dlf.vtkLineFieldTopology, data, Field="h", FieldType=5)
        self.assert_same_values(parallel, alone, "Index")


class Proxies(pieces.PieceTest):
    def test_sources_and_redistribution(self):
        whole = support.run(dlf.vtkTensorFieldExample, Resolution=60, Noise=0.05)
        alone = pieces.serial(dlf.vtkLineFieldTopology, whole.GetOutput())
        source = simple.TensorFieldExample(Resolution=60, Noise=0.05)
        moved = simple.RedistributeDataSet(Input=source, GenerateGlobalCellIds=0)
        add_ghosts = getattr(simple, "GhostCells", None) or simple.GhostCellsGenerator
        for upstream in source, moved, add_ghosts(Input=moved):
            topology = simple.LineFieldTopology(Input=upstream)
            self.assertGreater(support.fetch(topology, 2).GetNumberOfCells(), 0)
            for port in range(3):
                self.assert_same(topology.GetClientSideObject(), alone, port)
