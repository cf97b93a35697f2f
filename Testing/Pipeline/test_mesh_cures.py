"""The messages about meshes and their fields name cures, and each of those works."""

import numpy as np
from paraview import simple
from vtkmodules.vtkCommonDataModel import vtkImageData

import adaptive
import parts
import support
from movies import image
from support import dlf
from told import Told

POINTS, TOPOLOGY = dlf.vtkDegeneratePoints, dlf.vtkLineFieldTopology
ANGLES = dict(FieldType=POINTS.ANGLE, Field="Angle")
FOUR = [-0.5, -0.5, 0.5, 0.5]


def through(name, data, **properties):
    """The output of one of ParaView's own filters."""
    return support.fetch(getattr(simple, name)(Input=support.producer(data), **properties))


def defects(rows, columns, period=16):
    y, x = 2 * np.pi / period * (np.indices((rows, columns)) + 0.4)
    return np.arctan2(np.sin(y), np.sin(x)) / 2


class Solids(Told):
    def test_points_at_sharp_edges(self):
        cubes = adaptive.tree(3, lambda at: 0)
        data = adaptive.mesh(cubes)
        told = self.indices(data, "sharp edges.*CreaseAngle to 30.*or to 179")
        self.assertEqual(self.indices(data, CreaseAngle=179), told)
        self.assertLess(len(self.indices(data, CreaseAngle=30)), len(told))

    def test_a_clipped_adaptive_solid(self):
        data = adaptive.mesh(adaptive.tree(3, adaptive.in_ball(1)))
        clip = simple.Clip(Input=support.producer(data))
        clip.ClipType.Origin, clip.ClipType.Normal = [0.03, 0.02, 0.21], [1, 0.3, 0.2]
        self.principal(support.fetch(clip), "taken as a crack.*not clipped", CreaseAngle=179)
        self.assertAlmostEqual(parts.area_of(self.principal(data, CreaseAngle=179)), 12)

    def test_levels_that_overlap(self):
        levels = adaptive.amr([[((0, 0, 0), (16, 16, 0))], [((6, 6, 0), (9, 20, 0))]], False)
        data = adaptive.blocks(levels.GetDataSet(0, 0), levels.GetDataSet(1, 0))
        self.principal(data, "Resample To Image first, or take one level with Extract Block")
        for cured in (through("ResampleToImage", data, SamplingDimensions=[33, 33, 1]),
                      through("ExtractBlock", data, Selectors=["/Root/Block0"])):
            self.assertAlmostEqual(parts.area_of(self.principal(cured)), 4, delta=1e-3)


class Damage(Told):
    POSITIONS, TRIANGLES = support.grid(9)
    WEDGE = support.tensors(POSITIONS @ [1, 1j, 0] - 0.1 - 0.07j)

    def test_a_point_without_a_position(self):
        positions = self.POSITIONS.copy()
        positions[0, 0] = np.nan
        data = support.polydata(positions, self.TRIANGLES, S=self.WEDGE, Id=np.arange(81.0))
        self.assertRegex(self.refusal(TOPOLOGY, data), "Point 0 .*Remove its cells.*Threshold")
        cured = through("Threshold", data, Scalars=["POINTS", "Id"], LowerThreshold=1,
                        UpperThreshold=80)
        self.assertEqual(self.indices(cured), [0.5])

    def test_a_field_without_lines(self):
        data = support.polydata(self.POSITIONS, self.TRIANGLES, Zero=0 * self.WEDGE,
                                Lost=np.nan * self.WEDGE, S=self.WEDGE)
        self.principal(data, "Turn FillGaps on.*Nothing is left.*another Field", Field="Zero")
        self.assertAlmostEqual(parts.area_of(self.principal(data, Field="Zero", FillGaps=True)), 4)
        self.assertIn("Choose another Field", self.refusal(TOPOLOGY, data, Field="Lost"))
        self.assertEqual(self.indices(data, Field="S"), [0.5])

    def test_points_that_a_threshold_cannot_remove(self):
        for seed in range(100):
            noise = np.random.default_rng(seed).normal
            positions, triangles = parts.revolved([(0, -1), (1, -0.5), (1, 0.5), (0, 1)], 5)
            data = support.polydata(positions + noise(0, 0.5, positions.shape), triangles,
                                    S=noise(size=(len(positions), 6)))
            settings = dict(ComponentOrder=1, ComponentFrame=POINTS.FRAME_GLOBAL)
            with support.messages() as log:
                support.run(POINTS, data, RobustnessThreshold=10, **settings)
            if "Lower the threshold, or subdivide the mesh" in str(log.warnings):
                break
        else:
            self.fail("No mesh was too coarse.")
        self.indices(data, RobustnessThreshold=1e-3, **settings)
        self.indices(through("Subdivide", data, NumberofSubdivisions=3), RobustnessThreshold=10,
                     **settings)

    def test_an_ellipsoid_without_a_radius(self):
        example = dlf.vtkTensorFieldExample
        self.assertIn("positive Radii", self.refusal(example, None, Example=2, Radii=(1, 0, 1)))
        cured = self.run_told(example, None, Example=2, Radii=(1, 0.5, 0.8)).GetOutput()
        self.assertEqual(self.indices(cured), [0.5] * 4)


class Periodic(Told):
    BOTH = dict(Periodic=(1, 1, 0), **ANGLES)

    def test_a_repeated_last_column(self):
        data = image(defects(16, 17))
        self.indices(data, "repeat its first.*Extract Subset", **self.BOTH)
        cured = through("ExtractSubset", data, VOI=[0, 15, 0, 15, 0, 0])
        self.assertEqual(self.indices(cured, **self.BOTH), FOUR)

    def test_a_field_that_does_not_repeat(self):
        y, x = np.indices((16, 40))
        data = image(0.03 * x + 0.1 * np.sin(np.pi * y / 8))
        self.indices(data, "jumps.*along X.*turn that part of Periodic off", **self.BOTH)
        self.assertEqual(self.indices(data, Periodic=(0, 1, 0), **ANGLES), [])

    def test_too_few_rows(self):
        data = image(defects(2, 16))
        self.assertRegex(self.refusal(POINTS, data, **self.BOTH), "along Y.*Turn that part")
        self.assertEqual(self.indices(data, Periodic=(1, 0, 0), **ANGLES), [])

    def test_what_is_no_flat_image(self):
        volume = vtkImageData()
        volume.SetDimensions(16, 16, 3)
        support.add_array(volume.GetPointData(), "Angle", np.tile(defects(16, 16).ravel(), 3))
        self.assertRegex(self.refusal(POINTS, volume, **self.BOTH),
                         "Extract Subset.*Resample To Image.*turn Periodic off")
        plane = through("ExtractSubset", volume, VOI=[0, 15, 0, 15, 1, 1])
        self.assertEqual(self.indices(plane, **self.BOTH), FOUR)

        positions, triangles = support.grid(31)
        positions[:, :2] = np.sin(positions[:, :2]) / np.sin(1)
        x, y = np.pi * 15 / 16 * positions.T[:2] + 1
        mesh = support.polydata(positions, triangles, S=support.tensors(np.sin(x) + 1j * np.sin(y)))
        self.refusal(POINTS, mesh, Periodic=(1, 1, 0))
        self.assertEqual(self.indices(mesh), FOUR)
        cured = through("ResampleToImage", mesh, SamplingDimensions=[16, 16, 1])
        self.assertEqual(self.indices(cured, Periodic=(1, 1, 0)), FOUR)
