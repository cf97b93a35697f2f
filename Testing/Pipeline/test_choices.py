"""KeepNear and RemoveNear as properties, and on real results. NumPy/test_choices.py has more."""

import unittest

import numpy as np
from paraview import simple

import support
from support import dlf, fetch, point_array, points, run


def inner(data):
    return {tuple(each) for each in points(data)[point_array(data, "IsOnBoundary") == 0]}


class Properties(unittest.TestCase):
    def setUp(self):
        self.source = simple.TensorFieldExample(Resolution=41, Jitter=1)
        self.all = fetch(simple.DegeneratePoints(Input=self.source))
        self.chosen = list(points(self.all)[np.argmin(point_array(self.all, "Robustness"))])

    def test_every_filter_with_a_threshold_takes_them(self):
        for name, port in [("LineFieldTopology", 0), ("SimplifiedTopology", 0), ("Eigenlines", 0),
                           ("DegeneratePoints", 0), ("LineFieldLayout", 0),
                           ("DiscreteLineField", 0), ("SimplifyTensorField", 0)]:
            made = getattr(simple, name)(Input=self.source)

            def numbers():
                data = fetch(made, port)
                array = (point_array(data, "TensorChange") if name == "SimplifyTensorField"
                         else points(data))
                return array.tobytes()

            for threshold, option in (0, "RemoveNear"), (5, "KeepNear"):
                with self.subTest(name, option=option), support.messages() as log:
                    made.RobustnessThreshold = threshold
                    self.assertEqual(list(getattr(made, option)), [])
                    before = numbers()
                    setattr(made, option, self.chosen)
                    self.assertTrue(numbers() != before)
                    setattr(made, option, [])
                    self.assertTrue(numbers() == before)
                    self.assertEqual(log.errors, [])

    def test_an_incomplete_position(self):
        made = simple.DegeneratePoints(Input=self.source, RemoveNear=self.chosen + [0])
        with support.messages() as log:
            self.assertEqual(fetch(made).GetNumberOfPoints(), 0)
        self.assertIn("RemoveNear has 4 numbers", "".join(log.errors))
        made.RemoveNear = self.chosen
        self.assertLess(inner(fetch(made)), inner(self.all))
        self.assertTrue(inner(fetch(made)))

    def test_a_new_list_does_not_read_the_field_again(self):
        data = fetch(self.source).NewInstance()
        data.DeepCopy(fetch(self.source))
        algorithm = run(dlf.vtkDegeneratePoints, data)
        # Behind VTK's back, so that only a new reading would see it.
        for i in range(data.GetPointData().GetNumberOfArrays()):
            support.vtk_to_numpy(data.GetPointData().GetArray(i))[:] = 0
        algorithm.SetRemoveNear(self.chosen)
        algorithm.Update()
        self.assertLess(inner(algorithm.GetOutput()), inner(self.all))
        self.assertTrue(inner(algorithm.GetOutput()))

    def test_points_on_a_free_edge(self):
        data = fetch(simple.TensorFieldExample(Example="Kirsch Plate", Tension=[100, 0]))
        before = points(run(dlf.vtkDegeneratePoints, data).GetOutput())
        self.assertEqual(len(before), 4)
        chosen = list(before[0])
        with support.messages() as log:
            removed = run(dlf.vtkDegeneratePoints, data, RemoveNear=chosen)
            kept = run(dlf.vtkDegeneratePoints, data, KeepNear=chosen, RobustnessThreshold=50)
        self.assertEqual(log.errors + log.warnings, [])
        np.testing.assert_array_equal(points(removed.GetOutput()), before[1:])
        np.testing.assert_array_equal(points(kept.GetOutput()), before[:1])


class RealResults(unittest.TestCase):
    def test_each_point_of_the_dome_goes_alone(self):
        data = support.read(support.data_path("surfaces/psl_dome.vtp"))
        algorithm = run(dlf.vtkDegeneratePoints, data)
        before = algorithm.GetOutput()
        everything = inner(before)
        self.assertEqual(len(everything), 20)
        partners = dict(zip(map(tuple, points(before)), map(tuple, point_array(before, "Partner"))))
        for position in everything:
            algorithm.SetRemoveNear(position)
            algorithm.Update()
            self.assertEqual(inner(algorithm.GetOutput()),
                             everything - {position, partners[position]})
