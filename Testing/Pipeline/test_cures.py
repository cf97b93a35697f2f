"""Each cure that a message of Core/Reading names is applied, and leaves no message."""

import re
from typing import NamedTuple

import numpy as np
from vtkmodules.vtkCommonDataModel import VTK_QUADRATIC_TRIANGLE
from vtkmodules.vtkFiltersCore import vtkAppendFilter, vtkCellDataToPointData
from vtkmodules.vtkFiltersGeneral import vtkTessellatorFilter
from vtkmodules.vtkFiltersSources import vtkCellTypeSource

import support
import tilted
from reading import (ANGLES, LINE_TENSORS, LINES, MATRICES, TRACELESS, XX, XY, YY, ZERO,
                     Case, Filter, flat, grid_of, named, on_cells)
from support import dlf
from tilted import FLAT, Q, QUADS, TRIANGLES, local_matrices, pack

#: The values of the enumerations, as messages spell them.
CHOICES = dict(
    FieldType="Auto,Tensor,Direction,Angle,Angle in Degrees,Scalar,Matching,Azimuth in Degrees,"
    "Texture",
    ComponentOrder="Auto,VTK,Voigt,Upper Triangle,Abaqus,Lower Triangle",
    ComponentFrame="Auto,Global,Local,Element,East North,Nastran,Radioss")
#: As the value of Components: the first, or the second, text that the message offers.
OFFERED, SECOND = 0, 1

SIX, THREE, PAIR = pack(MATRICES), np.c_[XX, YY, XY], np.c_[Q.real, Q.imag]
FIVE, WITH_ZZ = pack(MATRICES, "XX XY XZ YY YZ"), MATRICES - np.diag([0, 0, 1])
DEGREES, EAST = np.degrees(ANGLES), np.c_[ZERO + 1, ZERO, ZERO]
AXES_DOWN = np.c_[EAST, ZERO, ZERO - 1, ZERO]
TILTED = tilted.global_matrices()
RELIEF = FLAT + np.outer(FLAT[:, 0] ** 2, [0, 0, 0.2])
DOWN = TRIANGLES[:, ::-1]
ABC = dict(a=XX, b=YY, c=XY)
GATHERED = dict(Components="XX=a; YY=b; XY=c")
CELL_FRAMES = ["Element", "Nastran", "Radioss"]


class Cure(NamedTuple):
    """Settings, or another input, and the tensors that result if the cure is the true one."""
    settings: dict
    tensors: object = None
    data: object = None


def cure(tensors=None, data=None, **settings):
    return Cure(settings, tensors, data)


def after(filter_class, data, **properties):
    with support.messages():
        return support.run(filter_class, data, **properties).GetOutputDataObject(0)


def cells_of(kind, **arrays):
    """A block of cells of one of VTK's types. Each array is a function of the positions."""
    source = vtkCellTypeSource()
    source.SetCellType(kind)
    source.SetCellOrder(2)
    source.SetBlocksDimensions(3, 3, 3)
    source.Update()
    data = source.GetOutput()
    data.GetPointData().Initialize()
    for name, formula in arrays.items():
        support.add_array(data.GetPointData(), name, formula(support.points(data)))
    return data


def with_cell_arrays(data, **arrays):
    for name, row in arrays.items():
        support.add_array(data.GetCellData(), name, np.tile(row, (data.GetNumberOfCells(), 1)))
    return data


def quadratic(blank):
    """Quadratic triangles with points of their own, whose midside values are zero where `blank`."""
    corners = FLAT[TRIANGLES[:8]]
    nodes = np.concatenate([corners, (corners + np.roll(corners, -1, axis=1)) / 2], axis=1)
    data = grid_of(nodes.reshape(-1, 3), np.arange(48).reshape(8, 6), VTK_QUADRATIC_TRIANGLE)
    values = np.tile([2., 1, 0, 1, 0, 0], (8, 6, 1))
    values[blank, 3:] = 0
    support.add_array(data.GetPointData(), "S", values.reshape(-1, 6))
    return data


def of_arrays():
    """The pattern of a message, the input and the settings that cause it, and its cures."""
    bare = support.polydata(RELIEF, TRIANGLES)
    curved = cure(data=after(dlf.vtkCurvatureTensor, bare), Field="")
    yield "No array holds", bare, {}, [curved]
    yield "No array holds", flat(**ABC, t=ANGLES, d=DEGREES, z=90 - DEGREES), {}, [
        cure(MATRICES, **GATHERED), cure(LINE_TENSORS, Field="t", FieldType="Angle"),
        cure(LINE_TENSORS, Field="d", FieldType="Angle in Degrees"),
        cure(LINE_TENSORS, Field="z", FieldType="Azimuth in Degrees")]
    yield "No array suits", flat(**ABC), dict(FieldType="Tensor"), [cure(MATRICES, **GATHERED)]
    yield "no numeric array 'T'", flat(S=SIX), dict(Field="T"), [cure(MATRICES, Field="S")]
    yield "principal values", flat(S=SIX, S_Principal=THREE), dict(Field="S_Principal"), [
        cure(MATRICES, Field="S"), cure(MATRICES, FieldType="Tensor"), curved]
    yield "nearly normal", flat(nx=0.01 * XX, ny=0.01 * XY, nz=ZERO + 1, S=SIX), dict(Field="nx"), [
        cure(MATRICES, Field="S"), curved]
    yield "like a motion", flat(velocity=LINES[:, :2], theta=ANGLES), {}, [
        cure(LINE_TENSORS, Field="theta", FieldType="Angle"),
        cure(LINE_TENSORS, FieldType="Direction")]
    yield "like a motion", flat(velocity=LINES[:, :2], AZI=90 - DEGREES), {}, [
        cure(LINE_TENSORS, Field="AZI", FieldType="Azimuth in Degrees")]
    yield "single scalar", flat(**ABC), dict(Field="a"), [cure(MATRICES, **GATHERED)]
    for arrays in [{"s_eqv": ZERO + 1, " S_ab ": XY, "s_bb": YY, "s_aa": XX},
                   {"s; aa [MPa]": XX, "s; ba [kPa]": 1e3 * XY, "s; bb [MPa]": YY}]:
        yield "single scalar", flat(**arrays), {}, [cure(MATRICES, Components=OFFERED)]
    yield "single scalar", flat(**{
        f"s_{a}{b}": TILTED[:, "pqw".index(a), "pqw".index(b)] for a, b in
        ["pp", "qq", "ww", "pq", "qw", "wp"]}), {}, [cure(TILTED, Components=OFFERED)]
    yield "only XX YY can", flat(s_xx=XX, s_yy=YY, shear=XY), {}, [
        cure(MATRICES, Components="XX=s_xx; YY=s_yy; XY=shear"),
        cure(MATRICES, flat(s_xx=XX, s_yy=YY, s_xy=XY))]
    yield "only XX XY can", flat(s_xx=Q.real, s_xy=Q.imag), {}, [cure(TRACELESS, Traceless=True)]
    yield "only XX XY can", named(flat(S=THREE), "S", ["xx", "p", "xy"]), {}, [
        cure(MATRICES, ComponentOrder="VTK")]
    yield "a tensor has more", flat(**ABC), dict(Field="a", FieldType="Tensor"), [
        cure(MATRICES, **GATHERED)]
    yield "a direction has 2 or 3", flat(a=np.c_[LINES, ZERO]), dict(
        Field="a", FieldType="Direction"), [cure(LINE_TENSORS, Components="X=a[0]; Y=a[1]")]
    yield "needs one", flat(a=np.c_[ANGLES, ZERO]), dict(Field="a", FieldType="Angle"), [
        cure(LINE_TENSORS, flat(a=ANGLES))]
    yield "read by itself", flat(stress_1=MATRICES[:, 0, :2], stress_2=np.c_[-XY, YY]), dict(
        FieldType="Tensor"), [cure(MATRICES * np.eye(3), Components=OFFERED)]


def of_widths():
    as_pair = cure(TRACELESS, Components="XX XY", Traceless=True)
    yield "traceless tensor, not", flat(Q=PAIR), {}, [as_pair, cure(Components="X Y")]
    yield "not as a Q-tensor", flat(q=PAIR), {}, [as_pair, cure(Components="X Y")]
    yield "varies and vanishes", flat(a=PAIR), {}, [
        cure(TRACELESS, Traceless=True), cure(FieldType="Direction")]
    padded = cure(TRACELESS, Components="XX XY _", Traceless=True)
    yield "third component", flat(Q=np.c_[PAIR, ZERO]), {}, [padded, cure(Components="X Y Z")]
    yield "has no shear", flat(a=np.c_[PAIR, ZERO]), dict(FieldType="Tensor"), [
        padded, cure(Components="XX YY XY")]
    yield "3 components", flat(a=THREE), {}, [
        cure(MATRICES, FieldType="Tensor"), cure(FieldType="Direction"),
        cure(Components="XX XY YY")]
    yield "4 components", flat(gradient=np.c_[XX, 1.01 * XY, 0.99 * XY, YY]), {}, [
        cure(MATRICES, ComponentOrder="Upper Triangle"), cure(MATRICES, Components="XX XY YX YY"),
        cure(ComponentOrder="VTK"), cure(Components="XX YY ZZ XY")]
    for pattern, name in [("traceless tensor. To confirm", "Q"), ("only a traceless", "stress")]:
        yield pattern, flat(**{name: FIVE}), {}, [cure(WITH_ZZ, Components=OFFERED, Traceless=True)]
    for width in [8, 70]:
        yield "do not tell", flat(S=np.c_[SIX, np.ones((len(XX), width - 6))]), {}, [
            cure(MATRICES, Components=OFFERED), cure(MATRICES, ComponentOrder="VTK")]
    yield "a shell has 3", flat(SF=np.c_[THREE, PAIR]), {}, [cure(MATRICES, Components=OFFERED)]
    yield "as one tensor", flat(SF=SIX), {}, [cure(MATRICES, ComponentOrder="VTK")]
    yield "as one tensor", flat(SF=np.c_[THREE, 0 * THREE]), {}, [
        cure(MATRICES, Components=OFFERED)]
    confirmed = [cure(MATRICES, Components=OFFERED), cure(MATRICES, ComponentOrder="VTK")]
    yield "no Cartesian axes", named(flat(S=SIX), "S", "abcdef"), {}, confirmed
    yield "The scalars", flat(**{f"sig{k + 1}": c for k, c in enumerate(SIX.T)}), {}, confirmed
    yield "as Exodus has", flat(S=pack(TILTED, "XX YY ZZ XY YZ ZX YX ZY XZ")), {}, [
        cure(TILTED, Components=OFFERED)]
    yield "far from symmetric", flat(S=np.c_[XX, XY, YY, XY]), dict(Components="XX XY YX YY"), [
        cure(MATRICES, Components="XX XY YY YX")]


def of_orders():
    voigt = pack(TILTED, "XX YY ZZ YZ XZ XY")
    yield "more tangent", tilted.plane(S=voigt), {}, [
        cure(TILTED, ComponentOrder="Voigt"), cure(TILTED, Components=OFFERED),
        cure(Components=SECOND)]
    yield "more tangent", tilted.plane(S=np.c_[voigt, XX]), dict(ComponentOrder="VTK"), [
        cure(TILTED, Components=OFFERED, ComponentOrder="Auto")]
    yield "more tangent", named(tilted.plane(S=np.c_[XX, voigt]), "S",
                                ["Mises", *tilted.VTK_ORDER.split()]), {}, [
        cure(TILTED, Components=OFFERED)]
    yield "contradicts", named(flat(S=SIX), "S", "XX YY ZZ XY YZ XZ".split()), dict(
        ComponentOrder="Abaqus"), [cure(MATRICES, ComponentOrder="Auto")]
    solid = np.sin(FLAT @ np.random.default_rng(1).normal(size=(3, 9)) + 1).reshape(-1, 3, 3)
    solid += solid.transpose(0, 2, 1)
    yield "come from OpenRadioss", flat(**{
        "3DELEM_Stress": pack(solid, "XX XY YZ YX YY XZ ZY ZX ZZ")}), {}, [
        cure(solid, Components=OFFERED), cure(Components=SECOND)]
    yield "engineering shear", flat(LE=SIX * [1, 1, 1, 2, 2, 2]), {}, [
        cure(MATRICES, EngineeringShear=True)]


def of_texts():
    data = with_cell_arrays(flat(**ABC, S=THREE), d=1.)
    for pattern, text in [("no component", "XX=a; YY=b; XW=c"), ("mixes the", "XX=a; Y=b"),
                          ("twice", "XX=a; XX=b"), ("gives no array", "XX=a; YY"),
                          ("no numeric array", "XX=e"), ("factor of zero", "XX=0*a"),
                          ("does not name one", "XX=S")]:
        yield pattern, data, dict(Components=text), [
            cure(MATRICES, Components="XX=S[0]; YY=1*b; XY=c")]
    yield "point and cell", data, dict(Components="XX=a; YY=b; XY=c; ZZ=d"), [
        cure(MATRICES + np.diag([0, 0, 1]), after(vtkCellDataToPointData, data))]
    for data, tensors, traceless in [
            (flat(S=SIX), MATRICES, {}), (flat(S=LINES[:, :2]), LINE_TENSORS, {}),
            (flat(S=FIVE), WITH_ZZ, dict(Traceless=True)),
            (named(flat(S=np.c_[2 * XY, YY, XX]), "S", ["gxy", "ey", "ex"]), MATRICES, {})]:
        yield "lists 4", data, dict(Field="S", Components="XX YY ZZ XY"), [
            cure(tensors, Components=OFFERED, **traceless)]
    yield "but FieldType is", flat(S=THREE), dict(Components="X Y Z", FieldType="Tensor"), [
        cure(FieldType="Auto"), cure(MATRICES, Components="")]
    units = {"ex [1]": XX, "ey [%]": 100 * YY, "exy [1]": XY}
    yield "different units", flat(**units), dict(Components="XX=ex [1]; YY=ey [%]; XY=exy [1]"), [
        cure(MATRICES, Components=OFFERED), cure(Components="XX=1*ex [1]; YY=ey [%]; XY=exy [1]")]
    yield "unit of 'exy'", flat(**{"ex [%]": XX, "ey [%]": YY, "exy": XY}), {}, [
        cure(MATRICES, Components=OFFERED)]
    yield "polar component", flat(s_rr=XX, s_tt=YY, s_rt=XY, radial=EAST), dict(
        Components="XX=s_rr; YY=s_tt; XY=s_rt"), [
        cure(MATRICES, LocalAxes="radial"), cure(MATRICES, ComponentFrame="Global")]


def of_angles():
    in_degrees, azimuth = dict(FieldType="Angle in Degrees"), dict(FieldType="Azimuth in Degrees")
    yield "turns", flat(t=DEGREES), dict(FieldType="Angle"), [cure(LINE_TENSORS, **in_degrees)]
    yield "turns", flat(t=100 * DEGREES), in_degrees, [cure(LINE_TENSORS, AngleScale=0.01)]
    yield "as radians", flat(t=ANGLES), in_degrees, [cure(LINE_TENSORS, FieldType="Angle")]
    radians = flat(AZI=np.pi / 2 - ANGLES)
    yield "as radians.* 57.29578", radians, azimuth, [cure(LINE_TENSORS, AngleScale=57.29578)]
    yield "an azimuth.* 57.29578", radians, dict(FieldType="Angle"), [
        cure(LINE_TENSORS, AngleScale=57.29578, **azimuth), cure(ComponentFrame="Global")]
    yield "an azimuth", flat(AZI=90 - DEGREES), dict(FieldType="Angle"), [
        cure(LINE_TENSORS, **azimuth)]
    yield "an azimuth", flat(AZI=DEGREES), dict(in_degrees, ComponentFrame="Local"), [
        cure(LINE_TENSORS, flat(t=DEGREES))]


def of_frames():
    components = dict(exx=XX, eyy=YY, exy=XY)
    confirmed, local = cure(ComponentFrame="Global"), cure(ComponentFrame="Local")
    yield "section with Z", flat(eps_x=XX, eps_z=YY, gamma_xz=2 * XY), {}, [
        cure(MATRICES, Components=OFFERED), confirmed]
    yield "in local axes", tilted.plane(**components, first=EAST), {}, [
        cure(TILTED, ComponentFrame="Local"), confirmed,
        cure(TILTED, ComponentFrame="Local", LocalAxes="first"),
        cure(ComponentFrame="Local", ReferenceDirection=[0, 1, 0])]
    yield "upward as on a map", support.polydata(RELIEF, DOWN, **components), {}, [local]
    yield "toward -Y", support.polydata(tilted.POSITIONS, DOWN, **components), {}, [
        cure(tilted.global_matrices(Q.conj()), ComponentFrame="Local")]
    lifted = tilted.POSITIONS + 3 * tilted.NORMAL
    for pattern, row in [("in local axes", [2., 1, 0, 1]), ("next to no XZ", [2., 1, 0, 1, 0, 0])]:
        yield pattern, with_cell_arrays(on_cells(lifted, QUADS), S=row), {}, [
            cure(ComponentFrame=frame) for frame in ["Global", "Local", "East North", *CELL_FRAMES]]
    scalars = {"e" + place: pack(TILTED, place)[:, 0] for place in tilted.VTK_ORDER.split()}
    yield "which it lacks", tilted.plane(**components, exz=ZERO), {}, [
        cure(MATRICES, ComponentFrame="Global"), cure(TILTED, tilted.plane(**scalars))]
    solid = with_cell_arrays(cells_of(12), d=[2., 1], S=[3., 1, 2, 0.3, 0.2, 0.1])
    yield "outside of a solid", solid, dict(Field="d", CreaseAngle=179), [
        confirmed, local]
    yield "2D cells only", solid, dict(ComponentFrame="Nastran", CreaseAngle=179), [confirmed]
    for name, frames in [("2DELEM_Stress", ["Radioss"]),
                         ("NormalResultant", ["Element", "Radioss"])]:
        row = {name: [2., 1, 1]}
        yield "each element's own", with_cell_arrays(on_cells(FLAT, QUADS), **row), {}, [
            cure(ComponentFrame=frame) for frame in ["Global", *frames]]
    cells = with_cell_arrays(on_cells(FLAT, QUADS), NormalResultant=[2., 1, 1])
    yield "its values on cells", flat(NormalResultant=THREE), {}, [
        cure(data=cells, ComponentFrame="Element")]
    yield "that cells share", with_cell_arrays(flat(S=SIX), T=SIX[0]), dict(
        ComponentFrame="Radioss"), [cure(Field="T"), cure(MATRICES, ComponentFrame="Local")]
    yield "for a globe", flat(**components), dict(ComponentFrame="East North"), [
        cure(MATRICES, ComponentFrame="Global")]
    yield "Cells face down", support.polydata(FLAT, DOWN, stress=SIX, axes=AXES_DOWN), dict(
        ComponentFrame="Local"), [
        cure(local_matrices(Q.conj()), LocalAxes="axes"), cure(MATRICES, ComponentFrame="Auto")]
    yield "Cells face down", support.polydata(RELIEF, DOWN, S11=XX, S22=YY, S12=XY), dict(
        ReferenceDirection=[0, 1, 0]), [local]
    axes = np.tile(tilted.AXES[:, :2].T.ravel(), (len(XX), 1))
    yield "wound against", support.polydata(
        tilted.POSITIONS, np.r_[DOWN[:9], TRIANGLES[9:]], **components, axes=axes), dict(
        ComponentFrame="Local"), [cure(TILTED, LocalAxes="axes")]
    yield "ReferenceDirection is zero", flat(**components), dict(ReferenceDirection=[0, 0, 0]), [
        cure(MATRICES, ReferenceDirection=[2, 0, 0])]
    yield "LocalAxes 'a' has", flat(S=SIX, a=PAIR, b=EAST), dict(LocalAxes="a"), [
        cure(MATRICES, LocalAxes="b")]


def of_options():
    data = flat(S=SIX, three=THREE, t=ANGLES, east=EAST, nine=MATRICES.reshape(-1, 9))
    angle = dict(Field="t", FieldType="Angle")
    for pattern, given, cures in [
            ("AngleScale is zero", dict(angle, AngleScale=0), [dict(AngleScale=1)]),
            ("AngleScale does not", dict(AngleScale=2), [dict(AngleScale=1)]),
            ("Traceless does not", dict(angle, Traceless=True), [dict(Traceless=False)]),
            ("Traceless does not", dict(Traceless=True),
             [dict(Traceless=False), dict(Components="XX YY _ XY YZ XZ")]),
            ("ComponentOrder.*no effect", dict(Field="nine", ComponentOrder="Voigt"),
             [dict(ComponentOrder="Auto"), dict(ComponentOrder="Auto", Components=OFFERED)]),
            ("EngineeringShear has no", dict(angle, EngineeringShear=True),
             [dict(EngineeringShear=False)]),
            ("LocalAxes has no", dict(LocalAxes="east", ComponentFrame="Global"),
             [dict(LocalAxes=""), dict(ComponentFrame="Local")]),
            ("ReferenceDirection has no", dict(ReferenceDirection=[0, 1, 0]),
             [dict(ReferenceDirection=[1, 0, 0]), dict(ComponentFrame="Local")]),
            ("takes its place", dict(ReferenceDirection=[0, 1, 0], LocalAxes="east",
                                     ComponentFrame="Local"),
             [dict(ReferenceDirection=[1, 0, 0]), dict(LocalAxes="")])]:
        yield pattern, data, given, [cure(**each) for each in cures]


def of_nodes():
    bezier = cells_of(77, S=lambda p: np.tile([2., 1, 0, 1, 0, 0], (len(p), 1)))
    yield "Apply Tessellate", bezier, {}, [cure(data=after(vtkTessellatorFilter, bezier))]
    yield "midside nodes", quadratic(slice(4)), {}, [
        cure(data=quadratic(slice(0))), cure(data=quadratic(slice(8)))]


def of_topology():
    """These need LineFieldTopology."""
    scalar = dict(Field="t", FieldType="Scalar")
    data = flat(t=XX)
    yield "single scalar", data, dict(Field="t"), [cure(FieldType="Scalar")]
    yield "SmoothingRadius does", data, dict(scalar, SmoothingRadius=1), [cure(SmoothingRadius=0)]
    yield "has no components", data, dict(scalar, ComponentFrame="Local"), [
        cure(ComponentFrame="Auto")]
    positions, triangles = support.grid(4)
    coarse = support.polydata(positions, triangles, S=support.tensors(tilted.deviator(positions)))
    saved = after(dlf.vtkDiscreteLineField, coarse, SlotsPerEdge=4)
    yield "Components does not", saved, dict(Components="X Y"), [cure(Components="")]
    unmarked = after(vtkAppendFilter, saved)
    unmarked.GetFieldData().Initialize()
    for name in ["MatchedEdge", "Center", "S"]:
        unmarked.GetPointData().RemoveArray(name)
        unmarked.GetCellData().RemoveArray(name)
    yield "saved line field", unmarked, {}, [cure(FieldType="Matching")]


def of_writing():
    """These need SimplifyTensorField."""
    for pattern, text in [("the same values", "XX=a; YY=b; XY=b"), ("every line", "XX=a; XY=c")]:
        whole = after(Filter, flat(**ABC), Components=text)
        yield pattern, flat(**ABC), dict(Components=text), [
            cure(**GATHERED), cure(data=whole, Components="", Field="GlobalTensor")]


def of_pictures():
    grey, texture = np.round(120 + 99 * np.sin(9 * FLAT[:, 0])), cure(FieldType="Texture")
    yield "grey values", flat(g=grey), dict(FieldType="Angle"), [texture]
    yield "an opacity", flat(g=np.c_[grey, ZERO + 255]), {}, [texture, cure(FieldType="Direction")]
    yield "4 at most", flat(g=np.c_[grey, FIVE]), dict(Field="g", FieldType="Texture"), [
        cure(data=flat(g=grey))]


TABLES = {Filter: [of_arrays, of_widths, of_orders, of_texts, of_angles, of_frames, of_options,
                   of_nodes, of_pictures],
          dlf.vtkLineFieldTopology: [of_topology], dlf.vtkSimplifyTensorField: [of_writing]}
#: Only a C++ program can cause these, since the filters check such settings earlier.
OF_CPP = ["SmoothingRadius is not a length", "Pass its three components"]


def advice_in_sources():
    """The runs of string literals in Core/Reading that tell the user to do something."""
    for path in sorted((support.ROOT / "Core/Reading").glob("*.cpp")):
        source = re.sub(r"//.*|'\"'", "", path.read_text(encoding="utf-8"))
        for run in re.findall(r'(?:"(?:[^"\\\n]|\\.)*"[\s+]*)+', source):
            text = "".join(re.findall(r'"((?:[^"\\\n]|\\.)*)"', run))
            if re.search(r"(?i)\b(set|turn|apply|clear|name|write|export|leave|pass) \w", text):
                yield text


class Cures(Case):
    def attempt(self, filter_class, data, settings):
        """The output, and all messages."""
        numbers = {name: CHOICES[name].split(",").index(value) if name in CHOICES else value
                   for name, value in settings.items()}
        with support.messages() as log:
            output = support.run(filter_class, data, **numbers).GetOutputDataObject(0)
        return output, log.errors + log.warnings

    def assert_helps(self, filter_class, data, given, message, tried):
        settings = dict(tried.settings)
        if isinstance(settings.get("Components"), int):
            offers = re.findall(r"Components to (?:a text like )?'(.*?)'", message)
            settings["Components"] = offers[settings["Components"]]
        for name in CHOICES.keys() & settings.keys():
            self.assertRegex(message, f"{name}|'{settings[name]}'")
        output, said = self.attempt(filter_class, tried.data or data, {**given, **settings})
        self.assertEqual(said, [], settings)
        self.assertGreater(output.GetNumberOfPoints(), 0)
        if tried.tensors is not None:
            np.testing.assert_allclose(support.point_array(output, "GlobalTensor"),
                                       pack(tried.tensors), atol=1e-6, err_msg=str(settings))

    def test_each_cure_helps_and_none_is_untried(self):
        seen = list(OF_CPP)
        for filter_class, tables in TABLES.items():
            for pattern, data, given, cures in (row for table in tables for row in table()):
                with self.subTest(pattern, **given):
                    _, said = self.attempt(filter_class, data, given)
                    seen += said
                    matching = [message for message in said if re.search(pattern, message)]
                    self.assertEqual(len(matching), 1, said)
                    for tried in cures:
                        self.assert_helps(filter_class, data, given, matching[0], tried)
        advice = list(advice_in_sources())
        self.assertGreater(len(advice), 60)
        self.maxDiff = None
        self.assertEqual([text for text in advice
                          if not any(text in message or message in text for message in seen)], [])
