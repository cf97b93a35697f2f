"""Each way that solvers store a plane tensor is read as that tensor, or is told of."""

import re
import tempfile
from pathlib import Path

import numpy as np
from paraview import simple
from vtkmodules.vtkFiltersCore import vtkPointDataToCellData

import support
import tilted
from reading import (ANGLES, LINE_TENSORS, LINES, MATRICES, MOTION, TRACELESS, XX, XY, YY, ZERO,
                     Case, Filter, flat, in_axes)
from support import dlf
from tilted import FLAT, Q, QUADS, TRIANGLES, VTK_ORDER, local_matrices, pack


class Spelled(Case):
    def test_a_list_with_gaps(self):
        data = flat(a=np.c_[np.nan * XX, XY, YY, XX + 7, XX], S=tilted.STRESS)
        self.assert_reads(data, Components="_ XY YY _ XX")
        made = simple.PrincipalDirections(Input=support.producer(data), Components="_ XY YY _ XX")
        output = support.fetch(made)
        self.assertEqual(support.field_array(output, "FieldArray"), ["a"])
        self.assertEqual(support.field_array(output, "ComponentOrder"), ["_ XY YY _ XX"])

    def test_components_from_any_arrays(self):
        data = flat(**{"row 0": np.c_[XX, XY], "b": YY, "stress": tilted.STRESS})
        self.assert_reads(data, Components="XX=row 0[0]; YY=b; XY=row 0[1]")
        self.assert_reads(flat(a=LINES[:, 0], b=LINES[:, 1]), LINE_TENSORS, Components="X=a; Y=b")

    def test_what_is_left_out_is_zero_or_balances_the_trace(self):
        data = flat(a=np.c_[Q.real, Q.imag])
        self.assert_reads(data, TRACELESS * [[1, 1, 0], [1, 0, 0], [0, 0, 0]], Components="XX XY")
        self.assert_reads(data, TRACELESS, Components="XX XY", Traceless=True)
        self.assert_reads(data, TRACELESS, Traceless=True)
        self.assert_reads(flat(a=np.c_[XX, YY, XY]), MATRICES - np.diag([0, 0, 1]),
                          Components="XX YY XY", Traceless=True)

    def test_a_change_of_each_property_is_seen(self):
        made = support.run(Filter, flat(a=np.c_[Q.real, Q.imag]), Components="XX XY")
        for name, value in [("Traceless", True), ("Components", "XX YY"), ("SmoothingRadius", 0.2)]:
            before = support.point_array(made.GetOutput(), "MajorValue").copy()
            getattr(made, "Set" + name)(value)
            made.Update()
            after = support.point_array(made.GetOutput(), "MajorValue")
            self.assertFalse(np.allclose(before, after), name)

    def test_no_setting_is_ignored(self):
        data = flat(S=pack(MATRICES), nine=MATRICES.reshape(-1, 9), dir=LINES[:, :2], t=ANGLES)
        scalar = dict(Field="t", FieldType=Filter.SCALAR)
        for pattern, properties in [
                ("Traceless does not apply.*XX, YY and ZZ", dict(Traceless=True)),
                ("Traceless does not", dict(Field="t", FieldType=Filter.ANGLE, Traceless=True)),
                ("AngleScale does not apply", dict(AngleScale=2)),
                ("AngleScale is zero", dict(Field="t", FieldType=Filter.ANGLE, AngleScale=0)),
                ("SmoothingRadius does not apply", dict(scalar, SmoothingRadius=1)),
                ("SmoothingRadius cannot be 'nan'", dict(SmoothingRadius=np.nan)),
                ("Components does not", dict(FieldType=Filter.MATCHING, Components="X Y")),
                ("lists 3 components", dict(Field="S", Components="XX YY XY"))]:
            with self.subTest(pattern):
                self.assert_refused(data, pattern, **properties)
        for name, properties in [
                ("ComponentOrder", dict(Field="nine", ComponentOrder=Filter.ORDER_ABAQUS)),
                ("ComponentOrder", dict(Field="dir", ComponentOrder=Filter.ORDER_VOIGT)),
                ("ComponentOrder", dict(Components=VTK_ORDER, ComponentOrder=Filter.ORDER_VOIGT)),
                ("EngineeringShear", dict(Field="dir", EngineeringShear=True)),
                ("ReferenceDirection", dict(ReferenceDirection=[0, 1, 0])),
                ("LocalAxes", dict(LocalAxes="nine", ComponentFrame=Filter.FRAME_GLOBAL)),
                ("ComponentFrame", dict(scalar, ComponentFrame=Filter.FRAME_LOCAL))]:
            with self.subTest(properties):
                self.analyse(data, name + ".* has no effect", **properties)

    def test_the_text_in_an_error_can_be_used(self):
        for arrays in [dict(sigma_aa=XX, sigma_ab=XY, sigma_bb=YY, u=MOTION),
                       dict(stress=np.c_[pack(MATRICES), XX, XX])]:
            (error,) = tilted.Result(flat(**arrays)).errors
            text = re.search(r"Components to a text like '(.*?)'", error)[1]
            self.assert_reads(flat(**arrays), Components=text)

    def test_any_settings_give_a_result_or_a_cure(self):
        rng = np.random.default_rng(5)
        positions, triangles = support.grid(6)
        names = ["Q", "S", "sigma_0", "sigma_1", "nx", "ny", "S:0", "S:1", "exx", "ezz", "exz"]
        places = np.array("XX YY ZZ XY YX XZ YZ _ _".split())
        refused = 0
        for _ in range(400):
            data = support.polydata(positions + rng.integers(2) * rng.random((36, 3)), triangles)
            width = rng.choice([1, 1, 2, 3, 4, 5, 6, 9])
            where, size = [(data.GetPointData(), 36), (data.GetCellData(), 50)][rng.integers(2)]
            for name in rng.choice(names, 6):
                values = rng.normal(size=(size, width)) * (rng.random(width) < 0.8)
                support.add_array(where, str(name), values)
            unusual = dict(Components=" ".join(rng.permutation(places)[:width]), Traceless=True,
                           ComponentOrder=int(rng.integers(6)), ComponentFrame=int(rng.integers(7)),
                           FieldType=int(rng.choice([0, 1, 2, 3, 4, 7])), SmoothingRadius=0.5)
            properties = {name: value for name, value in unusual.items() if rng.random() < 0.3}
            with support.messages() as log:
                output = support.run(Filter, data, **properties).GetOutput()
                support.run(dlf.vtkSimplifyTensorField, data, RobustnessThreshold=0.5, **properties)
            self.assertNotIn("Internal error", "".join(log.errors), properties)
            refused += output.GetNumberOfPoints() == 0
            if output.GetNumberOfPoints() > 0:
                self.assertTrue(np.isfinite(support.point_array(output, "GlobalTensor")).all())
            else:
                self.assertTrue(log.errors or log.warnings, properties)
        self.assertTrue(40 < refused < 300, refused)


class Unaided(Case):
    def test_names_and_shapes(self):
        by_number = {f"S_{k}": column for k, column in enumerate(MATRICES.reshape(-1, 9).T)}
        for arrays in [
                dict(sigma=np.c_[XX, XY, XY, YY, np.zeros((len(XX), 5))]),
                dict(sigma_0=MATRICES[:, 0], sigma_1=MATRICES[:, 1]),
                dict(P1=MATRICES[:, 0, :2], P2=MATRICES[:, 1, :2]),
                {f"cauchy_stess_{k + 1}": MATRICES[:, k] for k in range(3)},
                by_number,
                dict(sigma_rr=XX, sigma_zz=YY, sigma_rz=XY, sigma_tt=ZERO),
                dict(Eee=XX, Enn=YY, Een=XY),
                dict(eps_x=XX, eps_y=YY, gamma_xy=2 * XY)]:
            with self.subTest(list(arrays)):
                self.assert_reads(flat(displacement=MOTION, **arrays))
        self.assert_reads(flat(u=MOTION, nx=LINES[:, 0], ny=LINES[:, 1]), LINE_TENSORS)

    def test_guesses_offer_the_text_that_confirms_them(self):
        for arrays, matrices, traceless in [
                (dict(Q=np.c_[Q.real, Q.imag, ZERO]), TRACELESS, True),
                (dict(Q=pack(MATRICES, "XX XY XZ YY YZ")), MATRICES - np.diag([0, 0, 1]), True),
                (dict(tau_xx=XX, tau_zz=YY, tau_xz=XY), MATRICES, False),
                ({f"sig{k + 1}": c for k, c in enumerate(pack(MATRICES).T)}, MATRICES, False)]:
            with self.subTest(list(arrays)):
                data = flat(velocity=MOTION, **arrays)
                self.assert_reads(data, matrices, "Components to")
                self.assert_reads(data, matrices, Components=self.offered(), Traceless=traceless)

    def test_q_tensors(self):
        self.assert_reads(flat(Q=np.c_[Q.real, Q.imag]), TRACELESS, "traceless tensor")
        self.assert_reads(flat(Q=np.c_[Q.real, Q.imag, -Q.real]), TRACELESS)
        self.assert_reads(flat(Qxx=XX, Qxy=XY, Qxz=ZERO, Qyy=YY, Qyz=ZERO),
                          MATRICES - np.diag([0, 0, 1]))

    def test_a_stress_vector(self):
        data = flat(DISPLACEMENT=MOTION, PK2_STRESS_VECTOR=np.c_[XX, YY, XY])
        self.assert_reads(data, warning="taken as a tensor")
        self.assert_reads(flat(STRAIN_VECTOR=np.c_[XX, YY, 2 * XY]), FieldType=Filter.TENSOR,
                          EngineeringShear=True)

    def test_numbered_layers_are_no_rows(self):
        layer = np.c_[XX, YY, XY]
        self.assert_reads(flat(stress_1=layer, stress_2=2 * layer), warning="read by itself",
                          FieldType=Filter.TENSOR)
        pair = np.c_[Q.real, Q.imag]
        self.assert_reads(flat(a1=pair, a2=2 * pair), TRACELESS, FieldType=Filter.TENSOR)

    def test_normals_are_told_of(self):
        self.read(flat(nx=0.01 * XX, ny=0.01 * XY, nz=ZERO + 1), "nearly normal")

    def test_paraviews_own_csv(self):
        with tempfile.TemporaryDirectory() as folder:
            path = str(Path(folder) / "plate.csv")
            simple.SaveData(path, support.producer(flat(U=MOTION, S=pack(MATRICES))), Precision=12)
            points = simple.TableToPoints(Input=simple.OpenDataFile(path), XColumn="Points:0",
                                          YColumn="Points:1", ZColumn="Points:2")
            surface = simple.Delaunay2D(Input=points)
            output = support.fetch(simple.PrincipalDirections(Input=surface))
        np.testing.assert_allclose(
            support.point_array(output, "GlobalTensor"), pack(MATRICES), atol=1e-9)

    def test_zeros_lose_in_every_interface(self):
        data = flat(stress=np.zeros((len(XX), 6)), S=np.full((len(XX), 9), np.nan),
                    thickness=np.c_[XX, XX, XX, XX], upper_strain=pack(MATRICES))
        self.assert_reads(data)
        made = simple.PrincipalDirections(Input=support.producer(data))
        self.assertEqual(made.Field[1], "upper_strain")


class Orders(Case):
    def assert_noticed(self, data, order, matrices):
        self.read(data, f"as {order}")
        self.assert_reads(data, matrices, Components=self.offered())

    def test_plane_stress_as_a_triangle(self):
        for order in ["XX XY XZ YY YZ ZZ", "XX XY YY XZ YZ ZZ"]:
            self.assert_noticed(flat(sigma=pack(MATRICES, order)), order, MATRICES)

    def test_a_solver_result_on_points_and_on_cells(self):
        plate = support.read(support.ROOT / "Examples/data/ccx_kirsch.vtu")
        stress = support.point_array(plate, "S")[:, :6].copy()
        for columns, warning in [([0, 1, 2, 3, 4, 5], None),
                                 ([0, 3, 5, 1, 4, 2], "in equilibrium.*'Upper Triangle'")]:
            plate.GetPointData().Initialize()
            support.add_array(plate.GetPointData(), "sigma", stress[:, columns])
            self.read(plate, warning)
            self.read(support.run(vtkPointDataToCellData, plate).GetOutput(), warning)

    def test_a_diffusion_tensor(self):
        root = np.sin(FLAT @ np.random.default_rng(1).normal(size=(3, 9))).reshape(-1, 3, 3)
        matrices = root @ root.transpose(0, 2, 1) + 0.5 * np.eye(3)
        self.assert_reads(flat(dti=pack(matrices)), matrices)
        for order in ["XX XY XZ YY YZ ZZ", "XX XY YY XZ YZ ZZ"]:
            self.assert_noticed(flat(dti=pack(matrices, order)), order, matrices)

    def test_a_matrix_with_two_shears_swapped(self):
        order = "XX XY YZ YX YY XZ ZY ZX ZZ"
        matrices = tilted.global_matrices()
        self.assert_noticed(tilted.plane(S=pack(matrices, order)), order, matrices)

    def test_a_noisy_shell(self):
        turn = 1.5 * FLAT[:, 1]
        normals = np.c_[ZERO, np.cos(turn), np.sin(turn)]
        along = np.c_[ZERO + 1, ZERO, ZERO]
        noise = normals[:, :, None] * np.random.default_rng(0).normal(0, 0.02, (len(XX), 1, 3))
        matrices = in_axes(MATRICES, along, np.cross(normals, along))
        matrices += noise + noise.transpose(0, 2, 1)
        for order, warning in [(VTK_ORDER, None), ("XX YY ZZ XY XZ YZ", "'Abaqus'")]:
            positions = normals + FLAT[:, :1] * along
            self.read(support.polydata(positions, TRIANGLES, S=pack(matrices, order)), warning)


class Frames(Case):
    def test_each_elements_own_axes(self):
        turns = np.random.default_rng(0).integers(0, 4, len(QUADS))
        quads = np.array([np.roll(quad, -k) for quad, k in zip(QUADS, turns)])
        quads[::3] = quads[::3, ::-1]
        corners = tilted.POSITIONS[quads]
        first = (corners[:, 1] - corners[:, 0]) / tilted.CELL
        second = (corners[:, 3] - corners[:, 0]) / tilted.CELL
        axes = np.stack([first, second, np.cross(first, second)], axis=2)
        wanted = tilted.global_matrices(tilted.deviator(FLAT[quads].mean(axis=1)))
        local = axes.transpose(0, 2, 1) @ wanted @ axes

        data = support.polydata(tilted.POSITIONS, quads)
        support.add_array(data.GetCellData(), "global", pack(wanted))
        support.add_array(data.GetCellData(), "2DELEM_Stress", local.reshape(-1, 9))
        expected = support.point_array(self.read(data, Field="global"), "GlobalTensor")
        output = self.read(data, ComponentFrame=Filter.FRAME_ELEMENT)
        np.testing.assert_allclose(support.point_array(output, "GlobalTensor"), expected, atol=1e-9)
        self.assertEqual(support.field_array(output, "ComponentFrame"), ["Element"])
        self.assertRegex(tilted.Result(data).warnings[0], "OpenRadioss.*'Radioss'")

        apart = support.polydata(corners.reshape(-1, 3), np.arange(quads.size).reshape(-1, 4),
                                 S=np.repeat(pack(local), 4, axis=0))
        self.assert_true_points(self.analyse(apart, ComponentFrame=Filter.FRAME_ELEMENT))
        self.assert_refused(flat(S=pack(MATRICES)), "points that cells share",
                            ComponentFrame=Filter.FRAME_ELEMENT)

    def test_east_and_north(self):
        lon, lat = 2.5 * FLAT[:, 0], 1.3 * FLAT[:, 1]
        up = np.c_[np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)]
        east = np.c_[-np.sin(lon), np.cos(lon), ZERO]
        wanted = in_axes(MATRICES, east, np.cross(up, east))
        globe = dict(ComponentFrame=Filter.FRAME_EAST_NORTH)
        for faces in [TRIANGLES, TRIANGLES[:, ::-1]]:
            self.assert_reads(support.polydata(6e6 * up, faces, S=pack(MATRICES)), wanted, **globe)
            # In-plane components follow the normals of the mesh, which lean at its boundary.
            data = support.polydata(up, faces, exx=XX, eyy=YY, exy=XY)
            self.assert_reads(data, wanted, atol=0.1 * abs(Q).max(), **globe)
            data = support.polydata(up, faces, e_ee=XX, e_nn=YY, e_en=XY)
            self.assert_reads(data, wanted, atol=0.1 * abs(Q).max())
        self.assert_refused(flat(exx=XX, eyy=YY, exy=XY), "for a globe", **globe)

    def test_a_relief_mirrors_nothing(self):
        for faces in [TRIANGLES, TRIANGLES[:, ::-1]]:
            for height, warning in [(0.001, None), (0.2, "local axes")]:
                positions = FLAT + np.c_[ZERO, ZERO, height * FLAT[:, 0] ** 2]
                data = support.polydata(positions, faces, exx=XX, eyy=YY, exy=XY)
                result = self.analyse(data, warning)
                result.points = result.points * [1, 1, 0] @ tilted.AXES.T
                self.assert_true_points(result)


class Angles(Case):
    def test_scale(self):
        degrees = dict(FieldType=Filter.ANGLE_IN_DEGREES)
        self.assert_reads(flat(t=-ANGLES), LINE_TENSORS, FieldType=Filter.ANGLE, AngleScale=-1)
        hundredths = flat(t=np.round(np.degrees(ANGLES) % 180 * 100).astype("u2"))
        self.assert_reads(hundredths, LINE_TENSORS, atol=1e-3, AngleScale=0.01, **degrees)
        self.read(hundredths, "turns.*AngleScale", **degrees)
        self.read(flat(t=np.degrees(ANGLES)), "turns.*'Angle in Degrees'", FieldType=Filter.ANGLE)
        self.read(flat(t=ANGLES), "as radians would", **degrees)


class WrittenBack(Case):
    def simplified(self, data, **properties):
        with support.messages() as log:
            made = support.run(dlf.vtkSimplifyTensorField, data, **properties)
        self.errors = log.errors
        return made.GetOutputDataObject(0)

    def test_each_layout_holds_the_simplified_field(self):
        q = Q + np.random.default_rng(4).normal(0, 0.03, (len(Q), 2)) @ [1, 1j]
        m = local_matrices(q)
        spare = np.arange(len(q), dtype=float)
        for arrays, properties in [
                (dict(a=np.c_[q.imag, spare, q.real]), dict(Components="XY _ XX", Traceless=True)),
                (dict(a=np.c_[q.real, spare], b=q.imag),
                 dict(Components="XX=a[0]; XY=b", Traceless=True)),
                (dict(Q=pack(m, "XX XY XZ YY YZ")), {}),
                (dict(S=np.c_[pack(m, "XX XY YX YY"), np.zeros((len(q), 5))]), {}),
                (dict(sigma_0=m[:, 0], sigma_1=m[:, 1]), {}),
                (dict(ex=m[:, 0, 0], ey=m[:, 1, 1], gxy=2 * q.imag), {}),
                (dict(s_xx=m[:, 0, 0], s_zz=m[:, 1, 1], s_xz=q.imag), {})]:
            with self.subTest(list(arrays), **properties):
                data = flat(**arrays)
                self.assertGreater(len(tilted.Result(data, **properties).points), 10)
                threshold = dict(RobustnessThreshold=0.04, ThresholdIsAbsolute=True)
                output = self.simplified(data, **threshold, **properties)
                self.assertEqual(self.errors, [])
                wanted = self.simplified(flat(S=pack(m)), **threshold)
                wanted = support.point_array(self.read(wanted), "Anisotropy")
                with support.messages():
                    found = support.run(Filter, output, **properties).GetOutput()
                np.testing.assert_allclose(support.point_array(found, "Anisotropy"), wanted, 1e-6)
                self.assertEqual(len(tilted.Result(output, **properties).points),
                                 len(tilted.Result(flat(S=pack(m)), **threshold).points))
                if "a" in arrays:
                    np.testing.assert_array_equal(support.point_array(output, "a")[:, 1], spare)

    def test_scaled_angles(self):
        angles = ANGLES + np.random.default_rng(4).normal(0, 0.5, len(Q))
        given = dict(FieldType=Filter.ANGLE, RobustnessThreshold=0.9)
        plain = support.point_array(self.simplified(flat(t=angles), **given), "t")
        scaled = self.simplified(flat(t=-4 * angles), AngleScale=-0.25, **given)
        self.assertFalse(np.allclose(plain, angles))
        np.testing.assert_allclose(support.point_array(scaled, "t"), -4 * plain, atol=1e-9)

    def test_a_layout_that_cannot_hold_the_lines_is_refused(self):
        for text in ["XX=a; XY=b", "XX=a; YY=b; XY=b"]:
            output = self.simplified(flat(a=XX, b=XY), Components=text, RobustnessThreshold=0.1)
            self.assertRegex(self.errors[0], "cannot be written back.*GlobalTensor")
            self.assertEqual(output.GetNumberOfPoints(), 0)
