"""Runs in pvpython, for test_behaviour.py: what the portable plugin does besides computing."""

import resource
import tempfile
import unittest
from pathlib import Path
from xml.etree.ElementTree import parse

import numpy as np
from paraview import servermanager, simple
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonDataModel import vtkOverlappingAMR, vtkPolyData

import common
import meshes
from common import FILTERS
from describe import contents, messages
from record import producer, set_properties

simple.LoadPlugin(common.plugin(), ns=vars(simple))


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
                   for group in parse(path).getroot() for proxy in group}
        manager = servermanager.ProxyManager()
        groups = {"TensorFieldExample": "sources", "PolylineDXFWriter": "writers",
                  "RegionTable": "filters"}
        # A filter that is added to the XML must be compared with the compiled one too.
        self.assertEqual({name for name, proxy in proxies.items() if proxy.get("label")},
                         {*FILTERS, *groups})
        for kind in [*FILTERS, *groups]:
            prototype = manager.GetPrototypeProxy(groups.get(kind, "filters"), kind)
            described, name = {}, kind
            while name:
                described = {each.get("name"): each for each in proxies[name]
                             if each.tag.endswith("Property")} | described
                name = proxies[name].get("base_proxyname")
            self.assertGreater(len(described), 0 if kind == "RegionTable" else 2)
            for name, element in described.items():
                with self.subTest(f"{kind}.{name}"):
                    prop = prototype.GetProperty(name)
                    words = element.findtext("Documentation").split()
                    self.assertEqual(
                        prop.GetDocumentation().GetDescription().split()[:len(words)], words)
                    if element.tag in ("IntVectorProperty", "DoubleVectorProperty"):
                        self.assertEqual(
                            [prop.GetElement(i) for i in range(prop.GetNumberOfElements())],
                            [float(x) for x in element.get("default_values", "").split()])

    def refuse(self, words, data, **settings):
        proxy = simple.LineFieldTopology(Input=producer(data), **settings)
        with messages() as said:
            self.assertEqual(output(proxy, 2).GetNumberOfPoints(), 0)
        self.assertRegex("\n".join(said), "ERROR .*" + words)
        self.assertNotEqual(proxy.GetClientSideObject().GetErrorCode(), 0)
        return proxy

    def test_errors_name_the_cure_and_pass(self):
        proxy = self.refuse("has 1 component", meshes.image(), Field=["POINTS", "Index"],
                            FieldType="Direction")
        proxy.FieldType = "Angle"
        self.assertGreater(output(proxy).GetNumberOfPoints(), 0)
        self.assertEqual(proxy.GetClientSideObject().GetErrorCode(), 0)

    def test_inputs_that_cannot_be_used(self):
        self.refuse("is empty", vtkPolyData())
        self.refuse("Curvature Tensor first", meshes.block_of(meshes.VTK_QUAD))
        self.refuse("no polygons or solids", meshes.with_stress(meshes.block_of(3)))
        self.refuse("AMR.*compiled plugin", vtkOverlappingAMR())

    def test_input_stays_as_it_was(self):
        for data in meshes.noisy(meshes.strips_and_a_line()), meshes.pieces_with_ghosts():
            before = contents(data)
            for kind in FILTERS:
                proxy = getattr(simple, kind)(Input=producer(data))
                if "RobustnessThreshold" in proxy.ListProperties():
                    proxy.RobustnessThreshold = 0.1
                self.assertGreater(output(proxy).GetNumberOfCells(), 0, kind)
            np.testing.assert_equal(contents(data), before)

    def test_a_value_out_of_range(self):
        proxy = simple.LineFieldTopology(Input=producer(meshes.image()), JoinAngle=10)
        nearest = contents(output(proxy, 1))
        proxy.JoinAngle = 0
        self.assertNotEqual(output(proxy, 1).GetNumberOfPoints(), len(nearest["positions"]))
        with messages() as said:
            proxy.JoinAngle = 11
            np.testing.assert_equal(contents(output(proxy, 1)), nearest)
        self.assertEqual(
            said, ["WARNING JoinAngle cannot be '11', and was set to the nearest value, 10."])
        self.refuse("JoinAngle cannot be 'nan'", meshes.image(), JoinAngle=np.nan)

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

    def test_tracks_read_each_step_once(self):
        folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        movie = simple.Calculator(Input=simple.OpenDataFile(meshes.write_movie(folder / "a.pvd")),
                                  Function="1")
        proxy, runs = simple.TrackDegeneratePoints(Input=movie), []
        movie.GetClientSideObject().AddObserver("EndEvent", lambda *_: runs.append(1))

        def runs_for(time, **settings):
            runs.clear()
            set_properties(proxy, settings)
            with messages():
                proxy.UpdatePipeline(time)
            return len(runs)

        self.assertGreaterEqual(runs_for(0.5), 5)
        self.assertEqual(runs_for(1), 1)
        self.assertEqual(runs_for(1, MinimumLifetime=0.1, RayLength=1), 0)
        self.assertGreaterEqual(runs_for(1, RobustnessThreshold=0.01), 5)
        # The input is left at the time that was asked for.
        data = movie.GetClientSideObject().GetOutputDataObject(0)
        self.assertEqual(data.GetPointData().GetArray("Velocity").GetTuple(1), (1, 0, 0))

    def test_tracks_get_each_step_after_times_were_scaled(self):
        folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        collection = meshes.write_movie(folder / "a.pvd", times=np.arange(12) / 10)
        series = [str(folder / f"a.pvd.{step}.vti") for step in range(12)]
        for files, scale in (collection, 0.1), (series, 0.7):
            scaled = simple.TemporalShiftScale(Input=simple.OpenDataFile(files), Scale=scale)
            with messages():
                tracks = contents(output(simple.TrackDegeneratePoints(Input=scaled), 1))
            self.assertEqual(set(tracks["Point Step"].ravel()), set(range(12)))
            np.testing.assert_allclose(tracks["positions"][:, 1],
                                       5.3 + 0.02 * tracks["Point Step"].ravel(), atol=1e-6)

    def test_a_full_disk(self):
        folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        lines, usual = producer(meshes.named_lines()), resource.getrlimit(resource.RLIMIT_FSIZE)
        resource.setrlimit(resource.RLIMIT_FSIZE, (100, usual[1]))
        try:
            with messages() as said:
                simple.SaveData(str(folder / "lines.dxf"), lines)
        finally:
            resource.setrlimit(resource.RLIMIT_FSIZE, usual)
        self.assertRegex(said[0], "ERROR .*could not be written. Make room")
        self.assertEqual((folder / "lines.dxf").read_bytes(), b"")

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

    def test_a_state_of_the_compiled_plugin_opens(self):
        simple.ResetSession()
        with messages() as said:
            simple.LoadState(str(common.ROOT / "Testing/Data/state_version_1.pvsm"))
            sizes = [output(each).GetNumberOfCells() for each in simple.GetSources().values()]
        self.assertEqual([each for each in said if each.startswith("ERROR")], [])
        self.assertEqual([size > 0 for size in sizes], [True] * 9)
        umbilics = contents(output(simple.FindSource("Umbilics")))
        self.assertEqual(list(umbilics["Point TypeName"]), ["Wedge"] * 4)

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
