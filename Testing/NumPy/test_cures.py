"""What the package's own messages advise, helps. test_mistakes.py has more of them."""

import tempfile
from pathlib import Path

import numpy as np

import linefields
from fields import Case, pair, plane, square, tensors

find = linefields.degenerate_points
ON_SQUARE = dict(origin=-1, pixel_size=0.1)


class Cures(Case):
    def says(self, words, function, *arguments, **options):
        with self.assertRaisesRegex((ValueError, TypeError, linefields.LineFieldWarning), words):
            function(*arguments, **options)

    def test_complex_numbers(self):
        q = pair(plane(21))
        self.says(r"np.stack\(\[q.real, q.imag\], -1\) and components='XX XY', with traceless=True",
                  find, q)
        self.assertPair(find(np.stack([q.real, q.imag], -1), components="XX XY", traceless=True,
                             **ON_SQUARE).points)

    def test_arguments_that_do_not_go_together(self):
        points, cells, field = square()
        self.says("Move the points instead", find, points + 1, cells, field, origin=-1)
        self.says("give a mesh too", find, field[:, 0])
        self.says("both points and cells", find, points, None, field)
        self.assertPair(find(points, cells, field).points)

    def test_as_many_points_as_cells(self):
        points, cells, field = square(4)
        self.says("set field_association", linefields.principal_directions,
                  points, cells[:16], field)
        on_points, on_cells = (linefields.principal_directions(
            points, cells[:16], field, field_association=place) for place in ("points", "cells"))
        np.testing.assert_array_equal(on_points.global_tensor, on_points.interpolate(field))
        self.assertFalse(np.allclose(on_cells.global_tensor, on_points.global_tensor))

    def test_panel_mesh(self):
        mesh, make = square(), linefields.panel_mesh
        self.says(r"nearest at \(1, 0, 0\), or take it out of fixed_points", make, *mesh,
                  spacing=0.5, fixed_points=[3, 0])
        self.says("Lower minimum_length or spacing, or move the fixed_points apart", make, *mesh,
                  spacing=0.5, fixed_points=[[0, 1], [0.1, 1]])
        self.says("spacing is too small.*or 0 to have it chosen", make, *mesh, spacing=1e-9)
        self.says("Give n x 3 or n x 2 positions", make, *mesh, fixed_points=np.eye(4))
        for spacing, share, fixed in [(0.5, 0.3, [[1, 0]]), (0.5, 0.1, [[0, 1], [0.1, 1]]),
                                      (0, 0.3, [[0, 1], [0.1, 1]]),
                                      (0.5, 0.3, [[0, 1], [0.4, 1]])]:
            found = make(*mesh, spacing=spacing, minimum_length=share, fixed_points=fixed)
            self.assertEqual(found.members.fixed_id.max() + 1, len(fixed))

    def test_steps(self):
        step = tensors(pair(plane(21)))
        for words, steps, options in [
                ("a list or a generator", {"field": [step] * 2}, {}),
                ("Give two or more", [], {}), ("Give the fields of all steps", [step], {}),
                ("a later time", [step] * 2, dict(times=[1, 1])),
                ("one number for each step", [step] * 2, dict(times=1)),
                ("the same number of each", [step] * 2, dict(times=[1, 2, 3])),
                ("minimum_lifetime", [step] * 2, dict(minimum_lifetime=-1)),
                ("on one mesh", [step, step[::2, ::2]], {})]:
            self.says(words, linefields.track, steps, **options)
        self.assertEqual(len(linefields.track([{"field": step}] * 2, times=[1, 2]).tracks), 2)

    def test_steps_that_are_read_in_other_ways(self):
        step = tensors(pair(plane(21)))
        parts = {"s_xx": step[..., 0], "s_yy": step[..., 1], "s_xy": step[..., 3]}
        self.says("Give each step the same arrays", linefields.track, [parts, step])
        self.assertEqual(len(linefields.track([parts, parts]).tracks), 2)

    def test_dxf(self):
        arcs = linefields.layout(*square()).arcs
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "a.dxf")
            self.says("Set layer_array to one of theirs, or give layers", linefields.write_dxf,
                      path, arcs, layer_array="part")
            self.says(f"a list of {len(arcs)} names", linefields.write_dxf, path, arcs, layers="a")
            self.says("Remove that line", linefields.write_dxf, path, [arcs[0], np.nan * arcs[1]])
            self.says("two or more points", linefields.write_dxf, path, [arcs[0][:1]])
            for lines, options, layer in [(arcs, dict(layer_array="line_id"), "LineId_0"),
                                          (arcs, dict(layers=["a"] * len(arcs)), "a"),
                                          ([arcs[0]], {}, "Lines")]:
                linefields.write_dxf(path, lines, **options)
                self.assertIn(f"POLYLINE\n8\n{layer}\n", path.read_text())
