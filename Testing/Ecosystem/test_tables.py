"""Results in the real pandas, PyVista, NetworkX and trackpy."""

import copy
import io
import tempfile
import warnings
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pyvista
import trackpy

import linefields
from fields import Case, plane, square
from linefields import results
from made import all_results, all_tables


class Others(Case):
    def setUp(self):
        super().setUp()
        # Those libraries warn of each other.
        warnings.filterwarnings("ignore", category=DeprecationWarning, module="vtk|trackpy")


def with_arrays(table, **arrays):
    table = copy.copy(table)
    table.point_data = arrays
    return table


class Pandas(Others):
    def test_every_table(self):
        for name, table in all_tables():
            with self.subTest(name):
                frame, mask = table.to_pandas("row"), np.arange(len(table)) % 2 == 1
                self.assertEqual(len(frame), len(table))
                pd.testing.assert_frame_equal(table[pd.Series(mask)].to_pandas("row"), frame[mask],
                                              check_dtype=bool(mask.any()), check_index_type=False)
                self.assertEqual(list(table[:0].to_pandas()), list(table.to_pandas()))
                if len(table) and not isinstance(table, results.Lines):
                    pd.testing.assert_frame_equal(pd.DataFrame(table), frame, check_dtype=False)
        for result in all_results().values():
            self.assertIsInstance(result.to_pandas(), pd.DataFrame)

    def test_points(self):
        points = all_results()["points"].points
        frame = points.to_pandas().set_index("type_name")
        np.testing.assert_equal(frame[["x", "y", "z"]].to_numpy(), points.positions)
        np.testing.assert_equal(frame[["axis_x", "axis_y", "axis_z"]].to_numpy(), points.axis)
        self.assertEqual(list(frame.loc["Trisector", ["index", "class_name"]]), [-0.5, "Star"])
        frame.iloc[:, 0] = 7.0
        self.assertLess(points.positions.max(), 1)

    def test_enumerations_are_names(self):
        layout = all_results()["layout"]
        self.assertEqual(set(layout.arcs.to_pandas().family), {"Major", "Minor", "Boundary"})
        self.assertIn("Boundary corner", set(layout.nodes.to_pandas().node_type))
        self.assertEqual(list(all_results()["tracks"].events.to_pandas().event_type),
                         ["Birth", "Annihilation"])

    def test_per_position_and_cell(self):
        lines, regions = all_results()["eigenlines"], all_results()["topology"].regions
        for line, rows in lines[2:].to_pandas("position").groupby("line"):
            np.testing.assert_equal(rows[["x", "y", "z"]].to_numpy(), lines[line])
            self.assertEqual(set(rows.length), {rows.arc_length.max()})
        areas = regions.to_pandas("cell").groupby("region_id").region_area.first()
        np.testing.assert_equal(regions.to_pandas().area.to_numpy(), areas.to_numpy())
        with self.assertRaisesRegex(ValueError, "Give 'row' or 'position'"):
            all_results()["points"].points.to_pandas("cell")

    def test_arrays_of_the_mesh_lose_none(self):
        points = with_arrays(all_results()["points"].points, index=np.array([7, 8]),
                             input_index=np.array([5, 6]), x=np.array(["a", "b"], object),
                             S=np.eye(2), axis=np.ones((2, 3)))
        points.component_names = {"S": ["XX", "XY"]}
        row, mesh = points.to_pandas().iloc[0], points.to_pyvista()
        self.assertEqual(list(row[["input_input_index", "input_index", "input_x", "S_XX",
                                   "input_axis_y"]]), [7, 5, "a", 1, 1])
        self.assertEqual((row["index"], mesh["index"][0]), (points.index[0],) * 2)
        self.assertEqual((mesh["input_input_index"][0], mesh["x"][1]), (7, "b"))
        self.assertEqual(mesh.GetPointData().GetArray("S").GetComponentName(1), "XY")


class Tracks(Others):
    def test_unwrapped_for_trackpy(self):
        result = all_results()["periodic tracks"]
        self.assertGreater(len(result.tracks), 4)
        whole, lines = result.to_pandas(), result.tracks.to_pandas()
        pd.testing.assert_frame_equal(whole[list(lines)], lines)
        self.assertEqual((len(whole), whole.particle.nunique()), (4 * 12, 4))
        self.assertLess(whole.wrapped_x.max(), 24)
        msd = trackpy.emsd(whole, mpp=1, fps=1, max_lagtime=10)
        np.testing.assert_allclose(msd, (2.5 * np.arange(1, 11)) ** 2, rtol=0.01)
        np.testing.assert_allclose(trackpy.compute_drift(whole).x.iloc[-1], 27.5, rtol=0.01)
        self.assertEqual(len(trackpy.filter_stubs(whole, 12)), len(whole))

    def test_events_are_named(self):
        frame = all_results()["tracks"].to_pandas()
        self.assertEqual(list(frame.frame), [2, 2, 3, 3, 4, 4, 5, 5])
        self.assertEqual({*zip(frame.start_event, frame.end_event)}, {("Birth", "Annihilation")})
        z = plane(21)
        frame = linefields.track([np.angle(z - x - 0.03j) / 2 for x in np.arange(-1.52, 2, 0.3)]
                                 ).tracks.to_pandas()
        self.assertEqual({*zip(frame.start_event, frame.end_event)}, {("Enters", "Leaves")})

    def test_one_step_and_no_defect(self):
        one, none = (all_results()[name].to_pandas() for name in ("one step", "no tracks"))
        self.assertEqual((len(one), len(none), list(one)), (4, 0, list(none)))
        self.assertEqual({*one.start_event, *one.end_event}, {"First step", "Last step"})

    def test_a_selection_with_arrays_of_the_mesh(self):
        result = copy.copy(all_results()["periodic tracks"])
        result.points = with_arrays(result.points, frame=10 * result.points.step)
        frame, late = result.to_pandas(), result[result.points.step > 8].to_pandas()
        self.assertEqual(list(frame.input_frame), list(10 * frame.frame))
        pd.testing.assert_frame_equal(late, frame[frame.frame > 8].reset_index(drop=True))


class PyVista(Others):
    def test_every_table_survives_a_file(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        # VTK reads a vector that is NaN everywhere, such as partner, but not the range of it.
        warnings.filterwarnings("ignore", "(?s).*L2_NORM_RANGE")
        path = Path(folder.name, "table.vtp")
        for name, whole in all_tables():
            for table in whole, whole[::2], whole[:0]:
                with self.subTest(name, rows=len(table)):
                    mesh = table.to_pyvista()
                    if not isinstance(table, results.Placed):
                        self.assertEqual((mesh.n_rows, mesh.keys()),
                                         (len(table), list(table.to_pandas())))
                        continue
                    self.assertFalse(np.shares_memory(mesh.points, table.positions))
                    mesh.save(path)
                    mesh = pyvista.read(path)
                    np.testing.assert_equal(np.array(mesh.points).reshape(-1, 3), table.positions)
                    for key, values in vars(table).items():
                        if isinstance(values, np.ndarray) and len(values) and key not in (
                                "positions", "offsets", "triangles", "areas", "pairs",
                                "polygon_offsets", "polygon_corners"):
                            np.testing.assert_equal(np.array(mesh[key]), values, key)

    def test_geometry(self):
        for name in "topology", "matching":
            result = all_results()[name]
            blocks = result.to_pyvista()
            self.assertEqual(blocks.keys(), ["critical_cells", "separatrices", "regions"])
            self.assertEqual(blocks[0].n_verts, len(result.critical_cells))
            np.testing.assert_allclose(
                blocks["separatrices"].compute_cell_sizes()["Length"], result.separatrices.length)
            self.assertEqual(blocks["regions"].active_scalars_name, "region_color")
            part = result.regions[1:]
            self.assertAlmostEqual(part.to_pyvista().area, part.areas.sum(), delta=0.01)
        built, paths = (all_results()[name].to_pyvista() for name in ("panel mesh", "load paths"))
        np.testing.assert_allclose(built[1].compute_cell_sizes()["Length"], built[1]["length"])
        np.testing.assert_allclose(built["panels"].compute_cell_sizes()["Area"], built[0]["area"])
        self.assertEqual(paths["tubes"].point_data.active_normals_name, "normals")
        self.assertEqual(paths["lines"].field_data["eigenvalue_range"].sum(), 0)
        field = all_results()["line field"].to_pyvista()
        self.assertEqual(list(np.flatnonzero(field["cell_kind"] == 3)), list(range(field.n_lines)))
        for result in all_results().values():
            self.assertIsInstance(result.to_pyvista(), pyvista.DataObject)


class NetworkX(Others):
    def test_ends_on_the_boundary_are_leaves(self):
        result = linefields.topology(*square())
        lines, graph = result.separatrices, result.to_networkx()
        self.assertTrue(nx.utils.edges_equal(nx.MultiGraph(lines.edges).edges(data=True),
                                             graph.edges(data=True)))
        self.assertAlmostEqual(graph.size("length"), lines.length.sum())
        ends = [node for node in graph if isinstance(node, str)]
        self.assertEqual([graph.degree(node) for node in ends], [1] * (lines.end_type == 1).sum())
        self.assertGreater(len(ends), 1)
        self.assertEqual(len(graph), len(ends) + len(result.critical_cells))
        self.assertTrue(all("x" in graph.nodes[node] for node in graph))
        nx.write_graphml(graph, io.BytesIO())

    def test_parallel_edges_stay(self):
        torus = linefields.tensor_field_example("torus", resolution=21)
        x, y, z = torus.positions.T
        result = linefields.topology(torus.positions, torus.triangles, x + 0.03 * y + 0.1 * z,
                                     field_type="scalar")
        graph = result.to_networkx()
        self.assertEqual((len(graph), graph.size(), nx.Graph(graph).size() < 8), (4, 8, True))

    def test_a_closed_eigenline_is_one_node(self):
        z = plane(41) - 0.013 - 0.007j
        # Outside a ring the lines wind inward, and inside it outward from two wedges.
        field = np.angle(z ** 2 - 0.02) / 2 + np.pi / 2 * np.minimum(abs(z) / 0.6, 1.5)
        graph = linefields.topology(field, join_angle=2).to_networkx()
        (ring,) = (node for node in graph if str(node).startswith("Closed"))
        self.assertGreaterEqual(graph.degree(ring), 2)

    def test_members_bound_the_panels(self):
        built = all_results()["panel mesh"]
        graph, rim = built.to_networkx(), built.members[built.members.family == 2]
        self.assertEqual(graph.size() - len(graph) + 1, len(built.panels))
        self.assertEqual([round(node["x"], 9) for node in graph.nodes.values()
                          if node["fixed_id"] == 0], [0.5])
        for ring in nx.Graph(rim.edges), rim.to_networkx():
            self.assertEqual({degree for _, degree in ring.degree}, {2})
            self.assertAlmostEqual(ring.size("length"), 8)
            self.assertTrue(all(graph.has_edge(*edge) for edge in ring.edges()))

    def test_a_layout_has_a_cycle_for_each_patch(self):
        layout = all_results()["layout"]
        graph = layout.to_networkx()
        self.assertEqual(graph.size() - len(graph) + 1, len(layout.patches))
        self.assertEqual(all_results()["bare topology"].separatrices.edges, [])
