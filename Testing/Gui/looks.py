"""How the outputs look in a script. driver.check_looks runs this with either plugin."""

import os
import tempfile
import unittest
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
from paraview import simple
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonDataModel import vtkImageData

from palette import COLORS, PLUGIN

if "DLF_PORTABLE" in os.environ:
    simple.LoadPlugin(f"{os.environ['DLF_PORTABLE']}/DiscreteLineFieldsPortable.py",
                      ns=vars(simple))

STATES = PLUGIN.parent / "Testing/Data"
SIDE = 41
X, Y = (each.ravel() for each in np.meshgrid(*[np.linspace(0, 1, SIDE)] * 2))
PEAKED = 100 * X + 1 / (1e-5 + X ** 2 + Y ** 2)


def plate(major, name="Stress", **field_data):
    """A unit square. Its major eigenvalue is given, and the minor one is its negative."""
    image = vtkImageData()
    image.SetDimensions(SIDE, SIDE, 1)
    image.SetSpacing(*[1 / (SIDE - 1)] * 3)
    arrays = [(image.GetPointData(), name, np.outer(major, [1, -1, 0, 0, 0, 0])),
              *((image.GetFieldData(), key, values) for key, values in field_data.items())]
    for place, key, values in arrays:
        array = numpy_to_vtk(np.array(values, float), deep=True)
        array.SetName(key)
        place.AddArray(array)
    source = simple.TrivialProducer()
    source.GetClientSideObject().SetOutput(image)
    source.UpdatePipeline()
    return source


def output(source, port=0):
    source.UpdatePipeline()
    return source.GetClientSideObject().GetOutputDataObject(port)


def ends(display):
    return display.LookupTable.RGBPoints[0], display.LookupTable.RGBPoints[-4]


def categories(display):
    colors = np.reshape(display.LookupTable.IndexedColors[:], (-1, 3)).tolist()
    return dict(zip(display.LookupTable.Annotations[1::2], colors))


class Looks(unittest.TestCase):
    def setUp(self):
        simple.ResetSession()
        self.view = simple.CreateRenderView()

    def show(self, source, port=0, view=None):
        display = simple.Show(simple.OutputPort(source, port), view or self.view)
        (view or self.view).Update()
        return display

    def title(self, display, view=None):
        view = view or self.view
        view.Update()
        display.SetScalarBarVisibility(view, True)
        legend = simple.GetScalarBar(display.LookupTable, view)
        return f"{legend.Title} {legend.ComponentTitle}".strip()

    def check_range(self, display, values):
        low, high = ends(display)
        self.assertEqual(low, -high)
        self.assertAlmostEqual(high / np.percentile(np.abs(values), 90), 1, delta=0.06)

    def test_a_meaning_has_one_colour_in_all_filters(self):
        example = simple.TensorFieldExample(Resolution=11)
        for kind, wedge, trisector in [
                ("SimplifiedTopology", "Wedge", "Trisector"), ("DegeneratePoints", "+½", "−½"),
                ("LineFieldLayout", "Wedge", "Trisector"),
                ("DiscreteLineField", "Positive index", "Negative index")]:
            with self.subTest(kind):
                found = categories(self.show(getattr(simple, kind)(Input=example)))
                self.assertEqual([found[wedge], found[trisector]],
                                 [COLORS["Wedge"], COLORS["Trisector"]])

    def test_lines_coloured_by_family(self):
        display = self.show(simple.Eigenlines(Input=plate(PEAKED), Eigenline="Both"))
        simple.ColorBy(display, ("CELLS", "Family"))
        found = categories(display)
        self.assertEqual([found["Major"], found["Minor"]], [COLORS["Major"], COLORS["Minor"]])

    def test_tangencies_recede(self):
        colors = self.show(simple.SimplifiedTopology(Input=plate(PEAKED))).LookupTable
        self.assertTrue(colors.EnableOpacityMapping)
        faint = [name for name, opacity in zip(colors.Annotations[1::2], colors.IndexedOpacities)
                 if opacity < 0.5]
        self.assertEqual(faint, ["Outer tangency", "Inner tangency"])

    def test_the_range_ignores_peaks(self):
        for name, values in dict(peak=PEAKED, tiny=1e-30 * PEAKED, even=1 + X,
                                 huge_peak=1 + X + 1e5 * (X + Y == 0)).items():
            with self.subTest(name):
                display = self.show(simple.PrincipalDirections(Input=plate(values)))
                self.check_range(display, values)
                self.assertEqual(display.LookupTable.RGBPoints[8:12], [0, *COLORS["Unloaded"]])

    def test_the_range_ignores_a_large_unloaded_part(self):
        values = np.where(X > 0.94, 1 + Y, 1e-12)
        self.check_range(self.show(simple.PrincipalDirections(Input=plate(values))), 1 + Y)

    def test_the_other_eigenvalue_looks_alike(self):
        display = self.show(simple.PrincipalDirections(Input=plate(PEAKED)))
        simple.ColorBy(display, ("POINTS", "MinorValue"))
        simple.Render(self.view)
        self.assertEqual(self.title(display), "Stress, minor")
        self.check_range(display, PEAKED)
        self.assertEqual(display.LookupTable.RGBPoints[1:4], COLORS["Compression"])

    def test_the_range_follows_the_data_until_the_user_sets_one(self):
        source = simple.PrincipalDirections(Input=plate(PEAKED))
        display = self.show(source)
        source.Input = plate(7 * PEAKED)
        self.view.Update()
        self.check_range(display, 7 * PEAKED)
        display.LookupTable.RescaleTransferFunction(-5, 5)
        source.Input = plate(PEAKED)
        self.view.Update()
        self.assertEqual(ends(display), (-5, 5))

    def test_the_range_follows_the_time(self):
        folder = self.enterContext(tempfile.TemporaryDirectory())
        names = [f"{folder}/step{step}.vti" for step in range(3)]
        for step, name in enumerate(names):
            simple.SaveData(name, plate(10 ** step * PEAKED))
        source, runs = simple.PrincipalDirections(Input=simple.OpenDataFile(names)), []
        display = self.show(source)
        source.GetClientSideObject().AddObserver("StartEvent", lambda *_: runs.append(1))
        for step in 2, 1:
            self.view.ViewTime = step
            self.view.Update()
            self.check_range(display, 10 ** step * PEAKED)
        self.assertEqual(len(runs), 2)

    def test_a_range_that_the_output_brings_comes_first(self):
        lines = simple.Eigenlines(Input=plate(PEAKED, EigenvalueRange=[-12.5, 12.5]))
        self.assertEqual(ends(self.show(lines)), (-12.5, 12.5))

    def test_fields_have_maps_of_their_own(self):
        stress, strain = plate(PEAKED), plate(1e-6 * PEAKED, "Strain")
        displays = [self.show(simple.PrincipalDirections(Input=each)) for each in (stress, strain)]
        self.check_range(displays[0], PEAKED)
        self.check_range(displays[1], 1e-6 * PEAKED)
        self.assertEqual(list(map(self.title, displays)), ["Stress, major", "Strain, major"])

    def test_the_families_of_a_field_share_a_map(self):
        stress = plate(PEAKED)
        major, minor = (self.show(simple.Eigenlines(Input=stress, Eigenline=family))
                        for family in ("Major", "Minor"))
        self.assertEqual(major.LookupTable, minor.LookupTable)
        self.assertEqual(self.title(major), "Stress, major and minor")
        minor.Visibility = 0
        self.assertEqual(self.title(major), "Stress, major")

    def test_each_view_names_its_own_family(self):
        stress, views = plate(PEAKED), [self.view, simple.CreateRenderView()]
        displays = [self.show(simple.SimplifiedTopology(Input=stress, Eigenline=family), view=view)
                    for family, view in zip(("Major", "Minor"), views)]
        self.assertEqual(list(map(self.title, displays, views)), ["Stress, major", "Stress, minor"])

    def test_a_title_follows_the_filter_until_the_user_sets_one(self):
        source = simple.SimplifiedTopology(Input=plate(PEAKED, "Nodal Stress"))
        display = self.show(source)
        self.assertEqual(self.title(display), "Nodal Stress, major")
        source.Eigenline = "Minor"
        self.assertEqual(self.title(display), "Nodal Stress, minor")
        source.Input = plate(PEAKED, "Stress at the nodes")
        source.Field = "Stress at the nodes"
        self.assertEqual(self.title(display), "Stress at the nodes,\nminor")
        simple.GetScalarBar(display.LookupTable, self.view).Title = "Mine"
        source.Eigenline = "Major"
        self.assertEqual(self.title(display), "Mine")

    def test_region_means(self):
        regions = simple.OutputPort(simple.SimplifiedTopology(Input=plate(1 + X)), 2)
        display = self.show(simple.RegionTable(Input=regions))
        self.assertEqual(self.title(display), "Stress, mean major")
        self.check_range(display, 1.5)

    def test_tubes_made_from_the_lines_keep_their_look(self):
        lines = simple.Eigenlines(Input=plate(1 + X))
        self.show(lines)
        tubes = self.show(simple.Tube(Input=lines, Radius=0.01))
        simple.Hide(lines, self.view)
        lines.Input = plate(10 + 10 * X)
        self.assertEqual(self.title(tubes), "Stress, major")
        self.check_range(tubes, 10 + 10 * X)

    def test_load_paths_lie_on_a_plain_surface(self):
        for was_shown in True, False:
            stress = plate(PEAKED)
            regions = self.show(simple.SimplifiedTopology(Input=stress), 2)
            if was_shown:
                before = self.show(stress)
                simple.ColorBy(before, ("POINTS", "Stress"))
                before.SetRepresentationType("Wireframe")
                before.SetScalarBarVisibility(self.view, True)
                legend = simple.GetScalarBar(before.LookupTable, self.view)
            self.show(simple.LoadPaths(Input=stress))
            surface = simple.servermanager.GetRepresentation(stress, self.view)
            self.assertEqual((surface.Visibility, regions.Visibility, legend.Visibility), (1, 0, 0))
            self.assertEqual(surface.Representation, "Surface")
            self.assertFalse(surface.ColorArrayName[1])
            self.assertEqual(surface.DiffuseColor[:], COLORS["Surface"])

    def test_the_slider_fits_the_unit_of_the_threshold(self):
        source = simple.SimplifiedTopology(Input=plate(200 * X + 150))
        slider = source.SMProxy.GetProperty("RobustnessThreshold").GetDomain("range")
        mean = vtk_to_numpy(output(source).GetFieldData().GetArray("MeanAnisotropy"))
        self.assertAlmostEqual(mean[0], 250)
        for is_absolute, end in (0, 1), (1, 250), (0, 1):
            source.ThresholdIsAbsolute = is_absolute
            self.assertEqual((slider.GetMinimum(0), slider.GetMaximum(0)), (0, end))
        self.assertEqual(source.RobustnessThreshold, 0.05)

    def test_an_automatic_spacing_is_told(self):
        lines = simple.Eigenlines(Input=plate(PEAKED))
        for spacing, told in (0, "0.025"), (0.1, ""):
            lines.Spacing = spacing
            lines.UpdatePipeline()
            self.assertEqual(lines.SMProxy.GetProperty("ChosenSpacing").GetElement(0), told)

    def test_the_menu_leads_with_the_first_looks(self):
        manager = simple.servermanager.ProxyManager()
        names = [proxy.get("name") for path in PLUGIN.glob("*.xml") for proxy in
                 ElementTree.parse(path).iterfind("ProxyGroup[@name='filters']/SourceProxy")]
        # ParaView sorts a menu by its labels.
        names.sort(key=lambda name: manager.GetPrototypeProxy("filters", name).GetXMLLabel())
        self.assertEqual(names[:4],
                         ["SimplifiedTopology", "LoadPaths", "DegeneratePoints", "LineFieldLayout"])

    def check_state(self, path):
        """Every colour, range and title is as it was stored, also after the filters have run."""
        simple.ResetSession()
        simple.LoadState(str(path))
        for view in simple.GetRenderViews():
            view.Update()
        state, manager = ElementTree.parse(path), simple.servermanager.ProxyManager()
        checked = 0
        for group in "lookup_tables", "scalar_bars", "representations":
            for item in state.findall(f".//ProxyCollection[@name='{group}']/Item"):
                proxy = manager.SMProxyManager.GetProxy(group, item.get("name"))
                for name in ("RGBPoints", "IndexedColors", "EnableOpacityMapping", "Title",
                             "HorizontalTitle", "DiffuseColor", "Ambient", "Visibility"):
                    stored = state.findall(
                        f".//Proxy[@id='{item.get('id')}']/Property[@name='{name}']/Element")
                    for i, element in enumerate(stored):
                        found = proxy.GetProperty(name).GetElement(i)
                        self.assertAlmostEqual(found, type(found)(element.get("value")), msg=name)
                    checked += len(stored)
        self.assertGreater(checked, 40)

    def test_released_states_keep_their_look(self):
        for version in 1, 2:
            with self.subTest(version):
                self.check_state(STATES / f"state_version_{version}.pvsm")
        # A new filter does not take over the map of the old lines, which is dark at zero.
        lines = simple.Eigenlines(Input=simple.FindSource("Plate"), Eigenline="Minor")
        display = self.show(lines, view=simple.GetRenderViews()[0])
        self.assertEqual(display.LookupTable.RGBPoints[9:12], COLORS["Unloaded"])

    def test_a_new_state_keeps_what_the_user_has_changed(self):
        example = simple.TensorFieldExample(Resolution=11)
        markers, lines, values = (self.show(kind(Input=example)) for kind in (
            simple.SimplifiedTopology, simple.Eigenlines, simple.PrincipalDirections))
        self.assertEqual(set(map(self.title, (markers, lines, values))), {"Tensor, major"})
        markers.LookupTable.IndexedColors[0] = 0.25
        lines.RescaleTransferFunctionToDataRange(False, True)
        simple.GetScalarBar(values.LookupTable, self.view).Title = "Mine"
        with tempfile.TemporaryDirectory() as folder:
            simple.SaveState(f"{folder}/saved.pvsm")
            self.check_state(Path(folder) / "saved.pvsm")
