"""All ranks read their pieces in one layout, which is that of the whole."""

import numpy as np
import pieces
import support
from fields import noise, plane, sphere, waves
from pieces import dlf, patches, slabs

Filter = dlf.vtkLineFieldTopology


def with_arrays(data, **arrays):
    data.GetPointData().Initialize()
    for name, values in arrays.items():
        support.add_array(data.GetPointData(), name, values)
    return data


class Layouts(pieces.PieceTest):
    def test_rows_padding_and_a_text(self):
        xx, yy, zero, xy, _, _ = support.point_array(plane(24, waves), "S").T.copy()
        for arrays, properties in [
                (dict(sigma_0=np.c_[xx, xy, zero], sigma_1=np.c_[xy, yy, zero]), {}),
                (dict(S=np.column_stack([xx, xy, xy, yy] + 5 * [zero])), {}),
                (dict(a=np.c_[zero, xx], b=xy), dict(Components="XX=a[1]; XY=b", Traceless=True))]:
            data = with_arrays(plane(24, waves), **arrays)
            self.check(data, patches(data), **properties)

    def test_an_array_that_is_zero_on_some_ranks_only(self):
        data = plane(24, waves)
        stress = support.point_array(data, "S").copy()
        x, y, _ = support.points(data).T
        loaded = ((x > 0.2) & (y > 0.2))[:, None]
        with_arrays(data, S=0 * stress, stress=loaded * stress, strain=stress)
        with support.messages():
            parallel = support.run(Filter, pieces.piece_of(data, slabs(data)))
            self.assert_same(parallel, pieces.serial(Filter, data), 2)
        self.assertEqual(support.field_array(parallel.GetRegions(), "FieldArray"), ["stress"])

    def test_frames(self):
        data = plane(24, waves)
        centres = support.points(data)[np.array(support.cells(data.GetPolys()))].mean(axis=1)
        q = waves(centres @ [1, 1j, 0])
        support.add_array(with_arrays(data).GetCellData(), "S", support.tensors(q))
        self.check(data, patches(data), ComponentFrame=Filter.FRAME_ELEMENT)
        globe = sphere(12)
        q = waves(support.points(globe) @ [1, 1j, 0.3])
        with_arrays(globe, exx=q.real, eyy=-q.real, exy=q.imag)
        for frame in [Filter.FRAME_EAST_NORTH, Filter.FRAME_LOCAL]:
            self.check(globe, patches(globe), ComponentFrame=frame)

    def test_smoothing(self):
        data = plane(30, lambda z: waves(z) + 0.3 * noise(z))
        # The solver's sums round by the order of the points, which gathering changes.
        parallel = support.run(Filter, pieces.piece_of(data, patches(data)), SmoothingRadius=0.1)
        alone = pieces.serial(Filter, data, SmoothingRadius=0.1)
        found = pieces.ordered(pieces.all_gather(pieces.table(parallel.GetCriticalCells())))
        expected = pieces.ordered([pieces.table(alone.GetCriticalCells())])
        np.testing.assert_allclose(found["position"], expected["position"], atol=1e-9)

    def test_the_quad_axes_of_solvers(self):
        positions, triangles = support.grid(20)
        quads = np.column_stack([triangles[::2], triangles[1::2, 2]])
        positions += np.random.default_rng(1).uniform(-0.02, 0.02, positions.shape)
        data = support.polydata(positions, quads)
        q = waves(positions[quads].mean(axis=1) @ [1, 1j, 0])
        support.add_array(data.GetCellData(), "NormalResultant", np.c_[q.real, -q.real, q.imag])
        for frame in [Filter.FRAME_NASTRAN, Filter.FRAME_RADIOSS]:
            self.check(data, patches(data), ComponentFrame=frame)

    def test_an_azimuth_on_a_relief_that_faces_down(self):
        positions, triangles = support.grid(24)
        positions[:, 2] = 0.2 * positions[:, 0] ** 2
        azimuths = np.degrees(np.angle(waves(positions @ [1, 1j, 0]))) / 2
        data = support.polydata(positions, triangles[:, ::-1], AZI=azimuths)
        self.check(data, patches(data), FieldType=Filter.AZIMUTH_IN_DEGREES)

    def test_a_second_skin_on_another_rank(self):
        """It has too many triangles for the sample of the pieces to show that they overlap."""
        positions, triangles = support.grid(130)
        positions[:, 2] = 0.1 * positions[:, 0] ** 2
        q = np.tile(positions @ [1, 1j, 0] + 0.123 + 0.045j, 2)
        data = support.polydata(np.r_[positions + [0, 0, 0.3], positions],
                                np.r_[triangles, triangles[:, ::-1] + len(positions)],
                                a=2 * q.real, b=q.imag)
        self.check(data, slabs(data, (0, 0, 1)), Components="XX=0.5*a; XY=b", Traceless=True)
