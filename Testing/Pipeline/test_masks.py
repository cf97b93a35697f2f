"""MaskArray, and the warning of points that a measurement has lost."""

import re
from pathlib import Path

import numpy as np
from paraview import simple
from vtkmodules.vtkCommonDataModel import vtkImageData, vtkMultiBlockDataSet
from vtkmodules.vtkFiltersCore import vtkDelaunay2D

import parts
import support
from movies import Movie, follow, image
from support import dlf, point_array
from told import Told

POSITIONS, TRIANGLES = support.grid(21)
Z = POSITIONS @ [1, 1j, 0]
PAIR = (Z + 0.43 - 0.27j) * (Z - 0.36 + 0.22j).conj()
STRAIN = support.tensors(PAIR) + [2, 2, 0, 0, 0, 0]
#: It holds the trisector.
BAD = abs(Z - 0.4 + 0.2j) < 0.33
MASK = dict(MaskArray="Keep", MaskBelow=0.5)
TOPOLOGY = dlf.vtkLineFieldTopology


def placed(data, on_cells, **arrays):
    for name, values in arrays.items():
        support.add_array(data.GetCellData() if on_cells else data.GetPointData(), name, values)
    return data


def spoiled(values, bad):
    noise = 1e6 * np.random.default_rng(1).normal(size=values.shape)
    return np.where(bad.reshape(-1, *[1] * (values.ndim - 1)), noise, values)


class Masks(Told):
    def assert_same_topology(self, masked, cut, **properties):
        first = self.run_told(TOPOLOGY, masked, **MASK, **properties)
        second = self.run_told(TOPOLOGY, cut, **properties)
        for port in range(3):
            self.assertGreater(second.GetOutput(port).GetNumberOfPoints(), 0)
            np.testing.assert_allclose(
                *(support.points(each.GetOutput(port)) for each in (first, second)), atol=1e-9)

    def test_it_equals_a_mesh_without_those_cells(self):
        line = np.sqrt(PAIR)
        kinds = [(STRAIN, {}), (STRAIN, dict(SmoothingRadius=0.1, RobustnessThreshold=0.01)),
                 (np.c_[line.real, line.imag, 0 * line.real], dict(FieldType=TOPOLOGY.DIRECTION)),
                 (np.sin(3 * Z.real) + np.cos(4 * Z.imag + 1), dict(FieldType=TOPOLOGY.SCALAR))]
        dropped = BAD[TRIANGLES].any(axis=1)
        for values, properties in kinds:
            for field_on_cells, mask_on_cells in np.ndindex(2, 2):
                with self.subTest(properties, field=field_on_cells, mask=mask_on_cells):
                    field = values[TRIANGLES[:, 0]] if field_on_cells else values
                    masked = support.polydata(POSITIONS, TRIANGLES)
                    placed(masked, field_on_cells,
                           S=spoiled(field, dropped if field_on_cells else BAD))
                    placed(masked, mask_on_cells, Keep=1.0 - (dropped if mask_on_cells else BAD))
                    cut = placed(support.polydata(POSITIONS, TRIANGLES[~dropped]), field_on_cells,
                                 S=field[~dropped] if field_on_cells else field)
                    self.assert_same_topology(masked, cut, Field="S", **properties)

    def test_nan_masks_and_an_equal_value_does_not(self):
        for keep in np.where(BAD, np.nan, 0.7), np.float32(np.where(BAD, 0.69, 0.7)), 1 - BAD:
            data = support.polydata(POSITIONS, TRIANGLES, S=STRAIN, Keep=keep)
            self.assertEqual(self.indices(data, MaskArray="Keep", MaskBelow=0.7), [0.5])

    def test_masked_points_may_lie_anywhere(self):
        cut = support.polydata(POSITIONS, TRIANGLES[~BAD[TRIANGLES].any(axis=1)], S=STRAIN)
        for place in 0, np.nan:
            data = support.polydata(np.where(BAD[:, None], place, POSITIONS), TRIANGLES,
                                    S=STRAIN * ~BAD[:, None], Keep=1.0 - BAD)
            self.assert_same_topology(data, cut)

    def test_masked_values_do_not_decide_the_layout(self):
        bad = Z.real > -0.3
        line = np.sqrt(PAIR)
        data = support.polydata(POSITIONS, TRIANGLES, Keep=1.0 - bad,
                                V=spoiled(np.c_[line.real, line.imag, 0 * line.real], bad))
        with support.messages():
            kinds = [support.field_array(support.run(TOPOLOGY, data, Field="V", **mask).GetOutput(),
                                         "FieldType") for mask in (MASK, {})]
        self.assertEqual(kinds, [["Direction"], ["Tensor"]])

    def test_an_unloaded_body_among_solids(self):
        blocks = vtkMultiBlockDataSet()
        for block in range(2):
            solid = vtkImageData()
            solid.SetDimensions(3, 3, 3)
            solid.SetOrigin(5 * block, 0, 0)
            stress = spoiled(np.tile([3.0, 1, -2, 0.3, 0.2, 0.1], (27, 1)), np.full(27, block == 1))
            placed(placed(solid, False, S=stress), True, Keep=np.full(8, 1 - block))
            blocks.SetBlock(block, solid)
        result = self.principal(blocks, CutSolids=True, **MASK)
        self.assertAlmostEqual(parts.area_of(result), 24)
        self.assertEqual(result.GetBounds()[1], 2)

    def test_a_masked_corner_takes_its_centred_quads(self):
        keep = np.ones((5, 5))
        keep[2, 2] = 0
        data = placed(image(STRAIN[:25].reshape(5, 5, 6), "S"), False, Keep=keep.ravel())
        self.assertAlmostEqual(parts.area_of(self.principal(data, CenterQuads=True, **MASK)), 12)

    def test_in_a_periodic_box(self):
        y, x = 2 * np.pi / 24 * (np.indices((24, 24)) + 0.4)
        angles = np.arctan2(np.sin(y), np.sin(x)) / 2
        # One of the four defects lies in the cell that closes both seams.
        bad = np.roll(np.pad(np.ones((4, 4), bool), (0, 20)), (-2, -2), (0, 1))
        for centred in False, True:
            settings = dict(Field="Angle", FieldType=TOPOLOGY.ANGLE, Periodic=(1, 1, 0),
                            CenterQuads=centred, **MASK)
            data = placed(image(np.where(bad, x * 99, angles)), False, Keep=1.0 - bad.ravel())
            self.assertEqual(self.indices(data, **settings), [-0.5, -0.5, 0.5])
            cells = bad[1:, 1:] | bad[:-1, 1:] | bad[1:, :-1] | bad[:-1, :-1]
            data = placed(image(np.where(bad, x * 99, angles)), True, Keep=1.0 - cells.ravel())
            self.assertEqual(self.indices(data, **settings), [-0.5, -0.5, 0.5])

    def test_a_mask_that_moves_leaves_other_tracks_whole(self):
        def frame(time):
            data = image(support.tensors(Z - 0.1 * time - 0.03 - 0.52j).reshape(21, 21, 6), "S")
            return placed(data, False, Keep=abs(Z + 0.6j - 0.3 * time) - 0.1 * time + 0.5 - 1e-3)

        for centred in False, True:
            tracker = follow(Movie(range(4), frame, "vtkImageData"), CenterQuads=centred, **MASK)
            with support.messages() as log:
                tracker.Update()
            self.assertEqual(log.warnings + log.errors, [])
            self.assertEqual(tracker.GetOutputDataObject(1).GetNumberOfCells(), 1)
            self.assertEqual(tracker.GetOutputDataObject(2).GetNumberOfPoints(), 0)

    def test_it_can_be_set_and_cleared_on_a_proxy(self):
        data = support.polydata(POSITIONS, TRIANGLES, S=STRAIN)
        proxy = simple.PrincipalDirections(
            Input=support.producer(placed(data, True, Keep=np.arange(800) % 2)), MaskBelow=0.5)
        for mask, area in (["POINTS", "None"], 4), (["CELLS", "Keep"], 2), (["POINTS", "None"], 4):
            proxy.MaskArray = mask
            self.assertAlmostEqual(parts.area_of(support.fetch(proxy)), area)

    def test_errors_and_their_cures(self):
        data = support.polydata(POSITIONS, TRIANGLES, S=STRAIN, Keep=0.25 * ~BAD, Wide=POSITIONS,
                                Empty=np.nan * Z.real)
        refusal = {name: self.refusal(TOPOLOGY, data, MaskArray=name, MaskBelow=0.5)
                   for name in ("Absent", "Wide", "Keep", "Empty")}
        self.assertRegex(refusal["Absent"], "Set MaskArray to one that exists.*Keep")
        self.assertRegex(refusal["Empty"], "NaN on every cell. Choose another MaskArray")
        limit = float(re.search(r"MaskBelow to less than ([\d.]+)", refusal["Keep"])[1])
        self.assertEqual(self.indices(data, MaskArray="Keep", MaskBelow=0.99 * limit), [0.5])
        self.assertRegex(refusal["Wide"], "3 components.*Extract Component")
        single = simple.ExtractComponent(Input=support.producer(data), Component=0,
                                         InputArray=["POINTS", "Wide"], OutputArrayName="X")
        self.assertEqual(self.indices(support.fetch(single), MaskArray="X"), [-0.5])

    def test_a_matching_is_masked_before_it_is_made(self):
        data = support.polydata(POSITIONS, TRIANGLES, S=STRAIN, Keep=1.0 - BAD)
        whole = self.run_told(dlf.vtkDiscreteLineField, data).GetOutput()
        self.run_told(TOPOLOGY, whole, "no effect on a Matching", **MASK)
        masked = self.run_told(dlf.vtkDiscreteLineField, data, **MASK).GetOutput()
        cells = self.run_told(TOPOLOGY, masked).GetOutput(0)
        self.assertGreater(abs(support.points(cells) @ [1, 1j, 0] - 0.36 + 0.22j).min(), 0.2)

    def test_simplifying_leaves_masked_values_alone(self):
        data = support.polydata(POSITIONS, TRIANGLES, S=spoiled(STRAIN, BAD), Keep=1.0 - BAD)
        written = self.run_told(dlf.vtkSimplifyTensorField, data, SmoothingRadius=0.2, **MASK)
        change = point_array(written.GetOutput(0), "TensorChange")
        self.assertEqual((change[BAD].max(), 0 < change.max() < 1), (0, True))


class LostPoints(Told):
    WARNING = "jumps to exactly zero.*set MaskArray.*MaskBelow to 0.5"

    def test_rows_of_zeros_with_their_places(self):
        rows = np.r_[np.c_[POSITIONS + [3, 3, -30], STRAIN], np.zeros((50, 9))]
        cloud = support.polydata(rows[:, :3], np.zeros((0, 3)), S=rows[:, 3:],
                                 Keep=1.0 * rows.any(axis=1))
        data = support.run(vtkDelaunay2D, cloud).GetOutput()
        for fills in False, True:
            self.principal(data, "zero.*at the origin.*MaskArray", FillGaps=fills)
        with support.messages() as log:
            support.run(TOPOLOGY, data, Components="XX YY _ XY _ _",
                        ComponentFrame=TOPOLOGY.FRAME_LOCAL)
        self.assertIn("at the origin", str(log.warnings))
        lines = self.run_told(dlf.vtkEigenlines, data, **MASK).GetOutput()
        np.testing.assert_allclose(support.points(lines)[:, 2], -30)

    def test_zeros_in_their_places(self):
        for on_cells, centred in np.ndindex(2, 2):
            lost = np.isin(np.arange(441), [50, 51, 300])
            noisy = STRAIN + np.random.default_rng(1).normal(0, 0.4, STRAIN.shape) * (STRAIN != 0)
            self.principal(image((noisy * ~lost[:, None]).reshape(21, 21, 6), "S", on_cells),
                           self.WARNING, CenterQuads=centred)
            data = image((STRAIN * ~lost[:, None]).reshape(21, 21, 6), "S", on_cells)
            placed(data, on_cells, Keep=1.0 - lost)
            self.principal(data, self.WARNING, CenterQuads=centred)
            self.assertEqual(self.indices(data, CenterQuads=centred, **MASK), [-0.5, 0.5])

    def test_the_zeros_of_real_fields(self):
        x, y = Z.real, Z.imag
        for q in Z, Z**2, Z.conj()**3, y, y * (x + 1), x**2, Z + 1 + 1j, abs(Z), 1 - y**2:
            for on_cells in False, True:
                self.assertIn(0, q)
                with support.messages() as log:
                    support.run(dlf.vtkPrincipalDirections,
                                image(support.tensors(q).reshape(21, 21, 6), "S", on_cells))
                self.assertNotIn("exactly zero", str(log.warnings))
        lines = np.sqrt(Z / np.maximum(abs(Z), 1e-9))
        data = support.polydata(POSITIONS, TRIANGLES, D=np.c_[lines.real, lines.imag, 0 * x])
        self.principal(data, FieldType=TOPOLOGY.DIRECTION)
        positions, triangles = parts.revolved([(0, 0), (1, 0)])
        self.principal(
            support.polydata(positions, triangles, S=support.tensors(positions @ [1, 1j, 0])))

    def test_a_wall_at_which_a_flow_rests(self):
        flow = np.c_[np.tanh(30 * (1 + Z.imag)), 0 * Z.real, 0 * Z.real]
        data = support.polydata(POSITIONS + [0, 1, 0], TRIANGLES, U=flow)
        self.principal(data, FieldType=TOPOLOGY.DIRECTION)

    def test_real_results_and_the_examples_have_none(self):
        inputs = [support.run(dlf.vtkTensorFieldExample, Example=k).GetOutput() for k in range(5)]
        for folder in "surfaces", "originals":
            paths = Path(support.data_path(folder)).glob("*.vt?")
            inputs += [support.read(path) for path in sorted(paths)]
        with support.messages() as log:
            for data in inputs:
                support.run(dlf.vtkPrincipalDirections, data)
        self.assertEqual([text for text in log.warnings if "exactly zero" in text], [])
