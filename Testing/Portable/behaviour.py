"""Runs in pvpython, for test_behaviour.py: what the portable plugin does besides computing."""

import contextlib
import logging
import tempfile
import unittest
from pathlib import Path
from xml.etree.ElementTree import parse

import numpy as np
import paraview
from paraview import servermanager, simple
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonDataModel import vtkOverlappingAMR, vtkPolyData

import common
import meshes
from record import FILTERS, contents, producer

simple.LoadPlugin(common.plugin(), ns=vars(simple))


@contextlib.contextmanager
def messages():
    said = []
    handler = logging.Handler()
    handler.emit = lambda record: said.append(f"{record.levelname} {record.getMessage()}")
    usual, paraview.logger.handlers = paraview.logger.handlers, [handler]
    try:
        yield said
    finally:
        paraview.logger.handlers = usual


def output(proxy, port=0):
    proxy.UpdatePipeline()
    return proxy.GetClientSideObject().GetOutputDataObject(port)


def starts_of_lines(data):
    """The position and the eigenvalue of each. Their further points depend on rounding."""
    lines = contents(data)
    firsts = lines["Lines nodes"][lines["Lines offsets"][:-1]]
    return np.column_stack([lines["positions"], lines["Point Eigenvalue"]])[firsts]


class Behaviour(unittest.TestCase):
    def test_properties_are_those_of_the_xml(self):
        proxies = {proxy.get("name"): proxy for path in (common.ROOT / "Plugin").glob("*.xml")
                   for proxy in parse(path).iter("SourceProxy")}
        manager = servermanager.ProxyManager()
        for kind in FILTERS:
            prototype, described, name = manager.GetPrototypeProxy("filters", kind), {}, kind
            while name:
                described = {each.get("name"): each for each in proxies[name]
                             if each.tag.endswith("Property")} | described
                name = proxies[name].get("base_proxyname")
            self.assertGreater(len(described), 3)
            for name, element in described.items():
                with self.subTest(f"{kind}.{name}"):
                    prop = prototype.GetProperty(name)
                    words = element.findtext("Documentation").split()
                    self.assertEqual(
                        prop.GetDocumentation().GetDescription().split()[:len(words)], words)
                    if element.tag in ("IntVectorProperty", "DoubleVectorProperty"):
                        self.assertEqual(
                            [prop.GetElement(i) for i in range(prop.GetNumberOfElements())],
                            [float(x) for x in element.get("default_values").split()])

    def refuse(self, words, data, **settings):
        proxy = simple.LineFieldTopology(Input=producer(data), **settings)
        with messages() as said:
            self.assertEqual(output(proxy, 2).GetNumberOfPoints(), 0)
        self.assertRegex("\n".join(said), "ERROR LineFieldTopology: .*" + words)
        self.assertNotEqual(proxy.GetClientSideObject().GetErrorCode(), 0)
        return proxy

    def test_errors_name_the_cure_and_pass(self):
        proxy = self.refuse("has 1 component", meshes.image(), Field=["POINTS", "Index"],
                            FieldType="Direction")
        proxy.FieldType = "Angle"
        self.assertGreater(output(proxy).GetNumberOfPoints(), 0)
        self.assertEqual(proxy.GetClientSideObject().GetErrorCode(), 0)

    def test_inputs_that_cannot_be_used(self):
        self.refuse("no cells", vtkPolyData())
        self.refuse("Curvature Tensor first", meshes.block_of(meshes.VTK_QUAD))
        self.refuse("no polygons or solids", meshes.with_stress(meshes.block_of(3)))
        self.refuse("AMR.*compiled plugin", vtkOverlappingAMR())

    def test_a_state_with_a_scalar(self):
        proxy = simple.LineFieldTopology(Input=producer(meshes.image()))
        proxy.SMProxy.GetProperty("FieldType").SetElement(0, 5)
        proxy.UpdateVTKObjects()
        with messages() as said:
            proxy.UpdatePipeline()
        self.assertRegex(said[0], "ERROR.*for a Scalar or a Matching, use the compiled")

    def test_input_stays_as_it_was(self):
        data = meshes.strips_and_a_line()
        before = contents(data)
        for kind in FILTERS:
            proxy = getattr(simple, kind)(Input=producer(data))
            self.assertGreater(output(proxy).GetNumberOfCells(), 0)
        np.testing.assert_equal(contents(data), before)

    def test_new_values_are_read_but_a_slider_reads_nothing(self):
        data = meshes.volume()
        source = producer(data)
        proxy = simple.LineFieldTopology(Input=source)
        with messages() as said:
            first = starts_of_lines(output(proxy, 1))
            proxy.JoinAngle = 1
            proxy.UpdatePipeline()
            # Reading this solid warns of its edges.
            self.assertEqual(len(said), 1)
            proxy.JoinAngle = 0
            stress = data.GetPointData().GetArray("Stress")
            vtk_to_numpy(stress)[:] *= -1
            stress.Modified()
            source.MarkModified(source.SMProxy)
            proxy.Eigenline = "Minor"
            # The minor lines of the negated field are the major ones, with negated eigenvalues.
            np.testing.assert_allclose(
                starts_of_lines(output(proxy, 1)), first * [1, 1, 1, -1], atol=1e-6)
            self.assertEqual(len(said), 2)
            fresh = simple.LineFieldTopology(Input=producer(data), Eigenline="Minor")
            np.testing.assert_equal(contents(output(proxy, 1)), contents(output(fresh, 1)))

    def test_each_time_step_is_read(self):
        source = simple.TimeSource(XAmplitude=0.3, YAmplitude=0.4)
        proxy = simple.LineFieldTopology(Input=simple.Calculator(
            Input=source, Function="iHat + 0.3 * jHat + 0.2 * kHat"), FieldType="Direction")
        proxy.CreaseAngle, places = 30, set()
        for time in source.TimestepValues[:3]:
            proxy.UpdatePipeline(time)
            bounds = source.GetClientSideObject().GetOutputDataObject(0).GetBounds()
            np.testing.assert_allclose(
                proxy.GetClientSideObject().GetOutputDataObject(2).GetBounds(), bounds, atol=1e-6)
            places.add(bounds)
        self.assertEqual(len(places), 3)

    def test_progress_and_abort(self):
        proxy = simple.LineFieldTopology(Input=producer(meshes.image()))
        algorithm, reported = proxy.GetClientSideObject(), []

        def abort_halfway(caller, event):
            reported.append(caller.GetProgress())
            caller.SetAbortExecute(0.5 < reported[-1] < 1)

        tag = algorithm.AddObserver("ProgressEvent", abort_halfway)
        with messages() as said:
            self.assertEqual(output(proxy, 2).GetNumberOfCells(), 0)
        self.assertEqual((said, reported), ([], sorted(reported)))
        algorithm.RemoveObserver(tag)
        proxy.JoinAngle = 1
        self.assertGreater(output(proxy, 2).GetNumberOfCells(), 0)

    def test_a_saved_state_opens_again(self):
        simple.ResetSession()
        plate = simple.OpenDataFile(str(common.FILES["plate"]))
        proxy = simple.SimplifiedTopology(Input=plate, Field=["POINTS", "E"], Eigenline="Minor",
                                          registrationName="topology")
        before = contents(output(proxy, 1))
        with tempfile.TemporaryDirectory() as folder:
            simple.SaveState(str(Path(folder) / "saved.pvsm"))
            simple.ResetSession()
            simple.LoadState(str(Path(folder) / "saved.pvsm"))
        np.testing.assert_equal(contents(output(simple.FindSource("topology"), 1)), before)
        self.assertEqual(list(before["Field FieldArray"]), ["E"])
