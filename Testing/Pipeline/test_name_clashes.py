"""An array of the input whose name a filter needs is kept, with the prefix Input."""

import unittest

import numpy as np
from paraview import simple
from vtkmodules.vtkCommonCore import vtkStringArray

import support

FILTERS = ["LineFieldTopology", "SimplifiedTopology", "DegeneratePoints", "TrackDegeneratePoints",
           "Eigenlines", "LineFieldLayout", "CurvatureTensor", "PrincipalDirections",
           "SimplifyTensorField", "LoadPaths", "PanelMesh"]


def surface():
    positions, triangles = support.grid(12)
    x, y, _ = positions.T
    positions[:, 2] = 0.1 * x * x + 0.2 * y ** 3
    return support.polydata(positions, triangles, S=support.tensors(x - 0.1 + 1j * (y - 0.03)))


def arrays_in(attributes):
    return {attributes.GetArrayName(i): attributes.GetAbstractArray(i)
            for i in range(attributes.GetNumberOfArrays())}


def places_of(data):
    return data.GetPointData(), data.GetCellData()


def outputs_of(kind, data):
    """The point and the cell arrays of each port that has a mesh."""
    proxy = getattr(simple, kind)(Input=support.producer(data))
    if kind != "CurvatureTensor":
        proxy.Field = ["POINTS", "S"]
    ports = [support.fetch(proxy, port) for port in range(proxy.GetNumberOfOutputPorts())]
    return [arrays_in(place) for port in ports if port.IsA("vtkDataSet")
            for place in places_of(port)]


def values_of(array):
    return [array.GetVariantValue(i).ToString() for i in range(array.GetNumberOfValues())]


def fill(data, constants):
    for place, size in zip(places_of(data), (data.GetNumberOfPoints(), data.GetNumberOfCells())):
        for name, value in constants.items():
            support.add_array(place, name, np.full(size, value))
    return data


class NameClashes(unittest.TestCase):
    def test_on_every_port(self):
        for kind in FILTERS:
            with self.subTest(kind), support.messages() as log:
                plain = outputs_of(kind, fill(surface(), {"Carried": 1}))
                own = {name for arrays in plain for name in arrays} - {"S", "Carried"}
                data = fill(surface(), {prefix + name: value for name in own
                                        for prefix, value in [("", 7), ("Input", 8)]})
                before = [arrays_in(place) for place in places_of(data)]
                clashes = 0
                for expected, found in zip(plain, outputs_of(kind, data)):
                    for name in own & set(expected):
                        self.assertEqual(values_of(found[name]), values_of(expected[name]))
                        if "Carried" in expected:
                            clashes += 1
                            self.assertEqual(set(values_of(found["Input" + name])), {"8"})
                            self.assertEqual(set(values_of(found["InputInput" + name])), {"7"})
                self.assertGreater(clashes, 0)
                self.assertEqual([arrays_in(place) for place in places_of(data)], before)
                self.assertEqual(log.errors, [])

    def test_it_keeps_its_role_and_may_hold_texts(self):
        data, texts = surface(), vtkStringArray()
        texts.SetName("MeanCurvature")
        for i in range(data.GetNumberOfPoints()):
            texts.InsertNextValue(f"node {i}")
        data.GetPointData().AddArray(texts)
        support.add_array(data.GetPointData(), "GaussianCurvature", support.points(data))
        data.GetPointData().SetActiveVectors("GaussianCurvature")
        output = support.run(support.dlf.vtkCurvatureTensor, data).GetOutput()
        self.assertEqual(output.GetPointData().GetVectors().GetName(), "InputGaussianCurvature")
        self.assertEqual(support.point_array(output, "InputMeanCurvature"), values_of(texts))
        self.assertEqual(data.GetPointData().GetVectors().GetName(), "GaussianCurvature")

    def test_a_filter_twice_in_a_row(self):
        source = simple.TensorFieldExample(Example="Ellipsoid", Resolution=30)
        for kind, name, field in [("CurvatureTensor", "MeanCurvature", "CurvatureTensor"),
                                  ("PrincipalDirections", "MajorValue", "GlobalTensor"),
                                  ("SimplifyTensorField", "TensorChange", "Tensor")]:
            with self.subTest(kind), support.messages() as log:
                first = getattr(simple, kind)(Input=source, SmoothingRadius=0.4)
                second = getattr(simple, kind)(Input=first)
                kept = support.point_array(support.fetch(second), "Input" + name)
                np.testing.assert_array_equal(kept, support.point_array(support.fetch(first), name))
                points = support.fetch(simple.DegeneratePoints(Input=second))
                self.assertEqual(support.field_array(points, "FieldArray"), [field])
                self.assertEqual(log.errors + log.warnings, [])
