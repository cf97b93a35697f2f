"""Load paths and panel meshes, against answers that are known, and their DXF files."""

import tempfile
import unittest
import warnings
from pathlib import Path

import numpy as np

import linefields
from fields import Case, as_complex, pair, square
from made import all_results, dome
from test_meshes import box, mesh_of, plate

try:
    import ezdxf
except ImportError:
    ezdxf = None


def polygons_of(panels):
    return np.split(panels.positions[panels.polygon_corners], panels.polygon_offsets[1:-1])


def area_of(corners):
    return np.linalg.norm(np.cross(corners, np.roll(corners, -1, axis=0)).sum(axis=0)) / 2


class LoadPaths(Case):
    def test_a_uniform_stress(self):
        points, cells, _ = square()
        found = linefields.load_paths(points, cells, np.tile([4.0, -1, 0, 0, 0, 0], (225, 1)))
        lines, tubes = found.lines, found.tubes
        self.assertAlmostEqual(found.spacing, 2 / 40)
        self.assertIn("spacing=0.05", repr(found))
        np.testing.assert_allclose([lines.eigenvalue_range, tubes.eigenvalue_range], [[-4, 4]] * 2)
        for line, values, family in zip(lines, lines.split(lines.eigenvalue), lines.family):
            np.testing.assert_allclose(values, [4, -1][family])
            self.assertLess(np.ptp(line[:, 1 - family]), 0.03)
        radii = np.linalg.norm(tubes.positions - tubes.interpolate(points), axis=1)
        self.assertAlmostEqual(radii.max(), 0.5 * found.spacing / 2)
        self.assertAlmostEqual(radii[tubes.eigenvalue < 0].max() / radii.max(), 0.5, delta=0.02)

    def test_options_and_the_arrays_of_a_mesh(self):
        found = linefields.load_paths(plate(x=square()[0][:, 0]), eigenline="minor", spacing=0.4,
                                      width=0.2)
        self.assertEqual((set(found.lines.family), found.spacing, found.lines.width),
                         ({1}, 0.4, 0.2))
        np.testing.assert_allclose(found.lines["x"], found.lines.positions[:, 0], atol=1e-12)
        np.testing.assert_allclose(found.tubes["x"], found.tubes.positions[:, 0], atol=0.04)
        with self.assertRaisesRegex(ValueError, "^width"):
            linefields.load_paths(plate(), width=-1)

    def test_a_selection_takes_its_tubes_along(self):
        found = all_results()["load paths"]
        self.assertSame(found[:], found)
        self.assertSame(found[[1]].tubes, found.tubes[found.tubes.line_id == 1])
        left = found[found.lines.positions[:, 0] < 0].tubes
        self.assertTrue(-0.3 < left.interpolate(square()[0])[:, 0].max() < 0)

    def test_no_load(self):
        with self.assertWarnsRegex(linefields.LineFieldWarning, "Nothing is left"):
            paths, mesh = (each(np.zeros((5, 5, 6))) for each in (
                linefields.load_paths, linefields.panel_mesh))
        self.assertEqual({*map(len, [paths.lines, paths.tubes, mesh.panels, mesh.members])}, {0})

    def test_eigenlines_tell_their_spacing_too(self):
        self.assertAlmostEqual(linefields.eigenlines(*square()).spacing, 2 / 40)


class PanelMesh(Case):
    def test_panels_and_members_cover_a_square(self):
        found = linefields.panel_mesh(*square())
        panels, members = found.panels, found.members
        np.testing.assert_equal(panels.positions, members.positions)
        self.assertEqual(len(panels.positions) - len(members) + len(panels), 1)
        np.testing.assert_allclose(panels.area, [*map(area_of, polygons_of(panels))])
        self.assertAlmostEqual(panels.area.sum(), 4)
        self.assertAlmostEqual(len(panels) * found.spacing ** 2, 4, delta=1.5)
        start, end = as_complex(members.positions)[members.pairs.T]
        np.testing.assert_allclose(members.length, abs(end - start))
        self.assertEqual([edge[:2] for edge in members.edges], [*map(tuple, members.pairs)])
        is_inner = members.family < 2
        along = (pair((start + end) / 2) / (end - start) ** 2).real > 0
        self.assertGreater(np.mean((along == (members.family == 0))[is_inner]), 0.9)

    def test_fixed_points_in_each_form(self):
        supports = np.array([[0.5, 0.5, 0], [-0.5, -0.6, 0]])
        for given in supports, supports[:, :2].tolist(), mesh_of(supports, []):
            nodes = linefields.panel_mesh(plate(), spacing=0.4, fixed_points=given).panels
            for row, support in enumerate(supports):
                np.testing.assert_allclose(nodes.positions[nodes.fixed_id == row], [support])

    def test_a_solid_is_cut_at_its_edges(self):
        panels = linefields.panel_mesh(box(), spacing=0.5, all_quads=True).panels
        self.assertEqual({row["corners"] for row in panels}, {4})
        self.assertAlmostEqual(panels.area.sum(), 14)
        np.testing.assert_allclose(panels["height"], panels.positions @ [1, 0, 1], atol=1e-12)

    def test_a_selection_keeps_the_ids_of_its_nodes(self):
        found = all_results()["panel mesh"]
        for panel in range(len(found.panels)):
            one = found[[panel]]
            self.assertEqual(len(one.members), len(one.panels.polygon_corners))
            self.assertAlmostEqual(area_of(polygons_of(one.panels)[0]), found.panels.area[panel])
            np.testing.assert_equal(one.members.positions[one.members.pairs[:, 0]],
                                    found.members.positions[one.members.source_id])
        is_left = found.members.positions[:, 0] < 0
        np.testing.assert_equal(found.members[is_left].member_id,
                                np.flatnonzero(is_left[found.members.pairs].all(axis=1)))


@unittest.skipIf(ezdxf is None, "ezdxf is not installed")
class Dxf(Case):
    def setUp(self):
        super().setUp()
        warnings.filterwarnings("ignore", module="ezdxf|pyparsing")

    def stored(self, what, **options):
        with tempfile.TemporaryDirectory() as folder:
            linefields.write_dxf(Path(folder, "a.dxf"), what, **options)
            drawing = ezdxf.readfile(Path(folder, "a.dxf"))
        self.assertFalse(drawing.audit().has_errors)
        return drawing.modelspace()

    def test_members_are_lines_and_panels_are_faces(self):
        found = linefields.panel_mesh(*dome(), component_frame="global", spacing=0.4)
        members, sizes = found.members, np.diff(found.panels.polygon_offsets)
        faces = np.where(sizes > 4, sizes - 2, 1).sum()
        for what, counts in [(found, [len(members), faces]), (members, [len(members), 0]),
                             (found.panels, [0, faces])]:
            drawing = self.stored(what)
            self.assertEqual([len(drawing.query(kind)) for kind in ("LINE", "3DFACE", "POLYLINE")],
                             [*counts, 0])
        lines = self.stored(found).query("LINE")
        np.testing.assert_equal([[line.dxf.start.xyz, line.dxf.end.xyz] for line in lines],
                                members.positions[members.pairs])
        self.assertEqual([line.dxf.layer for line in lines], [row["family"] for row in members])

    def test_faces_and_layers(self):
        found = all_results()["panel mesh"]
        faces = self.stored(found).query("3DFACE")
        self.assertAlmostEqual(sum(area_of(np.array([face[k].xyz for k in range(4)]))
                                   for face in faces), 4)
        self.assertEqual({face.dxf.layer for face in faces}, {"Panels"})
        names = ["floor"] * len(found.panels) + ["beam"] * len(found.members)
        self.assertEqual({(each.dxftype(), each.dxf.layer) for each in self.stored(
            found, layers=names)}, {("3DFACE", "floor"), ("LINE", "beam")})
        self.assertEqual([each.dxf.layer for each in self.stored(
            found.members[[3, 1]], layer_array="member_id")], ["MemberId_3", "MemberId_1"])

    def test_a_mesh_in_which_nan_is_no_mark(self):
        points, triangles, _ = square(2)
        mesh = mesh_of(points, [("triangle", triangles), ("line", triangles[:, :2])], {},
                       {"PanelId": [[np.nan, 0], [0, 0]], "MemberId": [[0, 0], [0, np.nan]]})
        self.assertEqual([each.dxftype() for each in self.stored(mesh)],
                         ["3DFACE", "LINE", "POLYLINE"])

    def test_load_paths_give_their_centre_lines(self):
        found = all_results()["load paths"]
        self.assertEqual([each.dxftype() for each in self.stored(found)],
                         ["POLYLINE"] * len(found.lines))
