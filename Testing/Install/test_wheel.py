"""The wheel, in a virtual environment without VTK, gives the filters' arrays to the bit."""

import inspect
import pickle
import re
import tempfile
from pathlib import Path
from xml.etree.ElementTree import parse

import numpy as np
from vtkmodules.util.numpy_support import vtk_to_numpy

import linefields
import movies
import support
from elsewhere import Elsewhere
from support import BUILD, ROOT, dlf
from support import _values as values_of

JOB = """
import importlib.util, pickle, sys
import linefields
assert linefields.__file__.startswith(sys.prefix) and not importlib.util.find_spec("vtkmodules")
calls = pickle.load(open("calls", "rb"))
pickle.dump([getattr(linefields, name)(*inputs, **options) for name, inputs, options in calls],
            open("results", "wb"))
"""
FILTERS = {"topology": "LineFieldTopology", "degenerate_points": "DegeneratePoints",
           "eigenlines": "Eigenlines", "layout": "LineFieldLayout", "curvature": "CurvatureTensor",
           "track": "TrackDegeneratePoints"}
CALLS = [("topology", {}), ("degenerate_points", {}), ("eigenlines", {}), ("layout", {}),
         ("curvature", {}),
         ("topology", dict(Eigenline=1, JoinAngle=2, SmoothLines=True, RobustnessThreshold=0.05)),
         ("topology", dict(MinimumRegionArea=0.002, SlotsPerEdge=16, SmoothingRadius=0.05))]


def snake_case(name):
    return re.sub("(?<=[a-z])(?=[A-Z])", "_", name).lower()


class Wheel(Elsewhere):
    @classmethod
    def setUpClass(cls):
        cls.environment = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))

    def compute(self, calls):
        python = self.environment / "bin/python"
        if not python.exists():
            self.call("/usr/bin/python3", "-m", "venv", self.environment)
            wheel = self.call(python, "-B", ROOT / "Python/build_backend.py",
                              BUILD / "lib/python3/dist-packages/linefields", ".").strip()
            self.call(python, "-m", "pip", "install", "--no-index", "--no-deps", wheel)
            # The system's NumPy alone, so that no index is needed.
            (packages,) = self.environment.glob("lib/python*/site-packages")
            (packages / "numpy").symlink_to(Path(np.__file__).parent)
        (self.folder / "calls").write_bytes(pickle.dumps(calls))
        self.call(python, "-c", JOB)
        return pickle.loads((self.folder / "results").read_bytes())

    def compare(self, table, data, carried):
        """Every array of the output but the `carried` one must be in the table."""
        places = [data.GetRowData()] if data.IsA("vtkTable") else [
            data.GetPointData(), data.GetCellData()]
        for arrays in places:
            for name in map(arrays.GetArrayName, range(arrays.GetNumberOfArrays())):
                own = "class_" if name == "Class" else snake_case(name)
                if arrays is places[0] and hasattr(table, "point_" + own):
                    own = "point_" + own
                if name not in carried:
                    np.testing.assert_equal(getattr(table, own), values_of(arrays, name), name)
        if hasattr(table, "positions"):
            np.testing.assert_equal(table.positions, support.points(data))
        if hasattr(table, "offsets"):
            np.testing.assert_equal(table.offsets, vtk_to_numpy(data.GetLines().GetOffsetsArray()))
        if hasattr(table, "triangles"):
            np.testing.assert_equal(table.triangles, support.cells(data.GetPolys()))

    def check(self, surface):
        points, field = support.points(surface), support.point_array(surface, "Tensor")
        cells = np.array(support.cells(surface.GetPolys()))
        data = support.polydata(points, cells, Tensor=field)
        inputs = points.astype(float), cells, field
        results = self.compute([
            (name, inputs[:2] if name == "curvature" else inputs,
             {snake_case(key): value for key, value in settings.items()})
            for name, settings in CALLS])
        for (name, settings), result in zip(CALLS, results):
            with self.subTest(name, **settings):
                algorithm = support.run(getattr(dlf, "vtk" + FILTERS[name]), data, **settings)
                ports = algorithm.GetNumberOfOutputPorts()
                tables = vars(result).values() if ports > 1 else [result]
                for port, table in zip(range(ports), tables):
                    output = algorithm.GetOutputDataObject(port)
                    self.assertGreater(output.GetNumberOfCells(), 0)
                    self.compare(table, output, ["Tensor"])
                    if hasattr(table, "interpolate"):
                        np.testing.assert_equal(
                            table.interpolate(field), support.point_array(output, "Tensor"))

    def test_made_fields(self):
        source = dlf.vtkTensorFieldExample
        for example in source.KIRSCH_PLATE, source.ELLIPSOID:
            self.check(support.run(source, Example=example, Resolution=41).GetOutput())

    def test_dome(self):
        self.check(support.read(support.data_path("surfaces/psl_dome.vtp")))

    def test_tracks(self):
        self.check_tracks(periodic=0)
        self.check_tracks(periodic=1)

    def check_tracks(self, periodic):
        steps = np.random.default_rng(2).normal(size=(4, 9, 8, 6)).cumsum(axis=0)
        (result,) = self.compute([("track", [steps], dict(periodic=periodic, component_order=1))])
        movie = movies.Movie(range(4), lambda t: movies.image(steps[int(t)], "Q"), "vtkImageData")
        tracker = movies.follow(movie, Periodic=[periodic] * 3, ComponentOrder=1)
        with support.messages():
            tracker.Update()
        self.assertGreater(len(result.events), 5)
        for port, table in (1, result.tracks), (2, result.events), (3, result.counts):
            self.compare(table, tracker.GetOutputDataObject(port), [])
        np.testing.assert_equal(result.points.velocity[result.points.step == 0],
                                support.point_array(tracker.GetOutputDataObject(0), "Velocity"))

    def test_options_are_the_properties(self):
        proxies = {proxy.get("name"): proxy for path in (ROOT / "Plugin").glob("*.xml")
                   for proxy in parse(path).iter("SourceProxy")}
        for function, name in FILTERS.items():
            parameters = inspect.signature(getattr(linefields, function)).parameters
            described = {}
            while name:
                described = {snake_case(each.get("name")): each for each in proxies[name]
                             if each.tag.endswith("Property")} | described
                name = proxies[name].get("base_proxyname")
            for key, element in described.items():
                with self.subTest(function, option=key):
                    if key in parameters and isinstance(parameters[key].default, (int, float)):
                        self.assertEqual({parameters[key].default},
                                         set(map(float, element.get("default_values").split())))
                    elif "command" in element.attrib and key not in ("input", "cut_solids"):
                        self.assertIn(key, {*parameters, *linefields.Options.__annotations__})
