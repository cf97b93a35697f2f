"""Drives the real GUI: menus, Apply, the panel, a saved state, the help pages and a server."""

import subprocess
import tempfile
import unittest
from pathlib import Path

import numpy as np
from paraview import simple
from vtkmodules.vtkIOImage import vtkPNGReader
from vtkmodules.vtkIOXML import vtkXMLImageDataWriter

import driver
import movies
from driver import PROPERTIES, WINDOW, apply, choose, event, expect, python, report
from palette import COLORS
from support import BUILD, ROOT, fetch, point_array, run, tensors, vtk_to_numpy

PLATE_FILE = ROOT / "Examples/data/ccx_biaxial.vtu"
PLATE = f"--data={PLATE_FILE}"
ANALYSE = apply() + choose("Filters", "LineFieldTopology") + apply()
VALUES = (python("inside.simple.SetActiveSource(inside.simple.GetActiveSource().Input)")
          + choose("Filters", "PrincipalDirections") + apply() + report("values"))


def shown(*names, visible="true"):
    return sum((expect(f"{PROPERTIES}/{name}", "visible", visible) for name in names), [])


def hidden(*names):
    return shown(*names, visible="false")


class Gui(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def play(self, steps, *arguments, **options):
        output, reports = driver.play(self.folder, steps, *arguments, **options)
        self.assertNotRegex(output, r"(ERR|WARN)\||Traceback")
        return reports

    def pixels(self, name):
        reader = vtkPNGReader()
        reader.SetFileName(str(self.folder / f"{name}-view.png"))
        reader.Update()
        width, height, _ = reader.GetOutput().GetDimensions()
        colours = vtk_to_numpy(reader.GetOutput().GetPointData().GetScalars())
        return colours.reshape(height, width, -1)[..., :3].astype(int)

    def check_plate(self, reports, name):
        critical, separatrices, regions = reports[name]["LineFieldTopology1"]
        self.assertEqual((critical["array"], critical["legend"]), ("Type", True))
        self.assertEqual(critical["names"][:2], ["Wedge", "Trisector"])
        self.assertEqual(critical["listed"], ["1", "6"])
        self.assertEqual(critical["title"], "S, major")
        self.assertEqual((separatrices["array"], separatrices["legend"]), ("", False))
        self.assertEqual((regions["array"], regions["legend"]), ("RegionColor", False))

        image = self.pixels(name)
        y, x = image.shape[0] // 2, image.shape[1] // 2
        middle = image[y - 120:y + 120, x - 120:x + 120]
        # The two trisectors are purple markers on the x axis.
        purple = (middle[120, :, 2] - middle[120, :, 1] > 80).astype(int)
        self.assertEqual(np.count_nonzero(np.diff(purple) == 1), 2)
        # Dark lines run right across, on top of the surface, between areas of light colours.
        self.assertTrue((purple | (middle.max(axis=2) < 60).any(axis=0)).all())
        _, areas = np.unique(middle[middle.min(axis=2) > 120], axis=0, return_counts=True)
        self.assertGreaterEqual(np.count_nonzero(areas > 2000), 2)

    def check_values(self, reports):
        """Apply has not stretched the map to the peak at the hole."""
        (found,) = reports["values"]["PrincipalDirections1"]
        surface = fetch(simple.PrincipalDirections(Input=simple.OpenDataFile(str(PLATE_FILE))))
        usual = np.percentile(np.abs(point_array(surface, "MajorValue")), 90)
        np.testing.assert_allclose(found["range"][::2], [-usual, 0, usual], atol=0.06 * usual)
        self.assertEqual(found["title"], "S, major")

    def test_looks_in_a_script(self):
        driver.check_looks(self)

    def test_panel_tells_what_was_chosen(self):
        driver.check_load_paths(self, self.play(driver.read_the_panel()))

    def test_panel_tells_the_radius_of_a_texture(self):
        self.play(driver.read_the_chosen_radius())

    def test_plate_and_its_saved_state(self):
        save = python("inside.simple.SaveState('saved.pvsm')")
        self.check_plate(self.play(ANALYSE + report("applied") + save, PLATE), "applied")
        self.check_plate(self.play(report("loaded"), "--state=saved.pvsm"), "loaded")

    def play_on_server(self, ranks, steps, *arguments):
        if subprocess.run(driver.private_network("true")).returncode != 0:
            self.skipTest("this user may not make a network namespace")
        return self.play(steps, *arguments, server_ranks=ranks)

    def test_plate_on_a_server(self):
        reports = self.play_on_server(1, ANALYSE + report("applied") + VALUES, PLATE)
        self.assertTrue(reports["applied"]["remote"])
        self.check_plate(reports, "applied")
        self.check_values(reports)

    def test_plate_on_three_ranks(self):
        if "DLF_USE_MPI:BOOL=ON" not in (BUILD / "CMakeCache.txt").read_text():
            self.skipTest("this build has no MPI")
        spread = python("inside.simple.RedistributeDataSet(); inside.simple.Hide("
                        "inside.simple.GetActiveSource().Input)")
        reports = self.play_on_server(
            3, apply() + spread + ANALYSE + report("applied") + VALUES, PLATE)
        self.assertEqual(reports["applied"]["ranks"], 3)
        self.check_plate(reports, "applied")
        self.check_values(reports)

    def test_panel_shows_what_applies(self):
        gear = f"{driver.PANEL}/SearchBox/AdvancedButton"
        field_type = f"{PROPERTIES}/FieldType/ComboBox"
        self.play(
            apply() + choose("Filters", "LineFieldTopology")
            + shown("Field", "Eigenline", "RobustnessThreshold", "NumberOfRegions")
            + hidden("ComponentOrder", "BoundaryTolerance")
            + event(gear, "set_boolean", "true")
            + shown("ComponentOrder", "BoundaryTolerance") + hidden("ReferenceDirection")
            + event(field_type, "activated", "Scalar")
            + shown("Field") + hidden("ComponentOrder", "Eigenline", "RobustnessThreshold"), PLATE)

    def test_from_a_marker_to_a_list(self):
        self.play(driver.remove_and_keep_markers())
        driver.check_choices(self, self.play(python("inside.note_choices('loaded')"),
                                             "--state=saved.pvsm"))

    def test_help(self):
        if not (BUILD / "Plugin/pages").exists():
            self.skipTest("this ParaView builds no help pages")
        self.play(
            choose("Sources", "TensorFieldExample") + apply() + choose("Filters", "Eigenlines")
            + event(f"{driver.PANEL}/Help", "activate")
            + expect(f"{WINDOW}/pqHelpWindow/1QTextBrowser0", "documentTitle", "Eigenlines"))

    def test_seeds(self):
        dialog = f"{WINDOW}/ChangeInputDialog"
        first_source = "20,8,/0:0/0:0"
        reports = self.play(
            python("inside.simple.Line(Point1=[0, -0.9, 0], Point2=[0, 0.9, 0], Resolution=4)")
            + choose("Sources", "TensorFieldExample") + apply()
            + choose("Filters", "Eigenlines") + apply()
            + event(f"{WINDOW}/menubar", "activate", "menu_Edit")
            + event(f"{WINDOW}/menubar/menu_Edit", "activate", "actionChangeInput")
            + event(f"{dialog}/buttonFrame/SeedSource", "set_boolean", "true")
            + event(f"{dialog}/pipelineView", "mousePress", f"1,1,0,{first_source}")
            + event(f"{dialog}/pipelineView", "mouseRelease", f"1,0,0,{first_source}")
            + event(f"{dialog}/buttonBox/1QPushButton0", "activate") + report("seeded"))
        self.assertEqual(reports["seeded"]["Eigenlines1"][0]["cells"], 5)

    def track_a_pair(self):
        """The steps that open a series of files, and follow its two points."""
        row, column = np.indices((21, 21)) - 10
        names = [str(self.folder / f"frame{step}.vti") for step in range(3)]
        for step, name in enumerate(names):
            z = column + 2.5 - 2 * step + 1j * (row - 0.3)
            values = tensors(((z - 4) * np.conj(z + 4)).ravel()).reshape(21, 21, 6)
            run(vtkXMLImageDataWriter, movies.image(values, "Q"), FileName=name)
        return (python("inside.simple.SetActiveView(inside.simple.GetRenderViews()[0]); "
                       f"inside.simple.Show(inside.simple.OpenDataFile({names}))")
                + choose("Filters", "TrackDegeneratePoints") + apply() + report("tracks"))

    def check_points_and_tracks(self, reports):
        points, rays = reports["DegeneratePoints"]["DegeneratePoints1"]
        self.assertEqual((points["names"][:2], points["legend"]), (["+½", "−½"], True))
        self.assertEqual((points["cells"], rays["array"]), (4, "Index"))
        _, tracks, events, counts, _ = reports["tracks"]["TrackDegeneratePoints1"]
        self.assertEqual((tracks["cells"], tracks["array"]), (2, "Index"))
        # An output without points is coloured too, and without a warning.
        self.assertEqual((events["cells"], events["array"]), (0, "EventType"))
        self.assertEqual(counts["views"], ["XYChartView"])

    def test_every_filter_from_the_menu(self):
        steps = choose("Sources", "TensorFieldExample") + apply()
        steps += python("inside.simple.GetActiveSource().Resolution = 21")
        names = ["LineFieldTopology", "Eigenlines", "DiscreteLineField", "CurvatureTensor",
                 "SimplifiedTopology", "DegeneratePoints", "LineFieldLayout", "PanelMesh",
                 "SimplifyTensorField"]
        for name in names:
            steps += python("inside.select('TensorFieldExample1')") + choose("Filters", name)
            steps += apply() + report(name)
        reports = self.play(steps + self.track_a_pair())
        self.check_points_and_tracks(reports)
        for name in names:
            with self.subTest(name):
                first = reports[name][name + "1"][0]
                self.assertGreater(first["cells"], 0)
                self.assertEqual(first["views"], ["RenderView"])
        table = reports["SimplifyTensorField"]["SimplifyTensorField1"][1]
        self.assertEqual(table["views"], ["XYChartView"])
        self.assertTrue(all(table["titles"]))
        wedges = table["colors"].index("Wedges")
        self.assertEqual([float(x) for x in table["colors"][wedges + 1:wedges + 4]],
                         COLORS["Wedge"])
        self.assertEqual(reports["SimplifiedTopology"]["SimplifiedTopology1"][0]["array"], "Type")
        _, arcs, patches = reports["LineFieldLayout"]["LineFieldLayout1"]
        self.assertEqual((arcs["names"], arcs["legend"]), (["Major", "Minor", "Boundary"], True))
        self.assertEqual((patches["array"], patches["legend"]), ("PatchColor", False))
        panels, members = reports["PanelMesh"]["PanelMesh1"]
        self.assertEqual((panels["array"], members["array"]), ("", "Eigenvalue"))
        self.assertEqual(members["range"][0], -members["range"][-1])
        # The major eigenvalue of the example is positive everywhere.
        low, *_, high = reports["Eigenlines"]["Eigenlines1"][0]["range"]
        self.assertLess(low, 0)
        self.assertAlmostEqual(low, -high)
