"""The portable plugin in the real GUI: Manage Plugins, the menu, Apply, and a saved state."""

import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

import common
import driver
from driver import PROPERTIES, WINDOW, apply, choose, event, expect, python, report

DIALOG = f"{WINDOW}/PluginManagerDialog"


def load_from_the_menu():
    is_old = "version 5.11" in subprocess.check_output(["pvpython", "--version"], text=True)
    files = f"{DIALOG}/{'pqFileDialog' if is_old else '1pqFileDialog0'}"
    return (event(f"{WINDOW}/menubar", "activate", "menuTools")
            + event(f"{WINDOW}/menubar/menuTools", "activate", "actionManage_Plugins")
            + event(f"{DIALOG}/splitter/localGroup/loadLocal", "activate")
            + event(files, "filesSelected", common.plugin())
            + event(f"{DIALOG}/buttonBox/1QPushButton0", "activate"))


def save_data(name):
    return (event(f"{WINDOW}/menubar", "activate", "menu_File")
            + event(f"{WINDOW}/menubar/menu_File", "activate", "actionFileSaveData")
            + event(f"{WINDOW}/FileSaveDialog", "filesSelected", name)
            + event("WriterSettingsDialog/widget/OKButton", "activate"))


def open_file(path, time=None):
    return python(f"import in_gui; in_gui.open_alone({str(path)!r}, {time})")


def analyse(name, kind, is_reported=True):
    """A report takes pictures, which is slow."""
    case = f"{name} {kind}"
    return (python("in_gui.clear_views(); inside.select('input')") + choose("Filters", kind)
            + apply() + python(f"in_gui.save({case!r})")
            + (report(case) if is_reported or os.environ.get("DLF_PICTURES") else []))


class Gui(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.expected = common.reference()

    def tearDown(self):
        # To look at the pictures.
        if os.environ.get("DLF_PICTURES"):
            for picture in self.folder.glob("*.png"):
                shutil.copy(picture, os.environ["DLF_PICTURES"])

    def play(self, steps, *arguments, server_ranks=0, **variables):
        path = f"{common.HERE}:{driver.HERE}:{os.environ.get('PYTHONPATH', '')}"
        output, reports = driver.play(self.folder, steps, *arguments, server_ranks=server_ranks,
                                      variables={"PYTHONPATH": path, **variables})
        self.assertFalse(re.search(r"ERR\||Traceback", output), output)
        return reports

    def check(self, case, saved=None):
        found = common.load(self.folder / f"{saved or case}.npz")[saved or case]
        # Apply does not show the centre lines of load paths.
        left_out = ["messages", "look 1"] if case.endswith("LoadPaths") else ["messages"]
        expected = {key: value for key, value in self.expected[case].items()
                    if key[0] not in left_out}
        # The look was not recorded for the files of others.
        found = {key: value for key, value in found.items()
                 if case.split()[0] not in common.OUTSIDE_FILES or not key[0].startswith("look")}
        self.assertEqual(common.differences(expected, found), [], case)

    def check_legends(self, ports):
        self.assertEqual([(port["array"], port["legend"]) for port in ports],
                         [("Type", True), ("", False), ("RegionColor", False)])

    def test_from_a_marker_to_a_list(self):
        self.play(load_from_the_menu() + driver.remove_and_keep_markers())
        driver.check_choices(self, self.play(load_from_the_menu() + python(
            "inside.simple.LoadState('saved.pvsm'); inside.note_choices('loaded')")))

    def test_looks_in_a_script(self):
        driver.check_looks(self)

    def test_panel_tells_what_was_chosen(self):
        driver.check_load_paths(self, self.play(load_from_the_menu() + driver.read_the_panel()))

    def test_every_filter_and_a_saved_state(self):
        kinds = [kind for kind in common.FILTERS if kind != "TrackDegeneratePoints"]
        steps = load_from_the_menu() + open_file(common.FILES["plate"]) + analyse("plate", kinds[0])
        steps += expect(f"{PROPERTIES}/Field/ComboBox", "currentText", "S")
        steps += expect(f"{PROPERTIES}/FieldType/ComboBox", "count", 9)
        steps += python("inside.simple.SaveState('saved.pvsm')")
        for kind in kinds[1:]:
            steps += analyse("plate", kind, is_reported=False)
        steps += python("import meshes; meshes.write_movie(inside.Path('movie.pvd'))")
        steps += open_file("movie.pvd", 0.5)
        steps += analyse("movie", "TrackDegeneratePoints", is_reported=False)
        steps += python("in_gui.clear_views()") + choose("Sources", "TensorFieldExample") + apply()
        steps += choose("Filters", "Eigenlines") + apply() + save_data("lines.dxf")
        applied = self.play(steps)["plate LineFieldTopology"]["LineFieldTopology1"]
        # The look includes the charts, which Apply must have opened.
        for case in [f"plate {kind}" for kind in kinds] + ["movie TrackDegeneratePoints"]:
            self.check(case)
        self.assertIn("POLYLINE", (self.folder / "lines.dxf").read_text().split())
        self.check_legends(applied)
        self.assertEqual(applied[0]["listed"], ["1", "6"])

        steps = python("import in_gui; inside.select('LineFieldTopology1'); in_gui.save('loaded')")
        reports = self.play(steps + report("loaded"), "--state=saved.pvsm",
                            PV_PLUGIN_PATH=os.environ["DLF_PORTABLE"])
        self.assertEqual(reports["loaded"]["LineFieldTopology1"], applied)
        self.check("plate LineFieldTopology", "loaded")

    def test_on_a_server(self):
        if subprocess.run(driver.private_network("true")).returncode != 0:
            self.skipTest("this user may not make a network namespace")
        steps = apply() + choose("Filters", "LineFieldTopology") + apply() + report("remote")
        found = self.play(steps, f"--data={common.FILES['plate']}", server_ranks=1,
                          PV_PLUGIN_PATH=os.environ["DLF_PORTABLE"])["remote"]
        self.assertTrue(found["remote"])
        self.check_legends(found["LineFieldTopology1"])
        expected = self.expected["plate LineFieldTopology"]
        self.assertEqual([port["cells"] for port in found["LineFieldTopology1"]],
                         [len(expected[key]) for key in [
                             ("0", "Point Type"), ("1", "Cell Length"), ("2", "Cell RegionId")]])

    def test_solver_files(self):
        if "dome" not in common.FILES:
            self.skipTest("DLF_DATA does not name the folder of test data")
        steps = []
        for name in common.OUTSIDE_FILES:
            steps += open_file(common.FILES[name]) + analyse(name, "SimplifiedTopology")
        reports = self.play(steps, PV_PLUGIN_PATH=os.environ["DLF_PORTABLE"])
        for name in common.OUTSIDE_FILES:
            self.check(f"{name} SimplifiedTopology")
            self.check_legends(next(ports for label, ports in reports[
                f"{name} SimplifiedTopology"].items() if label.startswith("Simplified")))
