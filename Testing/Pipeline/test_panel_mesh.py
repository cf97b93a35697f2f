"""PanelMesh on real results. Testing/Core/Panels has its guarantees."""

import contextlib
import io
import re
import runpy
import tempfile
import unittest
from pathlib import Path

import ezdxf
import numpy as np
from paraview import simple
from vtkmodules.vtkCommonDataModel import vtkStaticPointLocator
from vtkmodules.vtkFiltersVerdict import vtkMeshQuality

import support
from support import cell_array, cells, dlf, field_array, point_array, points

SLAB = support.ROOT / "Examples/data/ccx_slab.vtp"
COLUMNS = np.array([(x, y, 0) for x in (-5, 0, 5) for y in (-2.5, 2.5)])


def meshed(data, **properties):
    """The panels, the members and the warnings."""
    with support.messages() as log:
        algorithm = support.run(dlf.vtkPanelMesh, data, **properties)
    assert log.errors == [], log.errors
    return algorithm.GetOutput(0), algorithm.GetOutput(1), log.warnings


def slab_on_columns(**properties):
    return meshed(support.read(SLAB), Field="Mxx_LC1", Spacing=0.6, CenterQuads=True,
                  FixedPoints=COLUMNS.ravel().tolist(), **properties)


def ends_of(members):
    return points(members)[np.array(cells(members.GetLines()))]


def share_along_the_field(data, members, spacing, **reading):
    """Of the inner members' length that is a spacing or more from a degenerate point."""
    with support.messages():
        field = support.run(dlf.vtkPrincipalDirections, data, **reading).GetOutput()
        degenerate = points(support.run(dlf.vtkDegeneratePoints, data, RobustnessThreshold=0.05,
                                        **reading).GetOutput())
    locator = vtkStaticPointLocator()
    locator.SetDataSet(field)
    locator.BuildLocator()
    a, b = ends_of(members)[cell_array(members, "Family") != 2].transpose(1, 0, 2)
    places = np.concatenate([a + share * (b - a) for share in (0.1, 0.3, 0.5, 0.7, 0.9)])
    spans = np.tile(b - a, (5, 1))
    nearest = [locator.FindClosestPoint(place) for place in places]
    major, minor = (abs((spans * point_array(field, name)[nearest]).sum(1))
                    for name in ("MajorDirection", "MinorDirection"))
    angles = np.degrees(np.arctan2(np.minimum(major, minor), np.maximum(major, minor)))
    far = np.linalg.norm(places[:, None] - degenerate, axis=2).min(1) >= spacing
    return np.average(angles[far] < 15, weights=np.linalg.norm(spans[far], axis=1))


class RealResults(unittest.TestCase):
    def check(self, name, data, spacing, forced=0, **reading):
        panels, members, warnings = meshed(data, Spacing=spacing, **reading)
        quads = np.mean([len(panel) == 4 for panel in cells(panels.GetPolys())])
        along = share_along_the_field(data, members, spacing, **reading)
        short = np.count_nonzero(cell_array(members, "Length") < 0.2999 * spacing)
        self.assertGreater(quads, 0.8)
        self.assertGreater(along, 0.9)
        self.assertLessEqual(short, forced)
        self.assertEqual([int(re.search(r"(\d+) member", text)[1])
                          for text in warnings if "member" in text], [short] if short else [])

        quality = support.run(vtkMeshQuality, meshed(data, Spacing=spacing, AllQuads=True,
                                                     **reading)[0])
        quality.SetQuadQualityMeasureToScaledJacobian()
        quality.Update()
        self.assertEqual({len(panel) for panel in cells(quality.GetOutput().GetPolys())}, {4})
        jacobians = cell_array(quality.GetOutput(), "Quality")
        self.assertGreater(jacobians.min(), 0)
        self.assertGreater(np.mean(jacobians > 0.5), 0.95)
        print(f"{name}: {panels.GetNumberOfCells()} panels, {quads:.0%} quads, {along:.0%} along "
              f"the field, {short} short; with AllQuads the least Jacobian is "
              f"{jacobians.min():.2f}, and {np.mean(jacobians > 0.5):.1%} are above 0.5")

    def test_slab(self):
        self.check("slab", support.read(SLAB), 0.6, Field="Mxx_LC1")

    def test_dome(self):
        self.check("dome", support.read(support.data_path("surfaces/psl_dome.vtp")), 0.16)

    def test_blade(self):
        # The openings at its tip are narrower than the least length.
        self.check("blade", support.read(support.data_path("surfaces/psl_blade.vtp")), 0.8, 10)

    def test_the_faces_of_a_solid_share_their_nodes(self):
        panels, members, warnings = meshed(support.read(support.data_path("originals/notch.vtk")))
        self.assertEqual(warnings, [])
        self.assertEqual(panels.GetPolys().GetNumberOfConnectivityIds(),
                         2 * members.GetNumberOfCells())
        self.assertEqual(panels.GetNumberOfPoints() - members.GetNumberOfCells()
                         + panels.GetNumberOfCells(), 2)


class Seams(unittest.TestCase):
    def sides_of_members(self, other_half, **properties):
        """How many members have one, two and three panels, where a sheet meets the line y = 0."""
        positions, triangles = support.grid(9)
        first = positions if other_half is None else (positions + [0, 1, 0]) * [1, 0.5, 1]
        second = (positions[:, [0, 2, 1]] + [0, 0, 1]) if other_half is None else first * other_half
        data = support.polydata(np.r_[first, second], np.r_[triangles, triangles + 81],
                                S=np.tile([3.0, 1, 1, 0, 0, 0], (162, 1)))
        panels, _, _ = meshed(data, Spacing=0.25, ComponentFrame=1, **properties)
        edges = np.sort([(panel[k - 1], panel[k]) for panel in cells(panels.GetPolys())
                         for k in range(len(panel))])
        pairs, uses = np.unique(edges, axis=0, return_counts=True)
        on_line = abs(points(panels)[pairs][..., 1:]).max(axis=(1, 2)) < 1e-9
        return set(uses[on_line])

    def test_a_stiffener_shares_the_nodes_of_its_plate(self):
        self.assertEqual(self.sides_of_members(None), {3})

    def test_a_crack_on_a_mirror_stays_open_unless_its_points_merge(self):
        self.assertEqual(self.sides_of_members([1, -1, 1], MergePoints=False), {1})
        self.assertEqual(self.sides_of_members([1, -1, 1]), {2})


class Slab(unittest.TestCase):
    def test_ribs_radiate_from_one_node_on_each_column(self):
        _, members, warnings = slab_on_columns()
        self.assertEqual(warnings, [])
        fixed = point_array(members, "FixedId")
        np.testing.assert_array_equal(np.sort(fixed[fixed >= 0]), range(6))
        np.testing.assert_allclose(points(members)[fixed >= 0], COLUMNS[fixed[fixed >= 0]],
                                   atol=1e-9)
        pairs = np.array(cells(members.GetLines()))
        for node in np.flatnonzero(fixed >= 0):
            others = pairs[(pairs == node)[:, ::-1]]
            angles = np.sort(np.angle((points(members)[others] - points(members)[node])
                                      @ [1, 1j, 0], deg=True))
            self.assertGreaterEqual(len(angles), 5)
            self.assertLess(np.diff(angles, append=angles[0] + 360).max(), 100)

    def test_the_plan_is_symmetric(self):
        plain = meshed(support.read(SLAB), Field="Mxx_LC1", Spacing=0.6, CenterQuads=True)
        for _, members, _ in plain, slab_on_columns(), slab_on_columns(AllQuads=True):
            middles = ends_of(members).mean(1)
            for mirror in [-1, 1, 1], [1, -1, 1]:
                distances = np.linalg.norm(middles[:, None] - middles * mirror, axis=2)
                self.assertLess(distances.min(1).max(), 1e-9)
            # The members on the mirrors are no boundary.
            is_outside = (abs(middles[:, :2]) > [6 - 1e-9, 4 - 1e-9]).any(1)
            np.testing.assert_array_equal(cell_array(members, "Family") == 2, is_outside)

    def test_arrays_agree_with_the_geometry_and_the_moments(self):
        panels, members, _ = slab_on_columns()
        np.testing.assert_array_equal(points(panels), points(members))
        self.assertEqual(field_array(panels, "Spacing"), [0.6])
        self.assertAlmostEqual(cell_array(panels, "Area").sum(), 96)
        self.assertLess(cell_array(panels, "Flatness").max(), 1e-12)
        a, b = ends_of(members).transpose(1, 0, 2)
        np.testing.assert_allclose(cell_array(members, "Length"), np.linalg.norm(b - a, axis=1))
        goes_on = np.diff(cell_array(members, "LineId")) == 0
        np.testing.assert_array_equal(a[1:][goes_on], b[:-1][goes_on])
        # The bending moment along each member, from the carried arrays at its ends.
        xx, yy, xy = (point_array(members, f"M{name}_LC1")[np.array(cells(members.GetLines()))]
                      .mean(1) for name in ("xx", "yy", "xy"))
        c, s, _ = (b - a).T / cell_array(members, "Length")
        errors = cell_array(members, "Eigenvalue") - (xx * c * c + yy * s * s + 2 * xy * c * s)
        self.assertLess(np.median(abs(errors)), 0.5)

    def test_a_fixed_point_far_away_is_refused_with_a_cure(self):
        with support.messages() as log:
            output = support.run(dlf.vtkPanelMesh, support.read(SLAB), Field="Mxx_LC1",
                                 FixedPoints=[5, 2.5, -3]).GetOutput()
        self.assertEqual(output.GetNumberOfPoints(), 0)
        nearest = re.search(r"nearest at \((.*?)\)", log.errors[0])[1]
        panels, _, _ = meshed(support.read(SLAB), Field="Mxx_LC1",
                              FixedPoints=[float(x) for x in nearest.split(",")])
        np.testing.assert_allclose(points(panels)[point_array(panels, "FixedId") == 0],
                                   [[5, 2.5, 0]], atol=1e-9)

    def test_the_cures_for_short_members(self):
        data, close = support.read(SLAB), [5.9, 4, 0]
        common = dict(Field="Mxx_LC1", Spacing=0.6, FixedPoints=close)
        self.assertIn("1 member is shorter", meshed(data, **common)[2][0])
        for cure in {"MinimumLength": 0.1}, {"Spacing": 0.3}, {"FixedPoints": [5.5, 4, 0]}:
            self.assertEqual(meshed(data, **common | cure)[2], [], cure)


class Files(unittest.TestCase):
    def setUp(self):
        self.enterContext(contextlib.chdir(self.enterContext(tempfile.TemporaryDirectory())))

    def test_dxf_holds_members_as_lines_and_panels_as_faces(self):
        mesh = simple.PanelMesh(Input=simple.OpenDataFile(str(SLAB)), Spacing=1,
                                Field=["POINTS", "Mxx_LC1"])
        panels, members = support.fetch(mesh, 0), support.fetch(mesh, 1)
        simple.SaveData("both.dxf", simple.GroupDatasets(
            Input=[simple.OutputPort(mesh, 0), simple.OutputPort(mesh, 1)]))
        drawing = ezdxf.readfile("both.dxf")
        self.assertEqual(drawing.audit().errors, [])
        lines, faces = (drawing.modelspace().query(kind) for kind in ("LINE", "3DFACE"))
        self.assertEqual(len(lines) + len(faces), len(drawing.modelspace()))
        np.testing.assert_array_equal([[line.dxf.start, line.dxf.end] for line in lines],
                                      ends_of(members))
        self.assertEqual([line.dxf.layer for line in lines],
                         [("Major", "Minor", "Boundary")[k] for k in cell_array(members, "Family")])
        corners = np.array([[face[k] for k in range(4)] for face in faces])
        areas = np.cross(corners[:, 2] - corners[:, 0], corners[:, 3] - corners[:, 1])[:, 2] / 2
        self.assertAlmostEqual(abs(areas).sum(), 96)
        self.assertGreater(len(faces), panels.GetNumberOfCells())
        shown = sum(not face.is_invisible_edge(k) and face[k] != face[(k + 1) % 4]
                    for face in faces for k in range(4))
        self.assertEqual(shown, panels.GetPolys().GetNumberOfConnectivityIds())

    def test_the_beam_model_of_the_example_carries_the_whole_load(self):
        with contextlib.redirect_stdout(io.StringIO()):
            runpy.run_path(str(support.ROOT / "Examples/panel_mesh.py"))
        cards = {card.split("\n")[0].split(",")[0]: card.split("\n")[1:-1]
                 for card in Path("ribs.inp").read_text().split("*")}
        loads = np.array([row.split(",") for row in cards["CLOAD"]], float)
        self.assertAlmostEqual(loads[:, 2].sum(), -960e3, delta=0.01)
        self.assertEqual(len(cards["NSET"]), 6)
        self.assertEqual(len(cards["ELEMENT"]), len(ezdxf.readfile("ribs.dxf").modelspace()))
