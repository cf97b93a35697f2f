"""What plot() draws, in the real Matplotlib and PyVista."""

import io
import pickle
import warnings

import matplotlib.pyplot as plt
import numpy as np
import pyvista
import trackpy
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PathCollection

import linefields
from fields import TRISECTOR, WEDGE, Case, as_complex, pair, plane, square, tensors
from linefields._palette import COLORS
from made import all_results, all_tables, dome, drifting

IMAGE = {"pixel_size": 2 / 40, "origin": (-1, -1)}


def lines_in(axes, color):
    return [as_complex(line) for each in axes.collections if isinstance(each, LineCollection)
            and np.allclose(each.get_color()[0, :3], COLORS[color]) for line in each.get_segments()]


def markers(axes):
    return {each.get_label(): as_complex(np.array(each.get_offsets())) for each in axes.collections
            if isinstance(each, PathCollection)}


def pixels_of(axes):
    axes.figure.canvas.draw()
    return np.array(axes.figure.canvas.buffer_rgba())[::-1, :, :3] / 255


def color_at(axes, x, y):
    pixels = pixels_of(axes)
    column, row = axes.transData.transform((x, y)).astype(int)
    return pixels[row, column]


class Drawing(Case):
    def setUp(self):
        super().setUp()
        warnings.filterwarnings("ignore", category=DeprecationWarning, module="vtk|trackpy")
        self.addCleanup(plt.close, "all")
        self.addCleanup(pyvista.close_all)


class Flat(Drawing):
    def test_everything_can_be_drawn(self):
        tables = [*all_tables(), *((name + ", empty", table[:0]) for name, table in all_tables())]
        for name, each in {**all_results(), **dict(tables)}.items():
            if not name.startswith("curvature"):
                with self.subTest(name):
                    figure, axes = plt.subplots(figsize=(2, 2), dpi=40)
                    self.assertIs(each.plot(axes), axes)
                    figure.canvas.draw()
                    plt.close(figure)

    def test_a_monstar_is_a_comet(self):
        z = plane(41) - 0.013
        found = linefields.degenerate_points(
            tensors(np.exp(0.7j) * z - 0.7 * np.exp(2.1j) * z.conj()), ray_length=0.3, **IMAGE)
        self.assertEqual((list(found.points.class_name), len(found.rays)), (["Monstar"], 3))
        for each in found, found.points:
            np.testing.assert_allclose(lines_in(each.plot(), "Wedge"),
                                       [[0.013, 0.013 + 0.3 * np.exp(0.7j)]], atol=1e-9)

    def test_the_legs_of_a_tripod_run_along_the_field(self):
        found = linefields.degenerate_points(tensors(pair(plane(41))), ray_length=0.01, **IMAGE)
        axes = found.points[::-1][found.points.index[::-1] < 0].plot()
        legs = lines_in(axes, "Trisector")
        self.assertEqual((len(legs), list(markers(axes))), (3, ["−½"]))
        for start, end in legs:
            self.assertLess(abs(np.angle(pair(TRISECTOR + end - start) / (end - start) ** 2)), 0.05)

    def test_streaks_run_along_the_family_also_after_zooming(self):
        for family, sign in ("major", 1), ("minor", -1):
            axes = linefields.degenerate_points(*square(), eigenline=family).plot()
            for view in (-1, 1, -1, 1), (0.6, 0.61, 0.5, 0.51):
                axes.axis(view)
                axes.figure.canvas.draw()
                (image,) = axes.images
                np.testing.assert_allclose(image.get_extent(), view)
                gy, gx = np.gradient(image.get_array()[..., 3].astype(float))
                z = (np.linspace(*view[:2], gx.shape[1])
                     + 1j * np.linspace(*view[2:], gx.shape[0])[:, None])
                across = (gx + 1j * gy) ** 2 * np.exp(-1j * np.angle(sign * pair(z)))
                self.assertLess(across.real.sum() / abs(across).sum(), -0.7)

    def test_regions_have_their_colours_and_holes_none(self):
        points, cells, field = square()
        regions = linefields.topology(points, cells[14:], field).regions
        axes = regions.plot(background=False)
        centres = regions.positions[regions.triangles].mean(axis=1)
        for region in np.argsort(regions.areas)[-3:]:
            own = np.flatnonzero(regions.region_id == region)
            a, b, c = as_complex(regions.positions)[regions.triangles[own].T]
            cell = own[np.argmax(abs((np.conj(b - a) * (c - a)).imag))]
            np.testing.assert_allclose(color_at(axes, *centres[cell, :2]),
                                       COLORS[f"Region{regions.region_color[cell]}"], atol=0.01)
        np.testing.assert_equal(color_at(axes, -0.5, -0.95), 1)

    def test_a_plane_other_than_xy(self):
        points, cells, field = square()
        matrices = field[:, [0, 3, 5, 3, 1, 4, 5, 4, 2]].reshape(-1, 3, 3)
        tilted = np.linalg.qr(np.random.default_rng(2).normal(size=(3, 3)))[0]
        for turn, label in [(np.eye(3)[[0, 2, 1]], "z"), (np.eye(3)[[2, 0, 1]], "z"),
                            (tilted, "along")]:
            moved = (points @ turn.T + 5).astype(np.float32)
            axes = linefields.degenerate_points(moved, cells, turn @ matrices @ turn.T).plot()
            self.assertTrue(axes.get_ylabel().startswith(label))
            (wedge,), (trisector,) = markers(axes).values()
            self.assertAlmostEqual(abs(wedge - trisector), abs(WEDGE - TRISECTOR), delta=0.02)

    def test_eigenvalues_ignore_a_peak(self):
        points, cells, field = square(31)
        field[:, :2] += (0.5 + 1000 * np.exp(-200 * abs(as_complex(points) - 1) ** 2))[:, None]
        lines = linefields.eigenlines(points, cells, field, spacing=0.1)
        norm = lines.plot().collections[-1].norm
        self.assertGreater(lines.eigenvalue.max(), 100)
        self.assertEqual(norm.vmin, -norm.vmax)
        self.assertTrue(1 < norm.vmax < 3)

    def test_load_paths_are_as_wide_as_their_tubes(self):
        points, cells, _ = square()
        for stress, color, share in (4, "Tension", 1), (-1, "MildCompression", 0.5):
            field = np.tile([4.0, -1, 0, 0, 0, 0], (len(points), 1))
            paths = linefields.load_paths(points, cells, field, spacing=0.5, width=0.4)
            one = paths[[np.argmax((paths.lines.family == (stress < 0)) * paths.lines.length)]]
            axes = one.plot()
            bands = axes.collections[-1]
            self.assertEqual((bands.norm.vmin, bands.norm.vmax), paths.lines.eigenvalue_range)
            corners = np.concatenate([each.vertices for each in bands.get_paths()])
            self.assertAlmostEqual(np.ptp(corners, axis=0).min(), 0.2 * share, delta=0.03)
            middle = one.lines[0][len(one.lines[0]) // 2, :2]
            for each in axes, one.tubes.plot():
                np.testing.assert_allclose(color_at(each, *middle), COLORS[color], atol=0.25)
        np.testing.assert_allclose(color_at(axes, *(middle + [-0.2 * np.sign(middle[0]), 0])),
                                   COLORS["Surface"], atol=0.01)

    def test_load_paths_are_flat_without_a_background_too(self):
        self.assertIsInstance(linefields.load_paths(drifting(1)[0]).plot(background=False), Axes)

    def test_a_field_without_lines_gives_empty_axes(self):
        for function in linefields.topology, linefields.load_paths, linefields.panel_mesh:
            with self.assertWarnsRegex(linefields.LineFieldWarning, "Nothing is left"):
                result = function(np.zeros((5, 5, 6)))
            self.assertFalse(result.plot().has_data())

    def test_members_over_pale_panels(self):
        built = all_results()["panel mesh"]
        axes, members, panels = built.plot(), built.members, built.panels
        ends = members.positions[members.pairs]
        for member, sign in (members.eigenvalue.argmax(), 1), (members.eigenvalue.argmin(), -1):
            red, _, blue = color_at(axes, *ends[member].mean(axis=0)[:2])
            self.assertGreater(sign * (red - blue), 0.3)
        centre = panels[[panels.area.argmax()]].positions.mean(axis=0)
        np.testing.assert_allclose(color_at(axes, *centre[:2]), COLORS["Surface"], atol=0.01)
        np.testing.assert_allclose(markers(axes)["Fixed point"], [0.5 + 0.5j])
        for name in "family", "node_id", "area":
            self.assertIsInstance(built.plot(color_by=name), Axes)

    def test_color_by(self):
        topology = all_results()["topology"]
        values = np.arange(len(topology.regions)) + 10.0
        axes = topology.plot(color_by=values)
        self.assertEqual(set(axes.images[0].get_array().compressed()), set(values))
        self.assertEqual(topology.plot(color_by="anisotropy").figure.axes[1].get_ylabel(),
                         "anisotropy")
        self.assertEqual(len(topology.plot(color_by="length", legend=False).figure.axes), 1)

    def test_tracks_up_to_a_step(self):
        result = all_results()["periodic tracks"]
        points = result.points
        for step, shown in (None, 11), (3, 3), (0, 0):
            axes = result.plot(step=step)
            np.testing.assert_equal(markers(axes)["+½"], as_complex(
                points.positions[(points.step == shown) & (points.index > 0)]))
            tails = 2 * np.linalg.norm(np.diff(result.rays[0], axis=0))
            length = sum(abs(np.diff(line)).sum() for line in lines_in(axes, "Wedge"))
            self.assertAlmostEqual(length - tails, 2 * 2.5 * shown, delta=0.1)
            # The field of the last step would be wrong behind another.
            self.assertEqual(len(axes.images), int(step is None))
        self.assertEqual(len(result.plot(step=3, background=linefields.principal_directions(
            drifting()[3])).images), 1)
        self.assertEqual(set(markers(all_results()["tracks"].plot())), {"Birth", "Annihilation"})
        self.assertEqual(len(trackpy.plot_traj(result.to_pandas(), ax=plt.subplots()[1]).lines), 4)

    def test_over_a_picture(self):
        found = linefields.degenerate_points(tensors(pair(plane(41))), **IMAGE)
        picture = np.zeros((41, 41))
        picture[:20, 30:] = 5
        axes = found.plot(background=picture)
        self.assertTrue(axes.yaxis_inverted())
        np.testing.assert_allclose(
            [color_at(axes, 0.8, -0.8), color_at(axes, 0.8, 0.8)], [[1] * 3, [0] * 3], atol=0.01)
        # Axes that show something keep it, and their view.
        axes = plt.subplots()[1]
        axes.imshow(picture, extent=(-1, 1, 1, -1))
        found.plot(axes)
        self.assertEqual((len(axes.images), axes.axis()), (1, (-1, 1, 1, -1)))

    def test_a_texture_is_its_own_background(self):
        y, x = np.indices((40, 60))
        grey = np.sin(np.hypot(x - 20.3, y - 15.4))
        lines = linefields.eigenlines(grey, field_type="texture", spacing=8)
        for axes in lines.plot(), lines[:2].plot():
            shown = axes.images[0].get_array()[..., 0]
            self.assertGreater(np.corrcoef(shown.ravel(), grey.ravel())[0, 1], 0.999)
            self.assertEqual(axes.axis(), (-0.5, 59.5, 39.5, -0.5))
        self.assertTrue(lines.plot(background=False).yaxis_inverted())
        # VTK has the first row of a picture at the bottom.
        image = pyvista.ImageData(dimensions=(60, 40, 1))
        image["grey"] = grey.ravel()
        for mesh in image, image.cast_to_unstructured_grid():
            axes = linefields.degenerate_points(mesh, field_type="texture").plot()
            self.assertFalse(axes.yaxis_inverted())
            self.assertGreater(color_at(axes, 28, 15)[0], color_at(axes, 31, 15)[0] + 0.8)

    def test_an_array_that_vtk_has_freed_is_not_read(self):
        mesh = linefields.tensor_field_example().to_pyvista()
        found = linefields.degenerate_points(mesh)
        mesh.GetPointData().GetArray("tensor").Initialize()
        with self.assertWarnsRegex(linefields.LineFieldWarning, "changed"):
            pickle.loads(pickle.dumps(found)).plot()

    def test_a_title_clears_the_legend_and_files_can_be_written(self):
        axes = all_results()["layout"].plot()
        title = axes.set_title("Ribs")
        axes.figure.canvas.draw()
        self.assertFalse(title.get_window_extent().overlaps(axes.get_legend().get_window_extent()))
        figure = pickle.loads(pickle.dumps(all_results()["topology"].plot().figure))
        for kind in "pdf", "svg":
            figure.savefig(file := io.BytesIO(), format=kind, bbox_inches="tight")
            self.assertLess(file.tell(), 2e6)

    def test_a_lost_input_and_its_cures(self):
        points, cells, field = square()
        found = linefields.degenerate_points(points, cells, field)
        field *= 2
        with self.assertWarnsRegex(linefields.LineFieldWarning, "changed.*background") as caught:
            self.assertEqual(len(found.plot().images), 0)
        self.assertEqual(caught.filename, __file__)
        self.assertIsInstance(found.plot(background=False), Axes)
        directions = linefields.principal_directions(points, cells, field)
        self.assertEqual(len(found.plot(background=directions).images), 1)

    def test_wrong_arguments(self):
        found, topology, tracks = (all_results()[name] for name in ("points", "topology", "tracks"))
        for result, arguments, words in [
                (found, {"step": 1}, "no steps"), (tracks, {"step": 8}, "from 0 to 7"),
                (found, {"background": np.ones((4, 4))}, "no image"),
                (tracks, {"background": np.ones((4, 4))}, "31 rows"),
                (tracks, {"background": "picture"}, "31 rows"),
                (found, {"color_by": "index"}, "Leave color_by out"),
                (topology, {"color_by": "stress"}, "no array 'stress'"),
                (topology, {"color_by": np.ones(1000)}, "each of the"),
                (tracks.counts, {"color_by": "time"}, "chart"),
                (found, {"ax": "left"}, "plain axes"), (found, {"plotter": 3}, "pyvista.Plotter")]:
            with self.subTest(words), self.assertRaisesRegex((TypeError, ValueError), words):
                result.plot(**arguments)
        self.assertEqual(plt.get_fignums(), [])


class Curved(Drawing):
    def has(self, plotter, color):
        """Whether many pixels have its hue, in whatever light."""
        pixels = plotter.screenshot().reshape(-1, 3) + 1e-9
        cosines = pixels @ COLORS[color] / np.linalg.norm(pixels, axis=1)
        return np.sum(cosines > 0.995 * np.linalg.norm(COLORS[color])) > 10

    def test_a_curved_result_takes_pyvista(self):
        for function in linefields.degenerate_points, linefields.topology, linefields.layout:
            plotter = function(*dome(), component_frame="global").plot(legend=False)
            self.assertIsInstance(plotter, pyvista.Plotter)
            self.assertTrue(self.has(plotter, "Wedge") and self.has(plotter, "Trisector"))
            self.assertEqual(self.has(plotter, "Major"), function is linefields.layout)
            np.testing.assert_allclose(plotter.bounds[:4], [-1, 1, -1, 1], atol=0.05)
        with self.assertRaisesRegex(ValueError, "curved"):
            all_results()["curvature"].plot(plt.subplots()[1])

    def test_load_paths_and_members_show_tension_and_compression(self):
        for function in linefields.load_paths, linefields.panel_mesh:
            result = function(*dome(), component_frame="global", spacing=0.3)
            plotter = result.plot(legend=False)
            for color in "MildTension", "MildCompression":
                self.assertTrue(self.has(plotter, color))
            self.assertTrue(self.has(result.plot(color_by="family"), "Major"))

    def test_a_given_plotter_takes_everything_with_positions(self):
        for name, result in all_results().items():
            if name not in ("region table", "areas", "simplification"):
                with self.subTest(name):
                    plotter = pyvista.Plotter(window_size=(80, 80))
                    self.assertIs(result.plot(plotter=plotter), plotter)
                    self.assertGreater(len(plotter.actors), 0)
                    plotter.close()
