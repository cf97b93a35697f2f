"""Wrong shapes, types, strides and indices, NaN and empty arrays: a result or a clear error."""

import itertools
import warnings

import numpy as np

import linefields
from fields import Case, square

ON_FIELDS = [linefields.topology, linefields.degenerate_points, linefields.eigenlines,
             linefields.layout]
ON_ANY = ON_FIELDS + [linefields.principal_directions, linefields.simplify_tensor_field,
                      linefields.discrete_line_field]


def stored_otherwise(array):
    """The same values, in other strides, alignment and byte order."""
    yield np.asfortranarray(array)
    yield array[::-1].copy()[::-1]
    yield array[:, ::-1].copy()[:, ::-1]
    yield np.repeat(np.repeat(array, 2, axis=0), 3, axis=1)[::2, ::3]
    yield array.astype(array.dtype.newbyteorder())
    yield np.frombuffer(b" " + array.tobytes(), array.dtype, offset=1).reshape(array.shape)
    records = np.zeros(len(array), [("tag", "u1"), ("row", array.dtype, array.shape[1])])
    records["row"] = array
    yield records["row"]
    yield np.ma.masked_array(array)
    yield array.tolist()


class Usable(Case):
    def test_any_storage(self):
        inputs = square(9)
        expected = linefields.topology(*inputs)
        for k, array in enumerate(inputs):
            for variant, other in enumerate(stored_otherwise(array)):
                with self.subTest(argument=k, variant=variant):
                    found = linefields.topology(*inputs[:k], other, *inputs[k + 1:])
                    self.assertSame(found, expected)
                    np.testing.assert_equal(np.asarray(other), array)

    def test_any_numbers(self):
        points, cells, field = square(9)
        points, field = np.round(4 * points + 4), np.round(20 * field + 0.3)
        expected = linefields.topology(points, cells, field).critical_cells
        for kind in "i1 i2 i4 i8 u1 u2 u4 u8 f2 f4 g".split():
            with self.subTest(kind):
                found = linefields.topology(
                    points.astype(kind), cells.astype(kind) if kind[0] in "iu" else cells,
                    field.astype(kind) if kind[0] != "u" else field).critical_cells
                np.testing.assert_allclose(found.positions, expected.positions, atol=1e-4)

    def test_one_tensor_for_all_points(self):
        points, cells, field = square(9)
        uniform = np.broadcast_to(field[7], field.shape)
        self.assertSame(linefields.topology(points, cells, uniform),
                        linefields.topology(points, cells, uniform.copy()))

    def test_nan_and_masks_make_holes(self):
        points, cells, field = square(9)
        mask = np.zeros(field.shape, bool)
        mask[20] = True
        for values in (np.where(mask, np.nan, field), np.where(mask, np.inf, field),
                       np.ma.masked_array(field, mask)):
            with self.assertWarnsRegex(linefields.LineFieldWarning, "^6 triangles .* holes"):
                areas = linefields.topology(points, cells, values).regions.areas
            self.assertAlmostEqual(areas.sum(), 4 - 6 / 32)

    def test_a_field_of_zeros_gives_empty_tables(self):
        points, cells, field = square(5)
        for function in ON_FIELDS:
            with self.assertWarnsRegex(linefields.LineFieldWarning, "Nothing is left"):
                result = function(points, cells, 0 * field)
            first = result if function is linefields.eigenlines else [*vars(result).values()][0]
            self.assertEqual((first.positions.shape, len(first)), ((0, 3), 0))
            self.assertEqual(first.interpolate(field).shape, (0, 6))


def changed(array, value):
    array = array.astype(np.result_type(array, value) if isinstance(value, float) else np.int64)
    array[3, 1] = value
    return array


class Refused(Case):
    def refuse(self, words, *arguments, functions=ON_ANY, **options):
        for function in functions:
            with self.subTest(words, function=function.__name__):
                with self.assertRaisesRegex(ValueError, words):
                    function(*arguments, **options)

    def test_meshes(self):
        points, cells, field = square(5)
        for words, xyz, corners in [
                (r"points has the shape \(3, 25\)", points.T, cells),
                (r"points has the shape \(75,\)", points.ravel(), cells),
                ("points holds values of type complex", points + 0j, cells),
                ("points holds values of type <U", [["1", "2"]], cells),
                ("To read a file, call pyvista.read", "mesh.obj", cells),
                ("not finite", changed(points, np.nan), cells),
                ("area", 0 * points, cells),
                (r"cells has the shape \(16, 6\)", points, cells.reshape(-1, 6)),
                (r"cells has the shape \(0,\)", points, []),
                ("empty", points, cells[:0]),
                ("Give integers", points, cells * 1.0),
                ("cells holds values of type bool", points, cells > 3),
                ("holds 25.*count from 0", points, cells + 1),
                ("Row 3 of the cells holds -1", points, changed(cells, -1)),
                ("holds 4294967297", points, changed(cells, 2 ** 32 + 1)),
                ("holds 18446744073709551615", points, changed(cells, -1).astype(np.uint64)),
                ("both points and cells", points, None)]:
            self.refuse(words, xyz, corners, field)
            self.refuse(words, xyz, corners, functions=[linefields.curvature])
        self.refuse("empty", points[:0], cells, field[:0])
        self.refuse("too many|limit", np.broadcast_to(points[0], (2 ** 31, 3)), cells, field)

    def test_fields(self):
        points, cells, field = square(5)
        for words, values in [
                ("each of the 25 points, or of the 32 cells", field[1:]),
                (r"shape \(\)", 1.0), (r"shape \(0,\)", []), ("no field", None), ("empty dict", {}),
                (r"shape \(25, 2, 3\)", field.reshape(-1, 2, 3)),
                ("0 columns", field[:, :0]), ("7 components", np.ones((25, 7))),
                ("traceless=True", field[:, 0] + 1j), ("type object", np.full(25, None)),
                (r"s_yy has the shape \(24,\)", {"s_xx": field[:, 0], "s_yy": field[1:, 1]}),
                ("NaN", np.nan * field)]:
            self.refuse(words, points, cells, values)
        self.refuse("no image", np.zeros(9))
        self.refuse("at least 2", np.zeros((1, 9)))
        self.refuse("at least 2", np.zeros((0, 0)))
        self.refuse("no field")

    def test_options(self):
        mesh, image = square(5), np.ones((4, 4))
        self.refuse("robustness_threshold cannot be '-1'", *mesh, robustness_threshold=-1,
                    functions=ON_FIELDS)
        self.refuse("smoothing_radius cannot be 'nan'", *mesh, smoothing_radius=np.nan)
        self.refuse("merge_points cannot be 'no'", *mesh, merge_points="no")
        self.refuse("crease_angle cannot be <", *mesh, crease_angle=object())
        self.refuse("'Voigt'", *mesh, component_order="foigt")
        self.refuse("MyStress", *mesh, components="XX=MyStress")
        self.refuse("lists 2 components", *mesh, components="XX YY")
        self.refuse("local_axes has the shape", *mesh, local_axes=np.ones((3, 3)))
        self.refuse(r"Give \(32\) angles", *mesh, field_association="cells")
        self.refuse("for images", *mesh, pixel_size=2)
        self.refuse("cannot be called", *mesh, progress=True)
        self.refuse("no size", image, pixel_size=0)
        self.refuse("x and y", image, origin=(1, 2, 3))
        self.refuse("periodic cannot be", image, periodic=[1], functions=ON_FIELDS[1:2])
        self.refuse("spacing", image, spacing=1e-9, functions=ON_FIELDS[2:])
        for words, seeds in [("0 seeds", np.zeros((0, 2))), ("shape", [1, 2]),
                             ("seed", [[np.nan, 0]])]:
            self.refuse(words, image, seed_source=seeds, functions=ON_FIELDS[2:3])
        with self.assertRaisesRegex(TypeError, "Did you mean 'join_angle'"):
            linefields.topology(image, JoinAngle=2)

    def test_steps(self):
        image, track = np.ones((4, 4)), [linefields.track]
        self.refuse("no steps", 1.0, functions=track)
        self.refuse("no time step", [], functions=track)
        self.refuse("At step 0: .*no image", image, functions=track)
        self.refuse("At step 1: .*other cells", [image, image[1:]], functions=track)
        self.refuse("At step 1: .*do not rise", [image] * 2, times=[1, 1], functions=track)
        for steps in [image] * 3, iter([image] * 3), iter([image]):
            self.refuse("numbers of steps differ", steps, times=[0, 1], functions=track)


class Anything(Case):
    def test_random_damage(self):
        """Every call returns, or raises ValueError."""
        warnings.simplefilter("ignore", linefields.LineFieldWarning)
        random = np.random.default_rng(1)
        odd = [np.nan, np.inf, -np.inf, 0, 1e308, -1e-320, 1e150]
        outcomes = []
        for trial, function in zip(range(280), itertools.cycle(ON_ANY)):
            points, cells, field = square(6)
            for array, values in (points, odd), (cells, range(-1, 37)), (field, odd):
                for _ in range(random.choice([0, 0, 1, 6])):
                    array.flat[random.integers(array.size)] = random.choice(values)
            try:
                outcomes.append(function(points, cells, field[:, :random.choice([1, 2, 3, 4, 6])]))
            except ValueError as error:
                self.assertGreater(len(str(error)), 30, trial)
                outcomes.append(None)
        self.assertTrue(30 < outcomes.count(None) < 250, outcomes.count(None))
