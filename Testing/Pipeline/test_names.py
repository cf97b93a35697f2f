"""Names as people and converters write them, and the outputs of our own filters."""

import numpy as np
from paraview import simple

import support
import tilted
from reading import LINE_TENSORS, LINES, MATRICES, MOTION, XX, XY, YY, Case, flat, named
from support import dlf
from tilted import Q, local_matrices, pack


def scalars(names, values=(XX, YY, XY), **others):
    return flat(**others, **dict(zip(names, values)))


class Gathered(Case):
    def test_spellings(self):
        for names in [("eps_x", " eps_y ", "   eps_xy"), ("Stress XX", "stress_yy", "STRESSXY"),
                      ("Sxx [MPa]", "Syy[MPA]", "Sxy (N/mm2)"), ("exx [-]", "eyy", "exy [1]"),
                      ("S;xx", "S;yy", "S;xy"), ('"sxx"', '"syy"', '"sxy"'),
                      ("sxx\t", "syy", "sxy\r"), ("σ_xx", "σ_yy", "σ_xy"),
                      ("icase=7; Stress XX_1", "icase=8; Stress YY_1", "icase=10; StressXY_1")]:
            with self.subTest(names):
                data = scalars(names, **{"velocity [m/s]": MOTION})
                for name in ["", *names]:
                    self.assert_reads(data, Field=name)
        self.assert_reads(scalars(["nx", " ny"], LINES.T), LINE_TENSORS)
        for form in ["S:{} [N/mm2]", "S[{}]"]:
            data = scalars([form.format(k) for k in range(6)], pack(MATRICES).T)
            self.assert_reads(data, Field=form.format(1))

    def test_units_are_converted(self):
        for names, factors in [(("e_x [1]", "e_y [%]", "e_xy [µm/m]"), (1, 100, 1e6)),
                               (("eps_x %", "eps_y %", "gamma_xy (rad)"), (1, 1, 0.02)),
                               (("sxx_MPa", "syy_kPa", "sxy_psi"), (1, 1e3, 145.0377377302)),
                               (("exx [%] - Hencky", "eyy [] - Hencky", "exy [1] - Hencky"),
                                (1, 0.01, 0.01)),
                               (("Nx [kN/m]", "Ny [N/mm]", "Nxy [N/m]"), (1, 1, 1e3))]:
            with self.subTest(names):
                values = np.c_[XX, YY, XY] * factors
                self.assert_reads(scalars(names, values.T))
                self.assert_reads(named(flat(a=values), "a", names))

    def test_other_tensors_stay_apart(self):
        for other in [("SXX", "SYY", "SXY"), ("Sxx [psi]", "Syy [psi]", "Sxy [psi]"),
                      ("Sxx (top)", "Syy (top)", "Sxy (top)")]:
            data = scalars([*other, "Sxx", "Syy", "Sxy"], (YY, XX, -XY, XX, YY, XY))
            self.assert_reads(data, Field="Sxy")
        layers = [f"icase={k}; S{place}" for k, place in enumerate(2 * ["xx", "yy", "xy"])]
        self.assert_refused(scalars(layers, 2 * [XX, YY, XY]), "in the form", Field=layers[3])


class Texts(Case):
    def test_any_name_can_be_given(self):
        for name in ["a; b", "a; YY=b", "2*b", '"b"', "it's", 'a"; b', "b[0]", " b", "x=1"]:
            data = scalars([name, "b", "c"], (50 * XX, YY, XY))
            for quoted in [f'"{name}"', f"'{name}'"]:
                if quoted != '"b"':
                    self.assert_reads(data, Components=f"XX=0.02*{quoted}; YY=b; XY=c")
        data = scalars(["n=1; a", "n=2; b", "n=3; c"])
        self.assert_reads(data, Components="XX=n=1; a; YY=n=2; b; XY=N=3; C")

    def test_a_name_wins_over_a_factor_or_quotes(self):
        data = scalars(["2*a", '"a"', "A", "a"], (XX, YY, XY, 7 * XX))
        self.assert_reads(data, Components='XX=2*a; YY="a"; XY=A')

    def test_factors(self):
        data = flat(**{"row; 0": np.c_[-XX, 4 * XY], "b": 1e3 * YY, "c": XY})
        self.assert_reads(data,
                          Components='XX=-1*"row; 0"[0]; YY=1e-3 * b; XY=.25*"row; 0"[1]; YX=c')
        self.assert_reads(flat(a=2 * LINES[:, 0], b=LINES[:, 1]), LINE_TENSORS,
                          Components="X=0.5*a; Y=b")
        self.assert_reads(flat(a=2 * Q.real, b=Q.imag), MATRICES - np.diag([0.5, 0.5, 0]),
                          Components="XX=0.5*a; XY=b", Traceless=True)
        for text in ["XX=c*2", "XX=nan*c", "XX=1e999*c", "XX=0,5*c", 'XX="c', "XX=2*"]:
            self.assert_refused(data, "no numeric array", Components=text)

    def test_written_back_in_each_unit(self):
        noisy = local_matrices(Q + np.random.default_rng(4).normal(0, 0.03, (len(Q), 2)) @ [1, 1j])
        tensor = pack(noisy, "XX YY XY")
        lines = np.linalg.eigh(noisy[:, :2, :2])[1][:, :, 1]

        def simplified(names, values, text):
            output = support.run(dlf.vtkSimplifyTensorField, scalars(names, values.T),
                                 Components=text, RobustnessThreshold=0.9).GetOutputDataObject(0)
            return np.stack([support.point_array(output, name) for name in names], axis=1)

        for values, plain, names, text, factors in [
                (tensor, "XX=a; YY=b; XY=c", ["a; 1", "b", "c"], 'XX=0.25*"a; 1"; YY=b; XY=-2*c',
                 [4, 1, -0.5]),
                (tensor, "XX=a; YY=b; XY=c", ["ex [%]", "ey [%]", "exy [1]"], "", [1, 1, 0.01]),
                (lines, "X=a; Y=b", "ab", "X=0.25*a; Y=b", [4, 1])]:
            wanted = simplified("abc"[:len(names)], values, plain)
            self.assertFalse(np.allclose(wanted, values))
            np.testing.assert_allclose(simplified(names, values * factors, text), wanted * factors,
                                       atol=1e-6)


class OwnOutputs(Case):
    def assert_quiet(self, source, *fields, port=0):
        with support.messages():
            data = support.fetch(source, port)
        for field in fields:
            with self.subTest(field):
                self.read(data, Field=field)

    def test_none_is_doubted(self):
        for example in ["Reference", "Kirsch Plate", "Ellipsoid", "Torus", "Waves"]:
            for noise in [0, 0.5]:
                source = simple.TensorFieldExample(Example=example, Resolution=16, Noise=noise,
                                                   Jitter=int(noise > 0))
                self.assert_quiet(source, "")
                self.assert_quiet(simple.PrincipalDirections(Input=source),
                                  "", "MajorDirection", "MinorDirection")
                self.assert_quiet(simple.SimplifyTensorField(Input=source), "")
                self.assert_quiet(simple.LineFieldTopology(Input=source), "", port=2)
                if example in ["Ellipsoid", "Torus"]:
                    self.assert_quiet(simple.CurvatureTensor(Input=source), "",
                                      "MaximumCurvatureDirection", "MinimumCurvatureDirection")

    def test_a_global_tensor_is_not_doubted_for_its_values(self):
        made = simple.PrincipalDirections(Input=support.producer(tilted.plane(S=pack(MATRICES))),
                                          ComponentFrame="Global")
        self.assert_quiet(made, "")
