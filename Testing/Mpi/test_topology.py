"""Line Field Topology on pieces gives what it gives on the whole."""

import numpy as np
import pieces
import support
from fields import noise, plane, smooth_tensors, sphere, waves
from pieces import RANK, RANKS, all_gather, dlf, patches, scattered, slabs
from vtkmodules.vtkCommonDataModel import vtkImageData, vtkMultiBlockDataSet
from vtkmodules.vtkFiltersCore import vtkAppendFilter
from vtkmodules.vtkIOXML import vtkXMLPolyDataReader


class Partitions(pieces.PieceTest):
    def test_dome(self):
        reader = vtkXMLPolyDataReader()
        reader.SetFileName(support.data_path("surfaces/psl_dome.vtp"))
        reader.Update()
        data = reader.GetOutput()
        self.check(data, slabs(data))
        self.check(data, patches(data), MinimumRegionArea=0.01, Eigenline=1)

    def test_closed_surface_whose_lines_cross_the_seams_many_times(self):
        data = sphere(30)
        alone = self.check(data, slabs(data, count=6 * RANKS) % RANKS)
        lines = alone.GetSeparatrices()
        self.assertEqual(set(support.cell_array(lines, "EndType")), {2})
        self.assertGreater(support.cell_array(lines, "Length").max(), 3 * np.pi)
        self.check(data, patches(data), MaximumSeparatrixLength=2.5)

    def test_white_noise(self):
        data = plane(40, noise)
        alone = self.check(data, slabs(data))
        self.assertGreater(alone.GetCriticalCells().GetNumberOfPoints(), 500)
        self.check(data, patches(data), MinimumRegionArea=0.002)
        self.check(data, scattered(data), BoundaryTolerance=40)

    def test_chosen_points_are_gathered(self):
        data = plane(30, waves)
        self.check(data, patches(data), gathers=True, RemoveNear=[0, 0, 0])

    def test_outputs_that_are_switched_off(self):
        data = plane(30, noise)
        self.check(data, patches(data), ComputeRegions=False)
        self.check(data, slabs(data), ComputeSeparatrices=False)
        self.check(data, slabs(data), ComputeSeparatrices=False, ComputeRegions=False)
        self.check(data, slabs(data), ComputeRegions=False, MinimumRegionArea=0.004)

    def test_degenerate_points_on_a_seam(self):
        # One lies on a vertex and one on an edge; both are on the line x = 0 between the pieces.
        data = plane(33, lambda z: (z - 0.25j) * np.conj(z + 0.53125j))
        left = pieces.centres(data)[:, 0] < 0
        alone = self.check(data, np.where(left, 0, slabs(data, (0, 1, 0), RANKS - 1) + 1) % RANKS)
        cells = alone.GetCriticalCells()
        inner = support.points(cells)[support.point_array(cells, "IsOnBoundary") == 0]
        np.testing.assert_allclose(inner[:, 0], 0, atol=1e-9)
        np.testing.assert_allclose(inner[:, 1], [-0.53125, 0.25], atol=0.002)

    def test_one_sided_surface_with_mixed_winding(self):
        positions, triangles = support.grid(25)
        u, v = np.pi * (positions[:, 0] + 1), 0.4 * positions[:, 1]
        radius = 1 + v * np.cos(u / 2)
        band = np.stack([radius * np.cos(u), radius * np.sin(u), v * np.sin(u / 2)], axis=1)
        triangles = np.where(triangles % 25 == 24, 600 - triangles // 25 * 25, triangles)
        triangles[::3] = triangles[::3, ::-1]
        data = support.polydata(band, triangles, S=smooth_tensors(3 * band))
        self.check(data, patches(data), MinimumRegionArea=0.02)

    def test_ghost_cells_and_global_ids(self):
        data = plane(30, waves)
        ids = support.numpy_to_vtkIdTypeArray(np.arange(900), deep=True)
        ids.SetName("Ids")
        data.GetPointData().SetGlobalIds(ids)
        self.check(data, slabs(data), ghosts=True)
        self.check(data, patches(data))

    def test_empty_ranks(self):
        data = plane(30, waves)
        self.check(data, np.full(data.GetNumberOfCells(), RANKS - 1))
        self.check(data, slabs(data, count=2) * (RANKS - 1))
        self.check(data, np.minimum(slabs(data, count=2) + 1, RANKS - 1))

    def test_cell_data(self):
        data = plane(30, waves)
        data.GetPointData().RemoveArray("S")
        z = pieces.centres(data) @ [1, 1j, 0]
        support.add_array(data.GetCellData(), "S", support.tensors(waves(z) + 0.3 * noise(z)))
        self.check(data, patches(data))

    def test_masked_areas_across_seams(self):
        def q(z):
            return np.where(abs(z - 0.1) < 0.3, 0, np.where(abs(z + 0.6j) < 0.15, np.nan, noise(z)))
        data = plane(40, q)
        self.check(data, patches(data))

    def test_solid(self):
        image = vtkImageData()
        image.SetDimensions(12, 9, 7)
        image.SetSpacing(0.25, 0.25, 0.25)
        append = vtkAppendFilter()
        append.SetInputData(image)
        append.Update()
        data = append.GetOutput()
        support.add_array(data.GetPointData(), "S", smooth_tensors(support.points(data)))
        self.check(data, slabs(data))
        self.check(data, slabs(data), ghosts=True, CreaseAngle=30)

    def test_stiffened_panel(self):
        positions, triangles = support.grid(21)
        rib = np.stack([0 * positions[:, 0], positions[:, 1], (positions[:, 0] + 1) / 4], axis=1)
        positions = np.concatenate([positions, rib])
        data = support.polydata(positions, np.concatenate([triangles, triangles + 441]),
                                S=smooth_tensors(2 * positions))
        self.check(data, patches(data))
        self.check(data, (pieces.centres(data)[:, 2] > 0) * (RANKS - 1))

    def test_local_axes_are_chosen_for_all_ranks(self):
        # Most pieces are flat, and would take the components for global by themselves.
        positions, triangles = support.grid(30)
        q = waves(positions @ [1, 1j, 0])
        positions[:, 2] = np.maximum(positions[:, 0] - 0.5, 0) ** 2
        data = support.polydata(positions, triangles)
        array = support.add_array(data.GetPointData(), "S", np.stack([q.real, -q.real, q.imag], 1))
        for k, name in enumerate(["S11", "S22", "S12"]):
            array.SetComponentName(k, name)
        with support.messages():
            alone = pieces.serial(dlf.vtkLineFieldTopology, data)
            parallel = support.run(dlf.vtkLineFieldTopology, pieces.piece_of(data, slabs(data)))
        self.assertEqual(support.field_array(parallel.GetRegions(), "ComponentFrame"),
                         support.field_array(alone.GetRegions(), "ComponentFrame"))
        found = pieces.ordered(all_gather(pieces.table(parallel.GetCriticalCells())))
        expected = pieces.ordered([pieces.table(alone.GetCriticalCells())])
        np.testing.assert_allclose(found["position"][found["CriticalId"].ravel().argsort()],
                                   expected["position"][expected["CriticalId"].ravel().argsort()],
                                   atol=1e-9)

    def test_every_rank_has_everything(self):
        data = plane(20, waves)
        parallel = support.run(dlf.vtkLineFieldTopology, data)
        for port in range(3):
            self.assert_same(parallel, pieces.serial(dlf.vtkLineFieldTopology, data), port)

    def test_blocks(self):
        data = plane(30, waves)
        owners = slabs(data, count=2 * RANKS)
        blocks = vtkMultiBlockDataSet()
        for block in range(2 * RANKS):
            mine = block % RANKS == RANK
            blocks.SetBlock(block, pieces.extract(data, owners == block) if mine else None)
        parallel = support.run(dlf.vtkLineFieldTopology, blocks)
        for port in range(3):
            self.assert_same(parallel, pieces.serial(dlf.vtkLineFieldTopology, data), port)

    def test_a_slider_and_then_new_data_on_one_rank(self):
        data = plane(30, noise)
        owners = slabs(data)
        parallel = support.run(dlf.vtkLineFieldTopology, pieces.piece_of(data, owners))
        parallel.SetMinimumRegionArea(0.01)
        parallel.Update()
        alone = pieces.serial(dlf.vtkLineFieldTopology, data, MinimumRegionArea=0.01)
        self.assert_same(parallel, alone, 2)
        support.point_array(data, "S")[0] *= -1
        if RANK == 0:
            parallel.SetInputData(pieces.piece_of(data, owners))
        parallel.Modified()
        parallel.Update()
        alone = pieces.serial(dlf.vtkLineFieldTopology, data, MinimumRegionArea=0.01)
        self.assert_same(parallel, alone, 2)


class Gathering(pieces.PieceTest):
    def test_robustness_threshold(self):
        data = plane(50, lambda z: waves(z) + 0.2 * noise(z))
        self.check(data, slabs(data), gathers=True, RobustnessThreshold=0.4)

    def test_points_that_differ_by_rounding(self):
        positions, triangles = support.grid(25)
        angle = np.pi * (positions[:, 0] + 1)
        tube = np.stack([np.cos(angle), np.sin(angle), positions[:, 1]], axis=1)
        data = support.polydata(tube, triangles, S=smooth_tensors(2 * tube))
        self.check(data, slabs(data), gathers=True)

    def test_cracks_need_global_ids(self):
        data = plane(20, waves)
        if RANKS > 1:
            with support.messages() as log:
                support.run(dlf.vtkLineFieldTopology, pieces.piece_of(data, slabs(data)),
                            MergePoints=False)
            self.assertIn("global ids", log.errors[0])
        ids = support.numpy_to_vtkIdTypeArray(np.arange(400), deep=True)
        ids.SetName("vtkIds")
        data.GetPointData().SetGlobalIds(ids)
        self.check(data, slabs(data), gathers=True, MergePoints=False)


class Errors(pieces.PieceTest):
    def fails_everywhere(self, piece, text, filter_class=dlf.vtkLineFieldTopology):
        with support.messages() as log:
            algorithm = support.run(filter_class, piece)
        self.assertEqual(len(log.errors), 1)
        self.assertIn(text, log.errors[0])
        for port in range(algorithm.GetNumberOfOutputPorts()):
            self.assertEqual(algorithm.GetOutputDataObject(port).GetNumberOfPoints(), 0)

    def test_bad_coordinate_on_one_rank(self):
        data = plane(20, waves)
        piece = pieces.piece_of(data, slabs(data))
        if RANK == RANKS - 1:
            support.points(piece)[7] = np.inf
        self.fails_everywhere(piece, "not finite")
        self.fails_everywhere(piece, "not finite", dlf.vtkEigenlines)

    def test_bad_index_on_one_rank(self):
        positions, triangles = support.grid(10)
        triangles[5, 1] += 1000 * (RANK == RANKS // 2)
        positions[:, 0] += 2 * RANK
        q = support.tensors(waves(positions @ [1, 1j, 0]))
        self.fails_everywhere(support.polydata(positions, triangles, S=q), "out of range")

    def test_no_field_anywhere(self):
        data = plane(20, lambda z: np.nan * z)
        self.fails_everywhere(pieces.piece_of(data, slabs(data)), "no eigenlines")
        self.fails_everywhere(pieces.extract(data, np.zeros(1, bool)), "empty")

    def test_a_zero_field_is_one_warning(self):
        data = plane(20, lambda z: 0 * z)
        with support.messages() as log:
            algorithm = support.run(dlf.vtkLineFieldTopology, pieces.piece_of(data, slabs(data)))
        self.assertEqual((log.errors, len(log.warnings)), ([], int(RANK == 0)))
        self.assertEqual(algorithm.GetRegions().GetNumberOfCells(), 0)

    def test_abort_on_one_rank(self):
        data = plane(20, waves)
        algorithm = dlf.vtkLineFieldTopology()
        algorithm.SetInputData(pieces.piece_of(data, slabs(data)))
        if RANK == RANKS - 1:
            algorithm.AddObserver(
                "ProgressEvent", lambda a, _: a.SetAbortExecute(int(a.GetProgress() > 0.3)))
        with support.messages() as log:
            algorithm.Update()
        self.assertEqual(log.errors, [])
        self.assertEqual(algorithm.GetRegions().GetNumberOfCells(), 0)
