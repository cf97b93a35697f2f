"""Principal directions, simplified fields, examples and DXF, against answers that are known."""

import inspect
import tempfile
from pathlib import Path
from xml.etree.ElementTree import parse

import numpy as np

import linefields
from fields import Case, as_complex, pair, plane, square, tensors
from linefields._wording import snake_case

PLUGIN = Path(__file__).resolve().parents[2] / "Plugin"


def matrices(rows):
    return rows[..., [0, 3, 5, 3, 1, 4, 5, 4, 2]].reshape(*rows.shape[:-1], 3, 3)


def zeros_of(q, cells):
    """The triangles round which q turns."""
    corners = q[cells]
    turns = np.angle(np.roll(corners, -1, axis=1) / corners).sum(axis=1) / (2 * np.pi)
    return np.count_nonzero(np.round(turns))


def noisy(side=31):
    return pair(plane(side)) + np.random.default_rng(2).normal(0, 0.05, (side, side, 2)) @ [1, 1j]


class Names(Case):
    def test_each_filter_has_a_function_with_its_properties_and_defaults(self):
        proxies = {proxy.get("name"): proxy for path in PLUGIN.glob("*.xml")
                   for proxy in parse(path).iter("SourceProxy")}
        filters = [name for name, proxy in proxies.items() if proxy.get("label")]
        self.assertGreater(len(filters), 10)
        for kind in filters:
            members, name = {}, kind
            while name:
                members = {**{each.get("name"): each for each in proxies[name]}, **members}
                name = proxies[name].get("base_proxyname")
            own = {**inspect.signature(getattr(linefields, snake_case(kind))).parameters}
            if kind == "SimplifiedTopology":
                own = {**inspect.signature(linefields.topology).parameters, **own}
            for name in (name for name, each in members.items()
                         if each.get("command") and name != "Input"):
                with self.subTest(f"{kind}.{name}"):
                    self.check_property(members[name], own.get(snake_case(name)))

    def check_property(self, member, parameter):
        if parameter is None:
            self.assertIn(snake_case(member.get("name")), linefields.Options.__annotations__)
        elif isinstance(parameter.default, str):
            entry = member.find(f"*/Entry[@value='{member.get('default_values')}']")
            self.assertEqual(parameter.default, entry.get("text").lower())
        elif parameter.default is not None:
            np.testing.assert_equal(
                np.array(member.get("default_values").split(), float), parameter.default)

    def test_simplified_topology(self):
        field = tensors(noisy())
        found = linefields.simplified_topology(field, eigenline="minor")
        self.assertSame(found, linefields.topology(
            field, eigenline="minor", robustness_threshold=0.05, join_angle=2, smooth_lines=True))
        self.assertLess(len(found.critical_cells), len(linefields.topology(field).critical_cells))
        with self.assertWarns(linefields.LineFieldWarning) as caught:
            linefields.simplified_topology(field[..., [0, 1, 3]])
        self.assertEqual(caught.filename, __file__)


class PrincipalDirections(Case):
    def test_on_a_tilted_plane(self):
        points, cells, _ = square(7)
        random = np.random.default_rng(3)
        axes = np.linalg.qr(random.normal(size=(3, 3)))[0]
        field = random.normal(size=(len(points), 6))
        found = linefields.principal_directions(
            points @ axes, cells, field[:, [0, 1, 2, 4, 5, 3]], component_order="voigt")
        values, vectors = np.linalg.eigh(axes[:2] @ matrices(field) @ axes[:2].T)
        np.testing.assert_allclose(np.c_[found.minor_value, found.major_value], values, atol=1e-9)
        np.testing.assert_allclose(found.anisotropy, np.diff(values)[:, 0] / 2, atol=1e-9)
        for k, directions in enumerate([found.minor_direction, found.major_direction]):
            np.testing.assert_allclose(
                abs((directions * (vectors[:, :, k] @ axes[:2])).sum(axis=1)), 1, atol=1e-9)
        np.testing.assert_allclose(found.global_tensor, field, atol=1e-12)
        np.testing.assert_equal(found.triangles, cells)

    def test_a_hole_is_left_out(self):
        points, cells, field = square(7)
        field[24] = np.nan
        with self.assertWarnsRegex(linefields.LineFieldWarning, "holes"):
            found = linefields.principal_directions(points, cells, field)
        np.testing.assert_equal(found.interpolate(points), np.delete(points, 24, axis=0))
        np.testing.assert_equal(found.positions[found.triangles], points[cells[found.input_cells]])

    def test_a_threshold_removes_the_noise(self):
        points, cells, _ = square(31)
        field = tensors(noisy().ravel())
        found = linefields.principal_directions(
            points, cells, field, robustness_threshold=0.09, threshold_is_absolute=True)
        self.assertGreater(zeros_of(noisy().ravel(), cells), 2)
        self.assertEqual(zeros_of(as_complex(found.major_direction) ** 2, found.triangles), 2)

    def test_consistent_signs(self):
        for is_on in False, True:
            found = linefields.principal_directions(*square(31), consistent_signs=is_on)
            corners = as_complex(found.major_direction)[found.triangles]
            is_opposed = ((corners * np.roll(corners, 1, axis=1).conj()).real < 0).any(axis=1)
            is_far = abs(pair(as_complex(found.positions)))[found.triangles].min(axis=1) > 0.1
            self.assertEqual((is_opposed & is_far).any(), not is_on)
            np.testing.assert_equal(found.interpolate(square(31)[0]), found.positions)


class Simplify(Case):
    def test_the_noise_goes_and_the_pair_stays(self):
        points, cells, _ = square(31)
        q = noisy().ravel()
        field = tensors(q) + [3, 3, 0, 0, 0, 0]
        before = field.copy()
        result = linefields.simplify_tensor_field(
            points, cells, field, robustness_threshold=0.09, threshold_is_absolute=True)
        np.testing.assert_equal(field, before)
        new = (result.field[:, 0] - result.field[:, 1]) / 2 + 1j * result.field[:, 3]
        self.assertGreater(zeros_of(q, cells), 2)
        self.assertEqual(zeros_of(new, cells), 2)
        np.testing.assert_allclose(result.field[:, :2].sum(axis=1), 6)
        np.testing.assert_allclose(result.tensor_change, abs(new - q), atol=1e-12)
        is_kept = result.tensor_change == 0
        self.assertGreater(is_kept.mean(), 0.8)
        np.testing.assert_equal(result.field[is_kept], field[is_kept])

        left = result.remaining_points
        self.assertEqual(left.points[0], zeros_of(q, cells))
        self.assertEqual(left.points[np.searchsorted(left.threshold, 0.09)], 2)
        np.testing.assert_equal(left.wedges + left.trisectors, left.points)
        self.assertAlmostEqual(left.mean_anisotropy, abs(q)[cells].mean(), delta=0.01)

    def test_the_field_keeps_its_form(self):
        q, options = noisy(), {"robustness_threshold": 0.15}
        whole = linefields.simplify_tensor_field(tensors(q), **options)
        self.assertEqual((whole.field.shape, whole.tensor_change.shape), ((31, 31, 6), q.shape))
        named = {"s_xx": q.real, "s_yy": -q.real, "s_xy": q.imag, "id": np.ones(q.shape, int)}
        found = linefields.simplify_tensor_field(field=named, **options).field
        self.assertEqual([*found], [*named])
        self.assertFalse(np.shares_memory(found["id"], named["id"]))
        np.testing.assert_allclose(found["s_xy"], whole.field[..., 3], atol=1e-12)
        found = linefields.simplify_tensor_field(
            matrices(tensors(q)).astype(np.float32), **options).field
        self.assertEqual(found.dtype, np.float32)
        np.testing.assert_allclose(found, matrices(whole.field), atol=1e-4)

    def test_without_a_threshold_it_is_a_copy(self):
        angles = np.angle(noisy()) / 2
        result = linefields.simplify_tensor_field(angles)
        np.testing.assert_equal((result.field, result.tensor_change), (angles, 0 * angles))
        self.assertFalse(np.shares_memory(result.field, angles))


class Examples(Case):
    def test_the_reference_has_its_four_points(self):
        example = linefields.tensor_field_example(resolution=61, jitter=True, seed=5)
        self.assertEqual((len(example.positions), len(example.triangles)), (61 ** 2, 2 * 60 ** 2))
        found = linefields.degenerate_points(
            example.positions, example.triangles, example.tensor).points
        np.testing.assert_allclose(
            np.sort(as_complex(found.positions[~found.is_on_boundary])),
            [-0.45 + 0.31j, -0.21 - 0.39j, 0.13 + 0.47j, 0.52 - 0.18j], atol=0.01)

    def test_the_hole_of_the_plate_triples_the_stress(self):
        plate = linefields.tensor_field_example("kirsch_plate", resolution=21, tension=(7, 0))
        self.assertAlmostEqual(plate.tensor[:, 0].max(), 21, delta=0.1)

    def test_the_ellipsoid(self):
        found = linefields.tensor_field_example("ellipsoid", resolution=9, radii=(3, 2, 1))
        np.testing.assert_allclose(np.linalg.norm(found.positions / [3, 2, 1], axis=1), 1)

    def test_bad_values(self):
        for words, options in [("example cannot be 'cube'", {"example": "cube"}),
                               ("resolution cannot be '1'", {"resolution": 1}),
                               ("positive radii", {"example": "ellipsoid", "radii": (1, 0, 1)})]:
            with self.assertRaisesRegex(ValueError, words):
                linefields.tensor_field_example(**options)


class Dxf(Case):
    def setUp(self):
        super().setUp()
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.path = Path(folder.name) / "lines.dxf"

    def stored(self, lines, **options):
        """The layer and the points of each polyline, from the codes and values of the file."""
        linefields.write_dxf(self.path, lines, **options)
        rows, found, entity = self.path.read_text().splitlines(), [], ""
        for code, value in zip(map(int, rows[::2]), rows[1::2]):
            entity = value if code == 0 else entity
            if entity == "POLYLINE" and code == 8:
                found.append((value, []))
            elif entity == "VERTEX" and code in (10, 20, 30):
                found[-1][1].append(float(value))
        return [(layer, np.reshape(numbers, (-1, 3))) for layer, numbers in found]

    def test_the_arcs_of_a_rib_are_joined(self):
        arcs = linefields.layout(*square(), spacing=0.5).arcs
        found = self.stored(arcs)
        self.assertEqual(len(found), len(set(arcs.line_id)))
        for family, name in enumerate(["Major", "Minor", "Boundary"]):
            length = sum(abs(np.diff(as_complex(line))).sum() for own, line in found if own == name)
            self.assertAlmostEqual(length, arcs.length[arcs.family == family].sum())

    def test_layers(self):
        lines = linefields.topology(*square()).separatrices
        self.assertEqual([layer for layer, _ in self.stored(lines, layer_array="source_id")],
                         [f"SourceId_{source}" for source in lines.source_id])
        lines.part = np.full(len(lines), 7)
        self.assertEqual({layer for layer, _ in self.stored(lines, layer_array="part")}, {"Part_7"})
        plain = [[[0, 0.1], [1, 1 / 3]], np.eye(3)]
        np.testing.assert_equal(self.stored(plain, layers=["a b", "c"]),
                                [("a_b", [[0, 0.1, 0], [1, 1 / 3, 0]]), ("c", np.eye(3))])

    def test_bad_input_writes_nothing(self):
        result = linefields.topology(*square())
        for words, lines, options in [
                ("no lines", [], {}), ("no lines", [[[0, 0]]], {}), ("no list", result.regions, {}),
                ("line has the shape", np.eye(3), {}), ("not finite", [np.eye(2) * np.nan], {}),
                ("no array 'kind'", result.separatrices, {"layer_array": "kind"}),
                ("each of the .* lines", result.separatrices, {"layer_array": "eigenvalue"}),
                ("list of 1 names", [np.eye(2)], {"layers": "a"})]:
            with self.subTest(words), self.assertRaisesRegex(ValueError, words):
                linefields.write_dxf(self.path, lines, **options)
        self.assertFalse(self.path.exists())
