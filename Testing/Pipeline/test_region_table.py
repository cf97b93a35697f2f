"""RegionTable against integrals by formula, for each way that a field can be stored."""

import tempfile
import unittest
from pathlib import Path

import numpy as np
from paraview import simple
from vtkmodules.vtkCommonDataModel import vtkMultiBlockDataSet, vtkPolyData
from vtkmodules.vtkFiltersCore import vtkExtractCells

import support
import tilted
from support import dlf
from tilted import AXES, FLAT, POSITIONS, QUADS, TRIANGLES, local_matrices, pack

Topology = dlf.vtkLineFieldTopology
PRINCIPAL = ["MeanMajorValue", "MeanMinorValue", "MinimumMajorValue", "MaximumMajorValue",
             "MinimumMinorValue", "MaximumMinorValue", "TensionShare"]
#: The separatrices of this field are three rays from here, at 0°, 120° and 240°.
CENTRE = 0.013 + 0.007j


def columns(table):
    return {table.GetColumnName(i): support.vtk_to_numpy(table.GetColumn(i)).copy()
            for i in range(table.GetNumberOfColumns())}


def mean_of(z):
    return 0.6 * z.real + 0.3 * z.imag + 0.1


def trisector(flat):
    z = flat[:, 0] + 1j * flat[:, 1]
    return local_matrices(np.conj(z - CENTRE)) + (mean_of(z) - 0.5)[:, None, None] * np.diag(
        [1, 1, 0])


def turned(matrices, angles):
    """The components in axes that are turned by the angles, and those axes in space."""
    c, s, zero = np.cos(angles), np.sin(angles), 0 * angles
    rows = np.stack([c, s, zero, -s, c, zero, zero, zero, zero + 1], axis=1).reshape(-1, 3, 3)
    return rows @ matrices @ rows.transpose(0, 2, 1), rows @ AXES.T


def on_cells(positions, faces, **arrays):
    data = support.polydata(positions, faces)
    for name, values in arrays.items():
        support.add_array(data.GetCellData(), name, values)
    return data


class Case(unittest.TestCase):
    def regions(self, data, kind=Topology, **properties):
        with support.messages() as log:
            regions = support.run(kind, data, **properties).GetOutputDataObject(2)
        self.assertEqual(log.errors, [])
        return regions

    def tabulate(self, regions):
        with support.messages() as log:
            made = support.run(dlf.vtkRegionTable, regions)
        self.assertEqual(log.errors + log.warnings, [])
        return columns(made.GetTable()), columns(made.GetBorders())

    def table(self, data, **properties):
        return self.tabulate(self.regions(data, **properties))[0]

    def assert_alike(self, found, expected, tolerance):
        """The regions may be numbered otherwise."""
        rows = [np.argsort(each["MeanMajorValue"]) for each in (found, expected)]
        for name in ["Area", *PRINCIPAL]:
            np.testing.assert_allclose(found[name][rows[0]], expected[name][rows[1]], 0, tolerance,
                                       err_msg=name)


class Formulas(Case):
    def test_a_linear_field_on_a_coarse_square(self):
        flat, triangles = support.grid(9)
        data = support.polydata(flat, triangles, S=pack(trisector(flat)), Height=flat[:, 1])
        table, borders = self.tabulate(self.regions(data, JoinAngle=1))
        axis = (np.arange(1500) + 0.5) / 750 - 1
        z = (axis + 1j * axis[:, None]).ravel()
        sector = np.angle(z - CENTRE) % (2 * np.pi) // (2 * np.pi / 3)
        major, minor = mean_of(z) + abs(z - CENTRE), mean_of(z) - abs(z - CENTRE)
        rows = np.argsort(table["MeanHeight"])[[2, 1, 0]]
        for k, row in enumerate(rows):
            own = sector == k
            for name, value in {
                    "Area": 4 * own.mean(), "MeanHeight": z[own].imag.mean(),
                    "MeanMajorValue": major[own].mean(), "MeanMinorValue": minor[own].mean(),
                    "MinimumMajorValue": major[own].min(), "MaximumMajorValue": major[own].max(),
                    "MinimumMinorValue": minor[own].min(), "MaximumMinorValue": minor[own].max(),
                    "TensionShare": (major + minor > 0)[own].mean()}.items():
                self.assertAlmostEqual(table[name][row], value, delta=0.01, msg=name)
        # The whole does not depend on where the lines run.
        for name, value in ("MeanMajorValue", major), ("TensionShare", major + minor > 0):
            self.assertAlmostEqual(table[name] @ table["Area"] / 4, value.mean(), delta=1e-4)
        lengths = {frozenset(pair): length for *pair, length in zip(*borders.values())}
        for pair, length in [((2, 0), 1 - CENTRE.real), ((0, 1), (1 - CENTRE.imag) / 0.75 ** 0.5),
                             ((1, 2), (1 + CENTRE.imag) / 0.75 ** 0.5)]:
            self.assertAlmostEqual(lengths[frozenset(rows[list(pair)])], length, delta=0.01)

    def test_the_kirsch_plate(self):
        plate = support.fetch(simple.TensorFieldExample(Example="Kirsch Plate", Tension=[100, 0]))
        table = self.table(plate, RobustnessThreshold=0.05, JoinAngle=2)
        x, y, _ = support.points(plate).T
        axis = (np.arange(2000) + 0.5) / 1000 - 1
        z = x.max() * (axis + 1j * axis[:, None]).ravel()
        z = z[abs(z) > 1]
        r, angle = abs(z), 2 * np.angle(z)
        mean = 50 * (1 - 2 * np.cos(angle) / r ** 2)
        size = 50 * np.hypot((1 - 2 / r ** 2 + 3 / r ** 4) * np.cos(angle) - 1 / r ** 2,
                             (1 + 2 / r ** 2 - 3 / r ** 4) * np.sin(angle))
        for name, value, tolerance in [("MeanMajorValue", mean + size, 0.05),
                                       ("MeanMinorValue", mean - size, 0.05),
                                       ("TensionShare", mean > 0, 2e-4)]:
            self.assertAlmostEqual(np.average(table[name], weights=table["Area"]), value.mean(),
                                   delta=tolerance, msg=name)
        self.assertAlmostEqual(table["MaximumMajorValue"].max(), 300, delta=0.5)
        self.assertAlmostEqual(table["MinimumMinorValue"].min(), -100, delta=0.5)

    def test_a_curved_surface_has_the_values_of_principal_directions(self):
        shape = support.fetch(simple.TensorFieldExample(Example="Ellipsoid", Resolution=41))
        table = self.table(shape, JoinAngle=2)
        principal = support.run(dlf.vtkPrincipalDirections, shape).GetOutput()
        values = support.point_array(principal, "MajorValue")
        corners = np.array(support.cells(principal.GetPolys()))
        a, b, c = support.points(principal)[corners.T]
        mean = np.average(values[corners].mean(1), weights=np.linalg.norm(np.cross(b - a, c - a),
                                                                          axis=1))
        self.assertAlmostEqual(
            np.average(table["MeanMajorValue"], weights=table["Area"]) / mean, 1, delta=2e-3)
        np.testing.assert_array_equal(table["TensionShare"], 1)

    def test_pure_shear_is_half_in_tension(self):
        data = tilted.plane(S=pack(AXES @ (local_matrices() - np.diag([0.5, 0.5, 0])) @ AXES.T))
        self.assertAlmostEqual(np.median(self.table(data)["TensionShare"]), 0.5, delta=1e-3)


class Borders(Case):
    def assert_borders_are(self, lines, regions):
        table, borders = self.tabulate(regions)
        self.assertAlmostEqual(borders["Length"].sum() / lines.sum(), 1, delta=1e-9)
        self.assertTrue((borders["RegionA"] < borders["RegionB"]).all())
        return table

    def test_they_are_the_separatrices(self):
        data = support.polydata(FLAT, TRIANGLES, S=pack(trisector(FLAT)))
        for properties in {}, {"JoinAngle": 2}, {"SmoothLines": True}:
            made = support.run(Topology, data, **properties)
            table = self.assert_borders_are(
                support.cell_array(made.GetSeparatrices(), "Length"), made.GetRegions())
            ids, areas = (support.cell_array(made.GetRegions(), name)
                          for name in ("RegionId", "RegionArea"))
            np.testing.assert_allclose(table["Area"][ids], areas, 1e-9)

    def test_they_are_the_arcs(self):
        made = support.run(dlf.vtkLineFieldLayout, tilted.plane(S=pack(tilted.global_matrices())),
                           Spacing=0.3)
        lengths, families = (support.cell_array(made.GetOutputDataObject(1), name)
                             for name in ("Length", "Family"))
        table = self.assert_borders_are(lengths[families < 2], made.GetOutputDataObject(2))
        self.assertEqual(list(table), ["RegionId", "Area", *PRINCIPAL])

    def test_a_cut_crease_is_none(self):
        folded = np.c_[np.minimum(FLAT[:, 0], 0), FLAT[:, 1], np.maximum(FLAT[:, 0], 0)]
        data = support.polydata(folded, TRIANGLES, S=np.tile([3., 1, -2, 0, 0, 0], (len(FLAT), 1)))
        regions = self.regions(data, CreaseAngle=30, ComponentFrame=Topology.FRAME_GLOBAL)
        for form in regions, blocks_of(regions, support.cell_array(regions, "RegionId") == 0):
            table, borders = self.tabulate(form)
            self.assertEqual(len(borders["Length"]), 0)
            np.testing.assert_allclose(sorted(table["MinimumMajorValue"]), [1, 3])
            np.testing.assert_allclose(sorted(table["TensionShare"]), [0, 1])

    def test_seams_between_blocks_leave_no_trace(self):
        regions = self.regions(support.fetch(simple.TensorFieldExample(
            Example="Ellipsoid", Resolution=21)), JoinAngle=2)
        is_first = np.random.default_rng(1).random(regions.GetNumberOfCells()) < 0.5
        for found, expected in zip(self.tabulate(blocks_of(regions, is_first)),
                                   self.tabulate(regions)):
            for name in expected:
                np.testing.assert_allclose(found[name], expected[name], 1e-9, err_msg=name)


def blocks_of(data, is_first):
    blocks = vtkMultiBlockDataSet()
    for number, mask in enumerate([is_first, ~is_first]):
        part = vtkExtractCells()
        part.SetInputData(data)
        for cell in np.flatnonzero(mask).tolist():
            part.AddCellRange(cell, cell)
        part.Update()
        blocks.SetBlock(number, part.GetOutput())
    return blocks


class Forms(Case):
    """Each form holds the same tensors, and so gives the same table."""

    def test_on_points(self):
        local = trisector(FLAT)
        whole = AXES @ local @ AXES.T
        expected = self.table(support.polydata(FLAT, TRIANGLES, S=pack(local)), JoinAngle=1)
        xx, yy, xy = pack(local, "XX YY XY").T
        own, axes = turned(local, np.random.default_rng(2).uniform(0, 7, len(FLAT)))
        for name, arrays, properties in [
                ("global", dict(S=pack(whole), T=2 * pack(whole)), {"Field": "S"}),
                ("matrix", dict(S=whole.reshape(-1, 9)), {}),
                ("voigt", dict(S=pack(whole, "XX YY ZZ YZ XZ XY") * [1, 1, 1, 2, 2, 2]),
                 {"ComponentOrder": Topology.ORDER_VOIGT, "EngineeringShear": True}),
                ("family", dict(s_xx=xx, s_yy=yy, s_xy=xy), {}),
                ("units", {"sxx [MPa]": xx, "syy [kPa]": 1e3 * yy, "sxy [MPa]": xy}, {}),
                ("text", {"a; b": np.c_[xy, 3 * xx], 'c"': yy},
                 {"Components": f'XX={1 / 3}*"a; b"[1]; YY=c"; XY="a; b"[0]'}),
                ("axis", dict(S=pack(own, "XX YY XY"), A=axes[:, 0]),
                 {"Components": "XX YY XY", "Field": "S", "LocalAxes": "A"}),
                ("axes", dict(S=pack(own), A=axes.reshape(-1, 9), GlobalTensor=xx),
                 {"Field": "S", "LocalAxes": "A"})]:
            with self.subTest(name):
                self.assert_alike(self.table(tilted.plane(**arrays), JoinAngle=1, **properties),
                                  expected, 1e-3)

    def test_at_the_centres_of_quads(self):
        own, axes = turned(trisector(FLAT), np.random.default_rng(2).uniform(0, 7, len(FLAT)))
        plain = support.polydata(FLAT, QUADS, S=pack(trisector(FLAT)))
        data = support.polydata(POSITIONS, QUADS, S=pack(own), A=axes.reshape(-1, 9))
        self.assert_alike(self.table(data, Field="S", LocalAxes="A", CenterQuads=True, JoinAngle=1),
                          self.table(plain, CenterQuads=True, JoinAngle=1), 1e-3)

    def test_on_cells(self):
        local = trisector(FLAT[TRIANGLES].mean(1))
        expected = self.table(on_cells(FLAT, TRIANGLES, S=pack(local)), JoinAngle=1)
        self.assertAlmostEqual(np.average(expected["MeanMajorValue"], weights=expected["Area"]),
                               np.linalg.eigvalsh(local[:, :2, :2])[:, 1].mean())
        edges = (FLAT[TRIANGLES[:, 1]] - FLAT[TRIANGLES[:, 0]]) @ [1, 1j, 0]
        own, axes = turned(local, np.angle(edges))
        for arrays, properties in [
                (dict(S=pack(own)), {"ComponentFrame": Topology.FRAME_ELEMENT}),
                (dict(S=pack(own), A=axes[:, 0]), {"LocalAxes": "A"}),
                # These axes leave the surface.
                (dict(S=pack(own, "ZZ XX YY XZ XY YZ"), A=axes[:, [2, 0]].reshape(-1, 6)),
                 {"LocalAxes": "A"})]:
            with self.subTest(properties):
                self.assert_alike(self.table(on_cells(POSITIONS, TRIANGLES, **arrays), Field="S",
                                             JoinAngle=1, **properties), expected, 1e-3)

    def test_element_axes_on_points_that_are_not_shared(self):
        corners = TRIANGLES.ravel()
        edges = (FLAT[TRIANGLES[:, 1]] - FLAT[TRIANGLES[:, 0]]) @ [1, 1j, 0]
        own, _ = turned(trisector(FLAT)[corners], np.repeat(np.angle(edges), 3))
        data = support.polydata(
            POSITIONS[corners], np.arange(len(corners)).reshape(-1, 3), S=pack(own))
        self.assert_alike(
            self.table(data, ComponentFrame=Topology.FRAME_ELEMENT, JoinAngle=1),
            self.table(support.polydata(FLAT, TRIANGLES, S=pack(trisector(FLAT))), JoinAngle=1),
            1e-3)

    def test_traceless(self):
        local = trisector(FLAT)
        local[:, 2, 2] = -np.trace(local, axis1=1, axis2=2)
        whole = AXES @ local @ AXES.T
        order = "XX YY XY YZ XZ"
        self.assert_alike(
            self.table(tilted.plane(Q=pack(whole, order)), Components=order, Traceless=True),
            self.table(tilted.plane(Q=pack(whole))), 1e-9)
        data = support.polydata(FLAT, TRIANGLES, Q=np.c_[FLAT[:, 0] - 0.01, -FLAT[:, 1] - 0.01])
        table = self.table(data, Components="XX XY", Traceless=True)
        np.testing.assert_allclose(table["MeanMajorValue"], -table["MeanMinorValue"])

    def test_smoothing_shapes_the_regions_but_not_the_values(self):
        values = pack(trisector(FLAT))
        values[7, 0] = 50
        table = self.table(support.polydata(FLAT, TRIANGLES, S=values), SmoothingRadius=0.3)
        self.assertAlmostEqual(table["MaximumMajorValue"].max(), 50, delta=0.1)

    def test_global_tensors_add_nothing_to_the_regions(self):
        regions = self.regions(tilted.plane(S=pack(tilted.global_matrices())))
        self.assertEqual(regions.GetPointData().GetNumberOfArrays(), 1)

    def test_fields_without_tensors(self):
        height = np.sin(4 * FLAT[:, 0] + 0.3) * np.cos(3 * FLAT[:, 1] + 0.1)
        data = support.polydata(FLAT, TRIANGLES, Height=height, Angle=np.angle(tilted.Q) / 2)
        table, borders = self.tabulate(self.regions(data, Field="Height",
                                                    FieldType=Topology.SCALAR))
        self.assertEqual(list(table), ["RegionId", "Area", "MeanHeight", "MeanAngle"])
        self.assertAlmostEqual(table["MeanHeight"] @ table["Area"] / 4, height[TRIANGLES].mean())
        self.assertGreater(len(borders["Length"]), len(table["Area"]) - 2)
        angles = dict(Field="Angle", FieldType=Topology.ANGLE)
        self.assertEqual(list(self.table(data, **angles)), ["RegionId", "Area", "MeanHeight"])
        matching = support.run(dlf.vtkDiscreteLineField, data, **angles).GetOutput()
        table, borders = self.tabulate(self.regions(matching))
        self.assertEqual(list(table), ["RegionId", "Area", "MeanEigenvalue"])
        self.assertAlmostEqual(table["Area"].sum(), 4)
        self.assertGreater(len(borders["Length"]), len(table["Area"]) - 2)


class Arrays(Case):
    def test_names_and_gaps(self):
        ones = np.ones(len(FLAT))
        data = support.polydata(FLAT, TRIANGLES, S=pack(trisector(FLAT)), MajorValue=2 * ones,
                                Part=3 * ones, Gap=np.where(FLAT[:, 0] < -0.2, 4, np.nan))
        for name, value in ("Part", 5), ("Area", 6), ("RegionId", 7):
            support.add_array(data.GetCellData(), name, np.full(len(TRIANGLES), value))
        regions = self.regions(data)
        made = support.run(dlf.vtkRegionTable, regions)
        table = columns(made.GetTable())
        for name, value in [("MeanInputMajorValue", 2), ("MeanPart", 3), ("MeanCellPart", 5),
                            ("MeanArea", 6), ("MeanInputRegionId", 7)]:
            np.testing.assert_allclose(table[name], value, err_msg=name)
        np.testing.assert_array_equal(table["MeanGap"], 4)
        for name in table:
            np.testing.assert_array_equal(support.cell_array(made.GetOutput(), name),
                                          table[name][support.cell_array(regions, "RegionId")])
        np.testing.assert_array_equal(support.cell_array(made.GetOutput(), "InputArea"), 6)
        self.assertFalse(regions.GetCellData().HasArray("TensionShare"))

        support.add_array(regions.GetPointData(), "Gap",
                          np.where(support.points(regions)[:, 0] > 0.5, 4, np.nan))
        self.assertEqual(np.isnan(self.tabulate(regions)[0]["MeanGap"]).sum(), 1)

    def test_patches_of_regions(self):
        regions = self.regions(support.polydata(FLAT, TRIANGLES, S=pack(trisector(FLAT))))
        patches = self.regions(regions, dlf.vtkLineFieldLayout)
        self.assertEqual(len(self.tabulate(patches)[0]["Area"]), 6)


class Inputs(Case):
    def setUp(self):
        data = tilted.plane(S=pack(AXES @ trisector(FLAT) @ AXES.T))
        self.source = simple.OutputPort(simple.LineFieldTopology(Input=support.producer(data)), 2)
        self.whole = self.of(self.source)

    def of(self, source):
        with support.messages() as log:
            table = columns(support.fetch(simple.RegionTable(Input=source), 1))
        self.assertEqual(log.errors + log.warnings, [])
        return table

    def test_a_threshold(self):
        table = self.of(simple.Threshold(Input=self.source, Scalars=["CELLS", "RegionId"],
                                         LowerThreshold=1, UpperThreshold=2))
        for name in self.whole:
            np.testing.assert_allclose(table[name], self.whole[name][1:], 1e-6, 1e-6)

    def test_the_halves_of_a_clip_add_up(self):
        halves = [self.of(simple.Clip(Input=self.source, Invert=side)) for side in (0, 1)]
        for name in "MeanMajorValue", "TensionShare":
            self.assertAlmostEqual(sum(each[name] @ each["Area"] for each in halves),
                                   self.whole[name] @ self.whole["Area"], delta=1e-5)

    def test_a_saved_file(self):
        with tempfile.TemporaryDirectory() as folder:
            path = str(Path(folder) / "regions.vtp")
            simple.SaveData(path, self.source)
            np.testing.assert_equal(self.of(simple.OpenDataFile(path)), self.whole)

    def test_what_was_dropped_is_told_of(self):
        kept = simple.PassArrays(Input=self.source, PointDataArrays=["S"],
                                 CellDataArrays=["RegionId"], FieldDataArrays=["RegionField"])
        np.testing.assert_equal(self.of(kept), self.whole)
        for arrays, cure in [(vtkPolyData.GetPointData, "Keep those arrays"),
                             (vtkPolyData.GetFieldData, "keep their field data")]:
            data = vtkPolyData()
            data.DeepCopy(support.fetch(kept))
            arrays(data).Initialize()
            with support.messages() as log:
                table = columns(support.run(dlf.vtkRegionTable, data).GetTable())
            self.assertRegex("".join(log.warnings), "no principal values.*" + cure)
            self.assertEqual(list(table), ["RegionId", "Area"])

    def test_refusals(self):
        for data, cure in [
                *[(support.fetch(self.source, port), "output Regions") for port in (0, 1)],
                (vtkPolyData(), "empty"), (tilted.plane(S=pack(trisector(FLAT))), "output Regions"),
                (on_cells(FLAT, TRIANGLES, RegionId=FLAT[TRIANGLES[:, 0], 0]), "no ids"),
                (on_cells(FLAT, TRIANGLES, PatchId=np.full(len(TRIANGLES), np.nan)), "no ids")]:
            with support.messages() as log:
                made = support.run(dlf.vtkRegionTable, data)
            self.assertRegex("".join(log.errors), cure)
            self.assertNotEqual(made.GetErrorCode(), 0)
            self.assertEqual([made.GetOutput().GetNumberOfCells(),
                              made.GetTable().GetNumberOfRows()], [0, 0])
