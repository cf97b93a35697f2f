"""A map has an upper side whatever its winding, and an azimuth counts from its north."""

import numpy as np

import support
import tilted
from reading import (ANGLES, LINE_TENSORS, MATRICES, XX, XY, YY, ZERO, Case, Filter, flat, in_axes,
                     on_cells)
from support import dlf
from tilted import FLAT, Q, TRIANGLES, local_matrices, pack

AZIMUTHS = (90 - np.degrees(ANGLES)) % 180
AS_AZIMUTH = dict(FieldType=Filter.AZIMUTH_IN_DEGREES)
LOCAL = dict(ComponentFrame=Filter.FRAME_LOCAL)
MIRRORED = local_matrices(Q.conj())
DOWN = TRIANGLES[:, ::-1]
#: In the last, one triangle faces down, which a sample of them can miss.
WINDINGS = [TRIANGLES, DOWN, np.where(np.arange(len(DOWN))[:, None] % 3, DOWN, TRIANGLES),
            np.r_[TRIANGLES[:-1], DOWN[-1:]]]


def relief(height):
    return FLAT + np.outer(FLAT[:, 0] ** 2, [0, 0, height])


class Azimuths(Case):
    def test_on_a_map(self):
        for faces in WINDINGS:
            data = support.polydata(FLAT, faces, AZI=AZIMUTHS)
            self.assert_reads(data, LINE_TENSORS, **AS_AZIMUTH)
            self.assert_reads(data, LINE_TENSORS, **AS_AZIMUTH, **LOCAL)
        self.assert_reads(flat(a=AZIMUTHS / 0.9), LINE_TENSORS, AngleScale=0.9, **AS_AZIMUTH)

    def test_north_is_y_on_any_slope(self):
        for faces in WINDINGS:
            positions = FLAT + np.outer(FLAT @ [0.7, 0.5, 0], [0, 0, 1])
            output = self.read(support.polydata(positions, faces, a=ZERO), **AS_AZIMUTH)
            np.testing.assert_allclose(support.point_array(output, "MajorDirection")[:, 0], 0,
                                       atol=1e-6)

    def test_a_high_relief_is_no_globe(self):
        data = support.polydata(relief(0.05) + [0, 0, 3000], TRIANGLES, a=AZIMUTHS)
        self.assert_reads(data, LINE_TENSORS, atol=0.11, **AS_AZIMUTH)

    def test_a_rough_part_of_a_globe_is_told_of(self):
        positions = tilted.POSITIONS + np.outer(50 + 0.05 * np.sin(6 * FLAT[:, 0]), tilted.NORMAL)
        self.read(support.polydata(positions, TRIANGLES, a=AZIMUTHS), "'East North'", **AS_AZIMUTH)

    def test_on_a_globe(self):
        lon, lat = 2.5 * FLAT[:, 0], 1.3 * FLAT[:, 1]
        up = np.c_[np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)]
        east = np.c_[-np.sin(lon), np.cos(lon), ZERO]
        for faces in [TRIANGLES, DOWN]:
            for frame in [Filter.FRAME_AUTO, Filter.FRAME_EAST_NORTH]:
                self.assert_reads(support.polydata(6371 * up, faces, a=AZIMUTHS),
                                  in_axes(LINE_TENSORS, east, np.cross(up, east)), atol=0.1,
                                  ComponentFrame=frame, **AS_AZIMUTH)

    def test_the_name_tells_which_array_is_meant(self):
        data = flat(depth=XX, SHmax=YY, angle=np.degrees(ANGLES), SHmax_azimuth=AZIMUTHS)
        self.assert_reads(data, LINE_TENSORS, **AS_AZIMUTH)
        self.assert_reads(data, LINE_TENSORS, FieldType=Filter.ANGLE_IN_DEGREES)

    def test_an_azimuth_as_an_angle_is_told_of(self):
        degrees = dict(FieldType=Filter.ANGLE_IN_DEGREES)
        for name in ["azimuth", "AZI", "SHmax", "S_Hmax [deg]", "Strike", "fault bearing"]:
            self.read(flat(**{name: AZIMUTHS}), "clockwise from north", **degrees)
        self.assert_reads(flat(AZI=AZIMUTHS), LINE_TENSORS, AngleScale=-1,
                          ReferenceDirection=[0, 1, 0], **degrees)

    def test_written_back(self):
        angles = np.degrees(ANGLES + np.random.default_rng(4).normal(0, 0.5, len(Q)))
        plain, azimuths = (
            support.point_array(support.run(
                dlf.vtkSimplifyTensorField, flat(t=values), FieldType=kind,
                RobustnessThreshold=0.9).GetOutputDataObject(0), "t")
            for kind, values in [(Filter.ANGLE_IN_DEGREES, angles),
                                 (Filter.AZIMUTH_IN_DEGREES, 90 - angles)])
        self.assertFalse(np.allclose(plain, angles))
        np.testing.assert_allclose(azimuths, 90 - plain, atol=1e-6)


class UpperSide(Case):
    def test_a_flat_map_with_any_local_axes(self):
        xx, yy, xy = pack(local_matrices(-Q), "XX YY XY").T
        north = dict(ReferenceDirection=[0, 1, 0])
        for faces in WINDINGS:
            data = support.polydata(FLAT, faces, exx=xx, eyy=yy, exy=xy, t=ANGLES - np.pi / 2,
                                    north=np.c_[ZERO, ZERO + 1, ZERO])
            for axes in [north, dict(north, **LOCAL), dict(LocalAxes="north"),
                         dict(LocalAxes="north", **LOCAL)]:
                self.assert_reads(data, Field="exx", **axes)
                self.assert_reads(data, LINE_TENSORS, Field="t", FieldType=Filter.ANGLE, **axes)

    def test_a_relief_with_a_reference_direction(self):
        found = [support.point_array(self.read(
            support.polydata(relief(0.2), faces, exx=XX, eyy=YY, exy=XY),
            ReferenceDirection=[1, 1, 0]), "GlobalTensor") for faces in WINDINGS]
        for each in found[1:]:
            np.testing.assert_allclose(each, found[0], atol=1e-9)

    def test_a_solvers_plate_keeps_its_winding(self):
        values = pack(MIRRORED, "XX YY XY")
        for arrays, properties in [
                (dict(zip(["S11", "S22", "S12"], values.T)), {}),
                (dict(SIEF_NOEU=values), dict(FieldType=Filter.TENSOR)),
                (dict(stress=values), dict(ComponentOrder=Filter.ORDER_ABAQUS))]:
            self.assert_reads(support.polydata(FLAT, DOWN, **arrays), **properties, **LOCAL)

    def test_cells_keep_their_winding(self):
        quads = tilted.QUADS[:, [3, 2, 1, 0]]
        data = on_cells(FLAT, quads, a=np.tile([0., 0, 1], (len(quads), 1)))
        for frame in [Filter.FRAME_ELEMENT, Filter.FRAME_NASTRAN, Filter.FRAME_RADIOSS]:
            self.assert_reads(data, [[[0, -1, 0], [-1, 0, 0], [0, 0, 0]]] + 0 * MATRICES,
                              Components="XX YY XY", ComponentFrame=frame)

    def test_two_skins_are_no_map(self):
        bulge = np.outer((1 - FLAT[:, 0] ** 2) * (1 - FLAT[:, 1] ** 2), [0, 0, 1])
        gap = np.array([0, 0, 0.01])
        # In two corners, both skins of a lens would have the same triangle.
        faces = TRIANGLES[bulge[TRIANGLES, 2].max(axis=1) > 1e-9]
        for upper, lower in [(FLAT + 0.2 * bulge, FLAT - 0.2 * bulge),
                             (FLAT + 0.01 * bulge, FLAT - 0.01 * bulge),
                             (relief(0.2) + gap, relief(0.2)), (FLAT + gap, FLAT)]:
            data = support.polydata(np.r_[upper, lower], np.r_[faces, faces[:, ::-1] + len(FLAT)],
                                    exx=np.r_[XX, XX], eyy=np.r_[YY, YY], exy=np.r_[XY, -XY])
            for warning, properties in [("taken in local axes", {}), (None, LOCAL)]:
                output = self.read(data, warning, MergePoints=False, **properties)
                inside = abs(support.points(output)).max(axis=1) < 0.99
                shears = support.point_array(output, "GlobalTensor")[inside, 3]
                wanted = tilted.deviator(support.points(output)[inside]).imag
                np.testing.assert_allclose(shears, wanted, atol=0.2 * abs(XY).max())
