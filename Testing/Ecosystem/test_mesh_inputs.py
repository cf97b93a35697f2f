"""The meshes of the real PyVista and meshio, as inputs."""

import os
import pickle
import subprocess
import sys
import tempfile
import warnings
from pathlib import Path

import meshio
import numpy as np
import pyvista as pv
from vtkmodules.vtkFiltersSources import vtkCellTypeSource

import linefields
from fields import Case, as_complex, pair, plane, square, tensors
from linefields._wording import snake_case
from snippets import ROOT

#: The nodes of Gmsh's wedge18 and pyramid14, and of Exodus's HEX27, by the corners round each.
GMSH_WEDGE = "0 1 2 3 4 5 01 02 03 12 14 25 34 35 45 0134 0235 1245"
GMSH_PYRAMID = "0 1 2 3 4 01 03 04 12 14 23 24 34 0123"
EXODUS_CUBE = ("0 1 2 3 4 5 6 7 01 12 23 03 04 15 26 37 45 56 67 47 01234567 0123 4567 0347 1256 "
               "0145 2367")
PORTS = {"SimplifiedTopology": ["critical_cells", "separatrices", "regions"],
         "LoadPaths": ["tubes", "lines"], "PanelMesh": ["panels", "members"]}


def with_stress(mesh):
    x, y, z = np.asarray(mesh.points, float).T
    mesh["Stress"] = np.stack([np.sin(x + 0.3) + 0.1 * z, np.cos(1.3 * y), 0.2 * x - 0.5, np.sin(
        0.9 * y + 0.4 * z + 1), 0.3 * np.cos(x + z), 0.2 * y - 0.3], axis=1)
    return mesh


def block_of(kind, degree=2):
    source = vtkCellTypeSource(cell_type=kind, cell_order=degree, blocks_dimensions=(4, 5, 3))
    source.Update()
    mesh = pv.wrap(source.GetOutput())
    mesh.clear_data()
    return with_stress(mesh)


def flat(z):
    points, triangles, _ = square()
    mesh = pv.PolyData.from_regular_faces(points, triangles)
    mesh["Stress"] = tensors(pair(as_complex(points) - z))
    return mesh


class Meshes(Case):
    def setUp(self):
        super().setUp()
        warnings.filterwarnings("ignore", category=DeprecationWarning, module="(?!linefields)")
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def by_meshio(self, mesh):
        """Through a file, so that meshio puts the nodes in its own order."""
        path, grid = self.folder / "mesh.vtu", mesh.cast_to_unstructured_grid()
        if pv.CellType.LAGRANGE_HEXAHEDRON in grid.celltypes:
            # Their files have a version that meshio refuses.
            return pv.to_meshio(grid)
        grid.save(path)
        return meshio.read(path)

    def assertSamePositions(self, first, second):
        for name in "critical_cells", "separatrices", "regions":
            np.testing.assert_array_equal(*(getattr(each, name).positions
                                            for each in (first, second)))


class SolverFiles(Meshes):
    def filtered(self, kind, paths):
        """What filter_output.py saves."""
        env = Path(os.environ.get("DLF_BUILD", ""), "env")
        if not list(env.parent.glob("lib/paraview/plugins/*/DiscreteLineFields.so")):
            self.skipTest("the plugin was not built")
        subprocess.run([env, "pvpython", "--dr", Path(__file__).with_name("filter_output.py"),
                        self.folder, kind, *paths], check=True, capture_output=True)
        with np.load(self.folder / "filter.npz") as saved:
            return dict(saved)

    def compare(self, paths, readers, kind="SimplifiedTopology"):
        expected = self.filtered(kind, paths)
        warnings.filterwarnings("ignore", "31 triangles have no eigenlines")
        for number, path in enumerate(paths):
            for read in readers[number]:
                with self.subTest(path.name, reader=read.__module__):
                    result = getattr(linefields, snake_case(kind))(read(path))
                    self.assertGreater(len(getattr(result, PORTS[kind][1])), 3)
                    for key in expected:
                        if key.startswith(f"{number}/"):
                            np.testing.assert_array_equal(
                                self.array_of(result, PORTS[kind], key), expected[key], key)
        return result

    def array_of(self, result, ports, key):
        _, port, name = key.split("/")
        table = getattr(result, ports[int(port)])
        place, _, name = name.rpartition(" ") if name == "positions" else name.partition(" ")
        carried = getattr(table, place + "_data", {})
        return carried[name] if name in carried else getattr(table, snake_case(name))

    def test_load_paths_a_panel_mesh_and_their_dxf_files(self):
        for kind, ports in ("LoadPaths", ["lines"]), ("PanelMesh", ["panels", "members", ""]):
            result = self.compare([ROOT / "Examples/data/ccx_biaxial.vtu"], [[pv.read]], kind)
            for port in ports:
                linefields.write_dxf(self.folder / "own.dxf", getattr(result, port, result))
                self.assertEqual((self.folder / "own.dxf").read_bytes(),
                                 (self.folder / f"{port or 'all'}.dxf").read_bytes())

    def test_the_plate(self):
        self.compare([ROOT / "Examples/data/ccx_biaxial.vtu"], [[pv.read, meshio.read]])

    def test_the_notch_the_ball_and_the_dome(self):
        if not os.environ.get("DLF_DATA"):
            self.skipTest("DLF_DATA does not name the folder of test data")

        def converted(path):
            return self.by_meshio(pv.read(path))

        def trimmed(path):
            """Its linear cells list midside nodes too, and meshio takes those for the corners."""
            mesh = pv.read(path)
            rows = [mesh.get_cell(i).point_ids[:8 if kind == pv.CellType.HEXAHEDRON else 6]
                    for i, kind in enumerate(mesh.celltypes)]
            clean = pv.UnstructuredGrid(np.concatenate([[len(row), *row] for row in rows]),
                                        mesh.celltypes, mesh.points)
            clean.point_data.update(mesh.point_data)
            return self.by_meshio(clean)

        self.compare([Path(os.environ["DLF_DATA"], name) for name in (
            "originals/notch.vtk", "originals/ccx_ball.vtu", "surfaces/psl_dome.vtp")],
            [[pv.read, trimmed], [pv.read, meshio.read], [pv.read, converted]])
        with self.assertRaisesRegex(ValueError, "midside nodes.*pyvista.read"):
            linefields.simplified_topology(
                meshio.read(Path(os.environ["DLF_DATA"], "originals/notch.vtk")))


class Meshio(Meshes):
    def test_each_type_gives_what_pyvista_gives(self):
        for kind in 5, 9, 10, 12, 13, 14, 22, 23, 24, 25, 69, 70, 71, 72, 73:
            with self.subTest(pv.CellType(kind).name):
                mesh = block_of(kind, degree=3)
                self.assertSamePositions(*(linefields.topology(each, crease_angle=30)
                                           for each in (mesh, self.by_meshio(mesh))))

    def test_polyhedra(self):
        cubes = block_of(pv.CellType.HEXAHEDRON)
        streams = [[6, *np.ravel([[4, *face.point_ids] for face in cell.faces])]
                   for cell in cubes.cell]
        mesh = with_stress(pv.UnstructuredGrid(
            np.ravel([[len(each), *each] for each in streams]), [42] * len(streams), cubes.points))
        expected = linefields.topology(cubes, crease_angle=30)
        for each in mesh, pv.to_meshio(mesh):
            self.assertSamePositions(linefields.topology(each, crease_angle=30), expected)

    def test_lagrange_hexahedra_in_the_old_and_the_new_order(self):
        """meshio writes the oldest version of .vtu, in which VTK swaps two edges."""
        mesh = block_of(pv.CellType.LAGRANGE_HEXAHEDRON, degree=3)
        meshio.write(self.folder / "old.vtu", self.by_meshio(mesh))
        swapped = pv.to_meshio(pv.read(self.folder / "old.vtu"))
        self.assertFalse(np.array_equal(swapped.cells[0].data.ravel(), mesh.cell_connectivity))
        self.assertSamePositions(*(linefields.topology(each, crease_angle=30)
                                   for each in (mesh, swapped)))

    def test_the_orders_of_gmsh_and_exodus(self):
        cube = np.array([[0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0], [0, 0, 1], [1, 0, 1],
                         [1, 1, 1], [0, 1, 1]]) * [3, 2, 0.1]
        for name, corners, nodes, area in [
                ("hexahedron27", cube, EXODUS_CUBE, 13), ("hexahedron20", cube, EXODUS_CUBE, 13),
                ("wedge18", cube[[0, 1, 3, 4, 5, 7]], GMSH_WEDGE, 6.5 + 0.1 * 13 ** 0.5),
                ("pyramid14", cube[:5], GMSH_PYRAMID, 6.25 + 9.01 ** 0.5 + 1.5 * 4.01 ** 0.5)]:
            with self.subTest(name):
                points = np.array([corners[[*map(int, word)]].mean(axis=0)
                                   for word in nodes.split()[:int(name[-2:])]])
                found = linefields.curvature(meshio.Mesh(points, {name: [range(len(points))]}),
                                             crease_angle=1)
                surface = pv.PolyData.from_regular_faces(found.positions, found.triangles)
                self.assertAlmostEqual(surface.area, area)

    def test_other_orders_are_read_by_their_corners(self):
        mesh = pv.to_meshio(block_of(pv.CellType.LAGRANGE_TETRAHEDRON, degree=3))
        nodes = mesh.cells[0].data
        expected = linefields.topology(meshio.Mesh(mesh.points, {"tetra": nodes[:, :4]},
                                                   mesh.point_data), crease_angle=30)
        with self.assertWarnsRegex(linefields.LineFieldWarning, "by their corners alone"):
            found = linefields.topology(
                meshio.Mesh(mesh.points, {"tetra20": nodes}, mesh.point_data), crease_angle=30)
        self.assertSamePositions(found, expected)

    def test_linear_cells_that_list_midside_nodes_are_refused(self):
        """The same mesh with only its corners listed is right, though it has unused points too."""
        for kind, linear, corners in (22, 5, 3), (23, 9, 4), (24, 10, 4), (25, 12, 8), (26, 13, 6):
            with self.subTest(pv.CellType(kind).name):
                mesh = block_of(kind)
                mesh.points += 0.15 * np.sin(mesh.points[:, [1, 0, 2]])
                rows = mesh.cell_connectivity.reshape(mesh.n_cells, -1)
                wrong, right = (with_stress(pv.UnstructuredGrid(
                    np.insert(each, 0, each.shape[1], axis=1).ravel(), [linear] * len(rows),
                    mesh.points)) for each in (rows, rows[:, :corners]))
                with self.assertRaisesRegex(ValueError, "midside nodes.*pyvista.read"):
                    linefields.curvature(self.by_meshio(wrong))
                self.assertSamePositions(*(linefields.topology(each, crease_angle=30) for each in (
                    pv.read(self.folder / "mesh.vtu"), self.by_meshio(right))))

    def test_without_vtk(self):
        subprocess.run([sys.executable, "-c", f"""if True:
            import sys
            sys.modules.update(vtk=None, vtkmodules=None, pyvista=None)
            import linefields, meshio
            mesh = meshio.read({str(ROOT / "Examples/data/ccx_biaxial.vtu")!r})
            assert len(linefields.simplified_topology(mesh).separatrices) == 4
            linefields.simplify_tensor_field(mesh).mesh.write("same.vtu")
            """], check=True, cwd=self.folder)


class PyVista(Meshes):
    def test_each_kind_of_grid(self):
        image = pv.ImageData(dimensions=(21, 21, 1), spacing=(0.1, 0.1, 1), origin=(-1, -1, 0))
        image["Stress"] = tensors(pair(plane(21))).reshape(-1, 6)
        halves = [image.extract_subset((low, low + 10, 0, 20, 0, 0)) for low in (0, 10)]
        for mesh in [image, image.translate((0, 0, 2)), image.cast_to_rectilinear_grid(),
                     image.cast_to_structured_grid(), image.cast_to_unstructured_grid(),
                     image.triangulate(), image.point_data_to_cell_data(), flat(0), flat(0).strip(),
                     pv.MultiBlock([halves[0], None, pv.MultiBlock([halves[1], pv.Line()])]),
                     pv.PartitionedDataSet(halves)]:
            with self.subTest(type(mesh).__name__), warnings.catch_warnings():
                warnings.filterwarnings("ignore", "1 of 3 blocks lack .*each block by itself")
                before = mesh.copy(deep=True)
                found = pickle.loads(pickle.dumps(linefields.degenerate_points(mesh))).points
                self.assertPair(found, 0.05)
                if isinstance(mesh, pv.DataSet):
                    self.assertEqual(mesh, before)
                    np.testing.assert_allclose(found.interpolate(mesh.points), found.positions,
                                               atol=1e-6)

    def test_its_arrays_are_no_meshes(self):
        mesh = flat(0)
        self.assertSamePositions(linefields.topology(mesh), linefields.topology(
            mesh.points, mesh.regular_faces, mesh["Stress"]))

    def test_a_periodic_image(self):
        y, x = 2 * np.pi * np.indices((12, 16)) / [[[12]], [[16]]]
        angles = np.arctan2(np.sin(y + 0.1), np.sin(x + 0.1)) / 2
        image = pv.ImageData(dimensions=(16, 12, 1))
        image["angle"] = angles.ravel()
        self.assertSame(*(linefields.degenerate_points(each, field_type="angle", periodic=True).rays
                          for each in (image, angles)))

    def test_texts_and_booleans_are_carried(self):
        mesh = flat(0)
        mesh["is_left"] = mesh.points[:, 0] < 0.01
        mesh.cell_data["part"] = np.where(mesh.cell_centers().points[:, 1] < 0, "low", "high")
        regions = linefields.topology(mesh, mask_array="is_left").regions
        self.assertAlmostEqual(regions.areas.sum(), 2)
        self.assertEqual(regions.point_data["is_left"].dtype, bool)
        np.testing.assert_array_equal(regions.cell_data["part"] == "low",
                                      regions.positions[regions.triangles, 1].mean(axis=1) < 0)

    def test_simplify_gives_a_mesh_of_the_same_class(self):
        mesh = flat(0)
        for given in mesh, pv.MultiBlock({"plate": mesh}):
            clean = linefields.simplify_tensor_field(given, robustness_threshold=1).mesh
            self.assertIs(type(clean), type(given))
            self.assertEqual(len(linefields.degenerate_points(clean).points), 0)
        self.assertEqual(mesh, flat(0))

    def test_track(self):
        steps = pv.MultiBlock([flat(0.03 * step) for step in range(4)])
        with self.assertRaisesRegex(ValueError, r"give list\(blocks\)"):
            linefields.track(steps)
        result = linefields.track(list(steps), "Stress", times=[0, 2, 4, 6])
        np.testing.assert_allclose(result.points.velocity, [[0.015, 0, 0]] * 8, atol=0.005)
        np.testing.assert_allclose(result.points.point_data["Stress"], 0, atol=1e-6)

    def test_results_go_in_again(self):
        mesh = flat(0)
        regions, arcs = linefields.topology(mesh).regions, linefields.layout(mesh).arcs
        first, second = (linefields.region_table(each) for each in (regions, regions.to_pyvista()))
        np.testing.assert_allclose([first.area, first.mean_major_value],
                                   [second.area, second.mean_major_value])
        built = linefields.panel_mesh(mesh, spacing=0.5)
        for table in arcs, built.panels, built.members:
            for name, lines in ("a", table), ("b", table.to_pyvista()):
                linefields.write_dxf(self.folder / name, lines)
            self.assertEqual((self.folder / "a").read_text(), (self.folder / "b").read_text())
        field = linefields.discrete_line_field(mesh, slots_per_edge=4)
        self.assertSamePositions(*map(linefields.topology, (field, field.to_pyvista())))
        egg = pv.Icosphere(nsub=4).scale([1, 0.8, 0.6])
        umbilics = linefields.degenerate_points(linefields.curvature(egg).to_pyvista(),
                                                robustness_threshold=0.05)
        self.assertEqual(list(umbilics.points.index), [0.5] * 4)

    def test_what_is_no_surface_and_its_cure(self):
        cloud = pv.PolyData(square()[0])
        cloud["Stress"] = square()[2]
        for words, value in [("delaunay_2d", cloud), ("delaunay_2d", cloud.cast_to_pointset()),
                             ("delaunay_2d", pv.Table(np.eye(3))),
                             ("points and cells", pv.PolyData()),
                             ("call curvature first", pv.Sphere()),
                             ("no array and no mesh", pv.get_reader(
                                 ROOT / "Examples/data/ccx_slab.vtp"))]:
            with self.subTest(words), self.assertRaisesRegex(ValueError, words):
                linefields.degenerate_points(value)
        self.assertPair(linefields.degenerate_points(cloud.delaunay_2d()).points)
        hull = with_stress(pv.UnstructuredGrid([8, *range(8)], [pv.CellType.CONVEX_POINT_SET],
                                               pv.Box().points))
        with self.assertRaisesRegex(ValueError, r"type 41.*triangulate\(\)"):
            linefields.topology(hull)
        self.assertAlmostEqual(
            linefields.topology(hull.triangulate(), crease_angle=30).regions.areas.sum(), 24)
