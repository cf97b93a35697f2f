"""A shell's results are read in the axes of their solver, and the recipes of solvers.md hold."""

import os
import re

import numpy as np
from paraview import simple
from vtkmodules import vtkCommonDataModel as model

import support
import tilted
from reading import (MATRICES, MOTION, XX, XY, YY, ZERO, Case, Filter, flat, grid_of, named,
                     on_cells, unit)
from tilted import FLAT, QUADS, TRIANGLES, pack

#: Sheared, jittered and twisted, so that no quad is a parallelogram or flat.
WARPED = (FLAT @ [[1, 0, 0], [0.7, 1, 0], [0, 0, 1]]
          + np.outer(FLAT[:, 0] * FLAT[:, 1], [0, 0, 0.4])
          + np.random.default_rng(1).uniform(-0.15, 0.15, FLAT.shape) * tilted.CELL)
#: They start at any corner, and some are wound the other way.
SHUFFLED = np.array([np.roll(quad[::-1 if k % 3 == 0 else 1], k) for k, quad in enumerate(QUADS)])
FRAMES = [Filter.FRAME_ELEMENT, Filter.FRAME_NASTRAN, Filter.FRAME_RADIOSS]


def solver_axes(corners, frame):
    """Axes 1 and 2 as rows, from the angles that the solvers' manuals give in the mean plane."""
    a, b, c, d = (corners[:, min(k, corners.shape[1] - 1)] for k in range(4))
    normal = unit(np.cross(c - a, d - b))
    u = unit(c - a)
    v = np.cross(normal, u)

    def angle(line):
        return np.arctan2((line * v).sum(axis=1), (line * u).sum(axis=1))

    turn = angle(b - a)
    if corners.shape[1] == 4 and frame == Filter.FRAME_NASTRAN:
        turn = angle(b - d) / 2
    elif corners.shape[1] == 4 and frame == Filter.FRAME_RADIOSS:
        turn = (angle(b + c - a - d) + angle(c + d - a - b)) / 2 - np.pi / 4
    first = np.cos(turn)[:, None] * u + np.sin(turn)[:, None] * v
    return np.stack([first, np.cross(normal, first)], axis=1)


class QuadAxes(Case):
    def assert_frames(self, data, corners, atol=1e-9, **properties):
        """Each frame reads a cell array as LocalAxes does with the solver's axes."""
        values = np.random.default_rng(2).normal(size=(len(corners), 3))
        support.add_array(data.GetCellData(), "N", values)
        for frame in FRAMES:
            both = solver_axes(corners, frame).reshape(-1, 6)
            support.add_array(data.GetCellData(), "axes", both)
            found, wanted = (
                support.point_array(self.read(data, Field="N", Components="XX YY XY", **properties,
                                              **axes), "GlobalTensor").copy()
                for axes in [dict(ComponentFrame=frame), dict(LocalAxes="axes")])
            np.testing.assert_allclose(found, wanted, atol=atol, err_msg=str(frame))

    def test_warped_quads(self):
        for center in [False, True]:
            self.assert_frames(on_cells(WARPED, SHUFFLED), WARPED[SHUFFLED], CenterQuads=center)
        self.assert_frames(grid_of(WARPED, SHUFFLED, model.VTK_QUAD), WARPED[SHUFFLED])

    def test_triangles_also_as_quads(self):
        self.assert_frames(on_cells(WARPED, TRIANGLES), WARPED[TRIANGLES])
        self.assert_frames(grid_of(WARPED, TRIANGLES[:, [0, 1, 2, 2]], model.VTK_QUAD),
                           WARPED[TRIANGLES])

    def test_quadratic_shells_go_by_their_corners(self):
        for cells, kind in [(SHUFFLED, model.VTK_QUADRATIC_QUAD),
                            (TRIANGLES, model.VTK_QUADRATIC_TRIANGLE)]:
            middles = (WARPED[cells] + WARPED[np.roll(cells, -1, axis=1)]) / 2
            nodes = np.c_[cells, len(WARPED) + np.arange(cells.size).reshape(cells.shape)]
            self.assert_frames(grid_of(np.r_[WARPED, middles.reshape(-1, 3)], nodes, kind),
                               WARPED[cells])

    def test_pixels_are_rectangles(self):
        positions = FLAT * [2, 1, 1]
        self.assert_frames(grid_of(positions, QUADS[:, [0, 1, 3, 2]], model.VTK_PIXEL),
                           positions[QUADS])

    def test_a_tension_on_each_cells_own_points(self):
        corners = (WARPED * [1, 1, 0])[SHUFFLED]
        for frame in FRAMES:
            x, y = solver_axes(corners, frame)[:, :, 0].T
            data = support.polydata(corners.reshape(-1, 3), np.arange(QUADS.size).reshape(-1, 4),
                                    N=np.repeat(np.c_[x * x, y * y, x * y], 4, axis=0))
            output = self.read(data, Components="XX YY XY", ComponentFrame=frame)
            along = support.point_array(output, "MajorDirection")[:, 0]
            np.testing.assert_allclose(abs(along), 1, atol=1e-9)


class Resultants(Case):
    def test_scalars(self):
        for names in ["Nx Ny Nxy", "Mx My Mxy", "Fx Fy Fxy", "nx ny nxy", "N11 N22 N12",
                      "bmx bmy bmxy", "oxx oyy txy", "SF1 SF2 SF3", "SM1 SM2 SM3",
                      "SF_SF1 SF_SF2 SF_SF3"]:
            with self.subTest(names):
                data = flat(U=MOTION, **dict(zip(names.split(), (XX, YY, XY))))
                self.assert_reads(data)
                self.assert_reads(data, Field=names.split()[2])

    def test_transverse_forces_are_left_out(self):
        data = flat(SF1=XX, SF2=YY, SF3=XY, SF4=XX + 1, SF5=YY + 1, SF6=ZERO)
        self.assert_reads(data)
        self.assert_refused(data, "single scalar", Field="SF4")
        data = flat(SF=np.c_[XX, YY, ZERO, XY, XX, YY])
        self.assert_reads(named(data, "SF", "SF1 SF2 SF6 SF3 SF4 SF5".split()))
        self.assert_reads(named(flat(SM=np.c_[YY, XX, XY]), "SM", ["SM2", "SM1", "SM3"]))

    def test_three_components_on_an_arch(self):
        arch = FLAT + np.outer(FLAT[:, 0] ** 2, [0, 0, 0.4])
        values = pack(MATRICES, "XX YY XY")[QUADS].mean(axis=1)
        element = dict(ComponentFrame=Filter.FRAME_ELEMENT)
        output = self.read(on_cells(arch, QUADS, a=values), Components="XX YY XY", **element)
        for name, warning in [("NormalResultant", None), ("BendingResultant", None)] + [
                (name, "taken as a tensor") for name in
                ["MembraneForce", "bending_moment", "Section Forces", "SM", "N", "M"]]:
            with self.subTest(name):
                data = on_cells(arch, QUADS, Velocity=values[::-1], **{name: values})
                np.testing.assert_array_equal(*(
                    support.point_array(each, "GlobalTensor")
                    for each in (output, self.read(data, warning, **element))))


class Recipes(Case):
    @classmethod
    def setUpClass(cls):
        """A plate whose cells start at any corner, with a stress that is linear across it."""
        quads = np.array([np.roll(quad, k) for k, quad in enumerate(QUADS)])
        axes = solver_axes(FLAT[quads], Filter.FRAME_ELEMENT)
        cls.thickness, cls.middle = 0.3, np.array([[2, 1, 0], [1, -1, 0], [0, 0, 0.]])
        cls.slope = np.array([[5, -4, 0], [-4, 9, 0], [0, 0, 0.]])
        # Two Gauss points integrate it exactly.
        heights = np.array([-1, 1]) * cls.thickness / np.sqrt(12)
        forces, moments = (
            sum(z ** power * (cls.middle + z * cls.slope) for z in heights) * cls.thickness / 2
            for power in (0, 1))
        cls.moments = moments
        shell = on_cells(FLAT, quads, Thickness=np.full(len(quads), cls.thickness), **{
            name: pack(axes @ tensor @ axes.transpose(0, 2, 1), "XX YY XY")
            for name, tensor in [("N", forces), ("M", moments)]})
        page = (support.ROOT / "docs/solvers.md").read_text(encoding="utf-8")
        cls.names = dict(vars(simple), shell=support.producer(shell))
        cls.addClassCleanup(os.chdir, os.getcwd())
        os.chdir(support.ROOT)
        exec("\n".join(re.findall(r"```python\n(.*?)```", page, re.DOTALL)), cls.names)

    def array(self, source, name="GlobalTensor"):
        with support.messages() as log:
            values = support.point_array(support.fetch(self.names[source]), name)
        self.assertEqual(log.errors + log.warnings, [])
        return values

    def test_faces_and_moments(self):
        for source, tensor in [("top", self.middle + self.slope * self.thickness / 2),
                               ("bottom", self.middle - self.slope * self.thickness / 2),
                               ("moments", self.moments)]:
            np.testing.assert_allclose(self.array(source) - pack(tensor[None]), 0, atol=1e-9)

    def moments_of(self, source, case):
        return np.stack([self.array(source, f"M{place}_{case}") for place in ("xx", "yy", "xy")], 1)

    def test_combining(self):
        wanted = 1.35 * self.moments_of("design", "LC1") + 1.5 * self.moments_of("design", "LC2")
        np.testing.assert_allclose(self.array("design")[:, [0, 1, 3]], wanted, atol=1e-3)

    def test_comparing(self):
        first, second = (self.moments_of("compared", case) @ [1, -1, 2j] for case in ("LC1", "LC2"))
        wanted = np.degrees(abs(np.angle((first / second) ** 2))) / 4
        np.testing.assert_allclose(self.array("compared", "Deviation"), wanted, atol=0.05)
        self.assertGreater(wanted.max(), 30)
