"""Meshes in the form of meshio's, with neither meshio nor VTK, and so under the sanitizers too.

Testing/Ecosystem has the real libraries, and Testing/Pipeline/test_package.py the filters.
"""

import ast
import copy
import pickle
import re
import subprocess
import sys
import tempfile
import warnings
from pathlib import Path
from types import SimpleNamespace

import numpy as np

import linefields
from fields import Case, as_complex, pair, quads, square, tensors
from linefields._given_mesh import CURES, with_own_cures
from test_wording import foreign_words

CUBE = np.array([[0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0], [0, 0, 1], [1, 0, 1], [1, 1, 1],
                 [0, 1, 1]])
OF_A_FIELD = [linefields.simplified_topology, linefields.topology, linefields.degenerate_points,
              linefields.eigenlines, linefields.layout, linefields.principal_directions,
              linefields.simplify_tensor_field, linefields.discrete_line_field,
              linefields.load_paths, linefields.panel_mesh]


def mesh_of(points, cells, point_data=(), cell_data=()):
    return SimpleNamespace(
        points=points, cells=[SimpleNamespace(type=name, data=data) for name, data in cells],
        point_data=dict(point_data), cell_data=dict(cell_data))


def plate(**more):
    points, triangles, field = square()
    return mesh_of(points, [("triangle", triangles)], {"stress": field, **more})


def stress_at(points):
    """The pair on the top and the bottom, and lines without a degenerate point on the sides."""
    return tensors(pair(as_complex(points))) + [0, 0, 9, 0, 0, 0]


def box(side=9, layers=3):
    """Hexahedra over the square of the pair, after some lines as a mesher writes them."""
    places = np.argwhere(np.ones((side, side, layers + 1)))
    corners = np.argwhere(np.ones((side - 1, side - 1, layers)))[:, None] + CUBE
    cubes = np.ravel_multi_index(corners.transpose(2, 0, 1), (side, side, layers + 1))
    points = places * [2 / (side - 1), 2 / (side - 1), 0.25] - [1, 1, 0]
    return mesh_of(points, [("line", cubes[:5, :2]), ("hexahedron", cubes)],
                   {"stress": stress_at(points), "height": points[:, 2] + points[:, 0]},
                   {"number": [np.arange(5), 5 + np.arange(len(cubes))]})


def area_of(surface):
    a, b, c = surface.positions[surface.triangles].transpose(1, 0, 2)
    return np.linalg.norm(np.cross(b - a, c - a), axis=1).sum() / 2


def on_top(points):
    return SimpleNamespace(**{name: getattr(points, name)[points.positions[:, 2] > 0.7]
                              for name in ("positions", "index", "is_on_boundary")})


class Reading(Case):
    def test_no_other_library_is_imported(self):
        subprocess.run([sys.executable, "-c", f"""if True:
            import sys
            sys.path.insert(0, {str(Path(__file__).parent)!r})
            import linefields, test_meshes
            assert len(linefields.topology(test_meshes.box(), crease_angle=30).regions)
            assert not {{"vtk", "vtkmodules", "pyvista", "meshio", "pandas"}} & set(sys.modules)
            """], check=True)

    def test_each_form_of_a_call_equals_the_arrays(self):
        points, triangles, field = square()
        mesh = plate(displacement=points, strain=field[::-1])
        for function in OF_A_FIELD[:4]:
            expected = function(points, triangles, field)
            for found in [function(mesh), function(mesh, "stress"), function(field=mesh),
                          function(mesh, field="stress"), function(mesh, field),
                          function(mesh, field={"s": field})]:
                for name, table in vars(expected).items():
                    if name != "reading":
                        np.testing.assert_equal(
                            getattr(vars(found)[name], "positions", None),
                            getattr(table, "positions", None))
                np.testing.assert_equal(getattr(found, "positions", 0),
                                        getattr(expected, "positions", 0))
        self.assertEqual(linefields.layout(mesh, "strain").reading.field_array, ["strain"])

    def test_flat_points_matrices_and_mixed_cells(self):
        points, _, field = square()
        cells = quads(15)
        halves = cells[:90, [0, 1, 2, 0, 2, 3]].reshape(-1, 3)
        mesh = mesh_of(
            points[:, :2], [("triangle", halves), ("vertex", []), ("quad", cells[90:150]),
                            ("polygon", cells[150:])],
            {"Nodal%20Stress": field[:, [0, 3, 3, 1]].reshape(-1, 2, 2),
             "gmsh:dim_tags": np.ones((len(points), 2), int)})
        self.assertPair(linefields.degenerate_points(mesh, "Nodal Stress").points)
        self.assertPair(linefields.degenerate_points(mesh).points)

    def test_the_outside_of_each_kind_of_solid(self):
        mesh = box()
        cubes, count = mesh.cells[1].data, len(mesh.points)
        faces = cubes[:, [[0, 4, 7, 3], [1, 2, 6, 5], [0, 1, 5, 4], [3, 7, 6, 2], [0, 3, 2, 1],
                          [4, 5, 6, 7]]]
        centres = np.repeat(count + np.arange(len(cubes)), 6)
        points = np.concatenate([mesh.points, mesh.points[cubes].mean(axis=1)])
        for name, cells in [
                ("hexahedron", cubes), ("hexahedron", np.concatenate([cubes, cubes[:40]])),
                ("hexahedron", cubes[:, [0, 1, 2, 2, 4, 5, 6, 6, 0, 2, 3, 3, 4, 6, 7, 7]].reshape(
                    -1, 8)),
                ("wedge", cubes[:, [0, 1, 2, 4, 5, 6, 0, 2, 3, 4, 6, 7]].reshape(-1, 6)),
                ("tetra", cubes[:, [[0, a, b, 6] for a, b in [
                    (1, 2), (2, 3), (3, 7), (7, 4), (4, 5), (5, 1)]]].reshape(-1, 4)),
                ("pyramid", np.c_[faces.reshape(-1, 4)[:, ::-1], centres]),
                ("polyhedron8", [list(each) for each in faces])]:
            with self.subTest(name):
                solid = mesh_of(points, [(name, cells)], {"stress": stress_at(points)})
                outside = linefields.curvature(solid, crease_angle=30)
                self.assertAlmostEqual(area_of(outside), 2 * 4 + 4 * 1.5)
                self.assertPair(on_top(linefields.degenerate_points(solid, crease_angle=30).points),
                                0.05)

    def test_arrays_are_carried_and_counted_as_the_mesh_does(self):
        mesh = box()
        mesh.point_data["is_high"] = mesh.points[:, 2] > 0.4
        mesh.cell_data["part"] = [np.full(5, "beam"), np.full(192, "body")]
        centres = mesh.points[mesh.cells[1].data].mean(axis=1)
        for center_quads in False, True:
            result = linefields.topology(mesh, crease_angle=30, center_quads=center_quads)
            for table in result.critical_cells, result.regions:
                np.testing.assert_allclose(table.point_data["height"],
                                           table.positions @ [1, 0, 1], atol=1e-6)
                np.testing.assert_allclose(table.interpolate(mesh.points), table.positions,
                                           atol=1e-6)
            regions = result.regions
            self.assertEqual(regions.point_data["is_high"].dtype, bool)
            self.assertEqual(set(regions.cell_data["part"]), {"body"})
            np.testing.assert_array_equal(regions.cell_data["number"], regions.input_cells)
            middles = regions.positions[regions.triangles].mean(axis=1)
            self.assertLess(abs(middles - centres[regions.input_cells - 5]).max(), 0.1251)

    def test_the_input_stays_and_shares_no_memory(self):
        for mesh in box(), plate():
            before = copy.deepcopy(mesh)
            for function in OF_A_FIELD:
                function(mesh, crease_angle=30)
            np.testing.assert_equal([mesh.points, mesh.point_data, mesh.cell_data],
                                    [before.points, before.point_data, before.cell_data])
            found = linefields.curvature(mesh, crease_angle=30)
            mesh.point_data["stress"][:] = 0
            np.testing.assert_array_equal(pickle.loads(pickle.dumps(found)).point_data["stress"],
                                          found.interpolate(before.point_data["stress"]))

    def test_masks_and_axes_by_name_or_by_value(self):
        mesh = box()
        is_left = mesh.points[:, 0] < 0.01
        mesh.point_data.update(is_left=is_left, x=-mesh.points[:, 0])
        for field in None, mesh.point_data["stress"]:
            for mask in "is_left", is_left, "x":
                found = linefields.principal_directions(mesh, field, mask_array=mask,
                                                        crease_angle=30)
                self.assertAlmostEqual(area_of(found), 7)
        axes = np.tile([0.0, 1, 0], (225, 1))
        for given in "axis", axes:
            turned = linefields.principal_directions(plate(axis=axes), local_axes=given)
            np.testing.assert_allclose(turned.global_tensor, -turned.point_data["stress"],
                                       atol=1e-9)


class OtherFunctions(Case):
    def test_simplify(self):
        mesh = box()
        options = dict(crease_angle=30, robustness_threshold=1)
        result = linefields.simplify_tensor_field(mesh, **options)
        self.assertEqual(len(linefields.degenerate_points(result.mesh, crease_angle=30).points), 0)
        np.testing.assert_array_equal(result.mesh.point_data["TensorChange"], result.tensor_change)
        is_changed = (result.field != mesh.point_data["stress"]).any(axis=1)
        np.testing.assert_array_equal(is_changed, result.tensor_change > 0)
        self.assertEqual(set(mesh.points[is_changed, 2]), {0, 0.75})
        of_values = linefields.simplify_tensor_field(mesh, mesh.point_data["stress"], **options)
        np.testing.assert_equal([of_values.field, of_values.tensor_change],
                                [result.field, result.tensor_change])

    def test_simplify_on_cells(self):
        points, triangles, _ = square()
        values = np.split(stress_at(points[triangles].mean(axis=1)), [100])
        mesh = mesh_of(points, [("triangle", part) for part in np.split(triangles, [100])], {},
                       {f"s_{name}": [part[:, k] for part in values]
                        for name, k in [("xx", 0), ("yy", 1), ("xy", 3)]})
        self.assertPair(linefields.degenerate_points(mesh).points, 0.1)
        result = linefields.simplify_tensor_field(mesh, robustness_threshold=1)
        self.assertEqual([part.shape for part in result.mesh.cell_data["s_xy"]], [(100,), (292,)])
        self.assertEqual(set(result.field), set(mesh.cell_data))
        self.assertEqual(len(linefields.degenerate_points(result.mesh).points), 0)

    def test_track(self):
        def step(time):
            mesh = box()
            mesh.point_data.update(stress=stress_at(mesh.points - [0.05 * time, 0, 0]),
                                   clock=time + mesh.points[:, 1])
            return mesh

        steps = [step(time) for time in range(3)]
        fields = [each.point_data["stress"] for each in steps]
        first = step(0)
        for arguments in [(steps,), (map(step, range(3)), "stress"), (first, fields)]:
            result = linefields.track(*arguments, crease_angle=30, mask_array=np.ones(324, bool))
            points = result.points
            self.assertEqual(len(result.tracks), 4)
            np.testing.assert_allclose(points.velocity, [[0.05, 0, 0]] * 12, atol=0.02)
            np.testing.assert_allclose(points.interpolate(first.points), points.positions,
                                       atol=1e-6)
            np.testing.assert_allclose(
                points.point_data["clock"] - points.positions[:, 1],
                0 if arguments[0] is first else points.time, atol=1e-6)

    def test_region_table(self):
        points, triangles, field = square()
        mesh = plate(x=points[:, 0])
        expected = linefields.region_table(linefields.topology(points, triangles, field).regions,
                                           field, point_arrays={"x": points[:, 0]})
        regions = linefields.topology(mesh).regions
        for given in None, mesh, "stress", field:
            found = linefields.region_table(regions, given)
            np.testing.assert_equal([found.area, found.mean_major_value, found.means],
                                    [expected.area, expected.mean_major_value, expected.means])
        with self.assertRaisesRegex(ValueError, "Give the same mesh"):
            linefields.region_table(regions, box())

    def test_seeds_and_dxf(self):
        mesh = plate()
        seeds = mesh_of(np.array([[0.1, 0.5, 0], [0.2, -0.6, 0], [0.7, 0.7, 0]]),
                        [("line", [[0, 1], [1, 2]])], {}, {"part": [[3, 4]]})
        np.testing.assert_array_equal(*(linefields.eigenlines(mesh, seed_source=each).positions
                                        for each in (seeds, seeds.points)))
        with tempfile.TemporaryDirectory() as folder:
            path, other = Path(folder, "a.dxf"), Path(folder, "b.dxf")
            linefields.write_dxf(path, seeds, layers=["a", "b"])
            linefields.write_dxf(other, [seeds.points[:2], seeds.points[1:]], layers=["a", "b"])
            self.assertEqual(path.read_text(), other.read_text())
            linefields.write_dxf(path, seeds, layer_array="part")
            self.assertIn("POLYLINE\n8\npart_4\n", path.read_text())
            with self.assertRaisesRegex(ValueError, "no lines.* Give some"):
                linefields.write_dxf(path, mesh)


class Refused(Case):
    def refuse(self, words, *arguments, **options):
        for function in OF_A_FIELD:
            with self.subTest(words, function=function.__name__):
                with self.assertRaisesRegex(ValueError, words):
                    function(*arguments, **options)

    def test_other_objects(self):
        result = linefields.topology(plate())
        for words, value in [("call pyvista.read", "part.vtu"), ("meshio.read", Path("part.vtu")),
                             ("no array and no mesh", object()), ("no array and no mesh", print),
                             ("no array and no mesh", SimpleNamespace(points=np.eye(3))),
                             ("to_pyvista", result), ("to_pyvista", result.regions),
                             ("call track; for the parts", [plate(), plate()]),
                             ("Give real numbers", {1, 2}), ("There is no field", None)]:
            self.refuse(words, value)
            self.refuse(words if value is not None else "no field", value, np.eye(3, dtype=int))
            with self.assertRaisesRegex(ValueError, words if value is not None else "needs both"):
                linefields.curvature(value)
        with self.assertRaisesRegex(ValueError, "A mesh goes first"):
            linefields.topology(*square()[:2], plate())

    def test_arguments_that_do_not_fit_the_mesh(self):
        mesh = plate()
        self.refuse("'Stres'.*stress", mesh, "Stres")
        self.refuse("has its own cells", mesh, square()[1], "stress")
        self.refuse("a row for each of the 225 points", mesh, np.ones((7, 6)))
        self.refuse(r"no array 'ok'.*\['stress'\]", mesh, mask_array="ok")
        self.refuse("Move the points", mesh, pixel_size=2)
        self.refuse("call curvature first", mesh_of(square()[0], [("triangle", square()[1])]))

    def test_steps(self):
        for words, arguments in [(r"give list\(blocks\)", [plate()]),
                                 ("Only some of the steps", [[plate(), square()[2]]]),
                                 ("Give a mesh for each step", [plate(), [plate()]]),
                                 ("Give a mesh for each step", [[np.ones((3, 3))], "stress"]),
                                 ("At step 1: .*other cells", [[plate(), box()]])]:
            with self.assertRaisesRegex(ValueError, words), warnings.catch_warnings():
                warnings.simplefilter("ignore")
                linefields.track(*arguments)

    def test_damaged_meshes(self):
        solid = box()
        cubes = solid.cells[1].data
        for words, changes in [
                ("does not exist", dict(cells=[("hexahedron", cubes + 1)])),
                ("does not exist", dict(cells=[("hexahedron", cubes - 1)])),
                ("count from 0", dict(cells=[("triangle", cubes[:, :3] + 999)])),
                ("too few for its type", dict(cells=[("hexahedron", cubes[:, :7])])),
                ("too few for its type", dict(cells=[("quad8", cubes[:, :4])])),
                ("whole point numbers", dict(cells=[("hexahedron", cubes / 2)])),
                ("whole point numbers", dict(cells=[("hexahedron", cubes[0])])),
                ("whole point numbers", dict(cells=[("polyhedron8", cubes)])),
                ("has no faces", dict(cells=[("polyhedron8", [[]])])),
                ("'blob', which is not supported", dict(cells=[("blob", cubes)])),
                ("no polygons or solids", dict(cells=[("line", cubes[:, :2])])),
                ("no polygons or solids", dict(cells=[])),
                ("points has the shape", dict(points=solid.points.T)),
                ("each of the 324 points", dict(point_data={"stress": np.ones((5, 6))})),
                ("each of the 1 blocks", dict(cell_data={"a": np.ones(192)})),
                ("192 cells of its block", dict(cell_data={"a": [np.ones(191)]}))]:
            self.refuse(words, mesh_of(**{"points": solid.points, "cells": [("hexahedron", cubes)],
                                          "point_data": solid.point_data, **changes}))
        self.refuse("meshio 4", SimpleNamespace(**{**vars(solid), "cells": {"hexahedron": cubes}}))

    def test_random_cells_never_crash(self):
        random, solid, done = np.random.default_rng(3), box(4, 1), 0
        kinds = [("tetra10", 10), ("hexahedron20", 20), ("wedge", 6), ("pyramid14", 14),
                 ("quad16", 16), ("VTK_LAGRANGE_HEXAHEDRON", 27), ("VTK_LAGRANGE_WEDGE", 19),
                 ("triangle6", 6), ("polygon", 5)]
        for _ in range(60):
            cells = [(name, random.integers(32, size=(random.integers(1, 4), size)))
                     for name, size in (kinds[k] for k in random.integers(len(kinds), size=2))]
            with warnings.catch_warnings():
                warnings.simplefilter("ignore", linefields.LineFieldWarning)
                found = linefields.topology(mesh_of(solid.points, cells, solid.point_data))
            done += found.regions.input_cells.max() < sum(len(data) for _, data in cells)
        self.assertEqual(done, 60)

    def test_periodic_lines(self):
        y, x = 2 * np.pi * np.indices((16, 16)) / 16
        angles = np.arctan2(np.sin(y + 0.2), np.sin(x + 0.2)) / 2
        for function in linefields.topology, linefields.eigenlines:
            with self.assertRaisesRegex(TypeError, "np.pad.*mode='wrap'"):
                function(angles, periodic=True)
        cells = linefields.topology(np.pad(angles, 4, mode="wrap"), origin=-4).critical_cells
        inside = cells.positions[(abs(cells.positions[:, :2] - 8) < 8).all(axis=1)]
        np.testing.assert_allclose(
            np.sort_complex(as_complex(inside).round(4)), np.sort_complex(as_complex(
                linefields.degenerate_points(angles, periodic=True).points.positions).round(4)))


class Wording(Case):
    def test_each_cure_for_paraview_is_translated(self):
        texts = []
        for path in (Path(linefields.__file__).parent / "_meshes").glob("*.py"):
            tree = ast.parse(path.read_text(encoding="utf-8"))
            remarks = {id(node.value) for node in ast.walk(tree) if isinstance(node, ast.Expr)}
            texts += [node.value for node in ast.walk(tree) if isinstance(node, ast.Constant)
                      and isinstance(node.value, str) and id(node) not in remarks
                      and ". " in node.value + " "]
        left = {word for text in texts for word in foreign_words(with_own_cures(text))}
        self.assertEqual(left - {"block", "blocks"}, set())
        self.assertEqual([cure for cure in CURES if not any(
            re.search(cure, text) for text in texts)], [])
