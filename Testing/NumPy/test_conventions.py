"""The package reads the conventions of solvers and of maps as the plugin does."""

import numpy as np

import linefields
from fields import Case, pair, plane, quads, square

IMAGE = {"pixel_size": 0.05, "origin": (-1, -1)}


def unit(z):
    return z / abs(z)


class Conventions(Case):
    def test_quad_axes(self):
        noise = np.random.default_rng(1).uniform(-0.04, 0.04, (81, 2)) @ [1, 1j]
        z = plane(9).ravel()
        z += 0.6 * z.imag + noise
        a, b, c, d = z[quads(9)].T
        for frame, axis in [("element", b - a), ("nastran", unit(c - a) + unit(b - d)),
                            ("radioss", unit(b + c - a - d) - 1j * unit(c + d - a - b))]:
            # A tension along X.
            q = unit(axis) ** -2
            forces = {"NormalResultant": np.c_[q.real, -q.real, q.imag]}
            found = linefields.principal_directions(
                np.c_[z.real, z.imag], quads(9), forces, component_frame=frame)
            np.testing.assert_allclose(found.major_direction[:, 1], 0, atol=1e-6, err_msg=frame)

    def test_azimuths_with_either_winding(self):
        points, cells, _ = square(41)
        azimuths = 90 - np.degrees(np.angle(pair(plane(41)).ravel())) / 2
        for faces in cells, cells[:, ::-1]:
            self.assertPair(linefields.degenerate_points(
                points, faces, azimuths, field_type="azimuth_in_degrees",
                component_frame="local").points, 0.03)

    def test_names_and_factors(self):
        q = pair(plane(41))
        for field, text in [({"a; x": 100 * q.real, "b": -q.real, "c": q.imag},
                             'XX=0.01*"a; x"; YY=b; XY=c'),
                            ({"ex [%]": 100 * q.real, "EY [1]": -q.real, " exy [1]": q.imag}, "")]:
            found = linefields.degenerate_points(field, components=text, **IMAGE).points
            self.assertPair(found, 0.03)

    def test_a_bare_q_tensor_is_told_of(self):
        q = pair(plane(41))
        field = np.stack([q.real, q.imag], -1)
        with self.assertWarnsRegex(linefields.LineFieldWarning, "turn traceless on"):
            linefields.degenerate_points(field, **IMAGE)
        self.assertPair(linefields.degenerate_points(field, traceless=True, **IMAGE).points, 0.03)
