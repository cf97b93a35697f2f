"""Plays a user's clicks in the real ParaView GUI, under Xvfb."""

import json
import math
import os
import subprocess
from pathlib import Path
from xml.etree import ElementTree

HERE = Path(__file__).resolve().parent
WINDOW = "pqClientMainWindow"
PANEL = f"{WINDOW}/propertiesDock/propertiesPanel"
PROPERTIES = (f"{PANEL}/scrollArea/qt_scrollarea_viewport/scrollAreaWidgetContents"
              "/PropertiesFrame/ProxyPanel")
SHELL = f"{WINDOW}/pythonShellDock/pythonShell/consoleWidget"


def event(target, command, arguments=""):
    return [("pqevent", {"object": target, "command": command, "arguments": str(arguments)})]


def expect(target, name, value):
    """Makes ParaView fail unless a widget's Qt property has this value."""
    return [("pqcheck", {"object": target, "property": name, "arguments": str(value)})]


def apply():
    return event(f"{PANEL}/Accept", "activate")


def choose(menu, item):
    """Picks an item from the Line Fields submenu of "Filters" or "Sources"."""
    return (event(f"{WINDOW}/menubar", "activate", f"menu{menu}")
            + event(f"{WINDOW}/menubar/menu{menu}/Line Fields", "activate", item))


def python(code):
    """Types a line into the GUI's Python shell, where the module `inside` is at hand."""
    return event(SHELL, "executeCommand", f"import inside; {code}")


def report(name):
    """Saves the window as <name>.png, its view as <name>-view.png, and what is shown as JSON."""
    return event(WINDOW, "pause", 300) + python(f"inside.report({name!r})")


def click_marker(x, y):
    """Drags a small box round the active filter's marker that is nearest to a place."""
    frame = (f"{WINDOW}/centralwidget/MultiViewWidget/CoreWidget/qt_tabwidget_stackedwidget"
             "/MultiViewWidget1/Container/Frame.0")
    view = f"{frame}/CentralWidgetFrame/Viewport"
    return (python(f"inside.look_at_marker({x}, {y})")
            + event(f"{frame}/actionSelectSurfacePoints", "set_boolean", "true")
            + event(view, "mousePress", "(0.49,0.49,1,1,0)")
            + event(view, "mouseMove", "(0.51,0.51,1,0,0)")
            + event(view, "mouseRelease", "(0.51,0.51,1,0,0)"))


def press(button):
    return event(f"{PROPERTIES}/{button}/PushButton", "activate")


def remove_and_keep_markers():
    """On the reference example: a box round a marker, then a marker itself, and a saved state."""
    threshold = f"{PROPERTIES}/RobustnessThreshold/DoubleRangeWidget/DoubleLineEdit"
    return (choose("Sources", "TensorFieldExample") + apply()
            + choose("Filters", "SimplifiedTopology") + apply()
            + event(f"{PANEL}/SearchBox/AdvancedButton", "set_boolean", "true")
            + python("inside.note_choices('before')")
            + click_marker(0.2, 0.5) + press("RemoveSelected")
            + python("inside.note_choices('removed'); inside.select_wedge()")
            + press("KeepSelected")
            + event(threshold, "set_string", 5) + apply()
            + python("inside.note_choices('kept'); inside.simple.SaveState('saved.pvsm')"))


def check_choices(case, reports):
    """Of those steps, and of the state when it is loaded again."""
    before, removed, kept = (reports[name] for name in ("before", "removed", "kept"))
    case.assertEqual((len(before["markers"]), before["keep"], before["remove"]), (4, [], []))
    left = [marker for marker in before["markers"] if marker in removed["markers"]]
    case.assertEqual(removed["markers"], left)
    case.assertLess(len(left), 4)
    case.assertGreater(min(math.dist(marker[1:], removed["remove"]) for marker in left), 0.2)
    case.assertEqual(kept["remove"], removed["remove"])
    case.assertEqual((kept["threshold"], kept["markers"]), (5, left))
    case.assertIn([0, *kept["keep"]], kept["markers"])
    case.assertEqual(reports["loaded"], kept)


def read_the_panel():
    """What the panel tells of a Kirsch plate, whose mean anisotropy is not near 1."""
    def row(name, visible="true"):
        return expect(f"{PROPERTIES}/{name}", "visible", visible)

    slider = f"{PROPERTIES}/RobustnessThreshold/DoubleRangeWidget"
    absolute = f"{PROPERTIES}/ThresholdIsAbsolute/CheckBox"
    cut_solids = f"{PROPERTIES}/CutSolids/CheckBox"
    return (python("inside.simple.Show(inside.simple.TensorFieldExample("
                   "Example='Kirsch Plate', Resolution=15, Tension=[100, 0]))")
            + choose("Filters", "SimplifiedTopology") + apply()
            + row("CreaseAngle", "false") + row("ChosenAngle")
            + expect(f"{PROPERTIES}/ChosenAngle", "enabled", "false")
            + event(cut_solids, "set_boolean", "false")
            + row("CreaseAngle") + row("ChosenAngle", "false")
            + expect(slider, "maximum", 1) + event(absolute, "set_boolean", "true")
            + expect(slider, "maximum", 51) + apply() + expect(slider, "maximum", 51)
            + python("inside.select('TensorFieldExample1')")
            + choose("Filters", "LoadPaths") + row("ChosenSpacing", "false") + apply()
            + row("ChosenSpacing") + report("paths")
            + expect(f"{PROPERTIES}/ChosenSpacing", "enabled", "false")
            + event(f"{PROPERTIES}/Spacing/DoubleLineEdit0", "set_string", 2) + apply()
            + row("ChosenSpacing", "false"))


def read_the_chosen_radius():
    """The panel tells the radius of a Texture, once it has been chosen."""
    radius = f"{PROPERTIES}/ChosenRadius"
    return (python("inside.simple.Show(inside.simple.Calculator("
                   "inside.simple.Wavelet(WholeExtent=[0, 80, 0, 80, 0, 0]), "
                   "Function='sin(0.7 * coordsX)', ResultArrayName='RTData'))")
            + choose("Filters", "Eigenlines")
            + event(f"{PROPERTIES}/FieldType/ComboBox", "activated", "Texture")
            + expect(radius, "visible", "false") + apply()
            + expect(radius, "visible", "true") + expect(radius, "enabled", "false"))


def check_load_paths(case, reports):
    """Of those steps."""
    (surface,), (tubes, lines) = (
        reports["paths"][name] for name in ("TensorFieldExample1", "LoadPaths1"))
    case.assertEqual((surface["views"], surface["array"]), (["RenderView"], ""))
    case.assertEqual((tubes["title"], lines["views"]), ("Tensor, major and minor", []))
    case.assertEqual([tubes["range"][0], tubes["range"][-1]], tubes["brought"])


def check_looks(case):
    """Runs the tests of looks.py, which need a display."""
    done = subprocess.run(
        [HERE.parents[1] / "CMake/offscreen.sh", "pvpython", "--dr",
         HERE.parent / "Pipeline/runner.py", HERE / "looks.py"],
        env=without_mpi(), text=True, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    case.assertEqual(done.returncode, 0, done.stdout)
    case.assertNotRegex(done.stdout, r"ERR\||Traceback|Error:")


def private_network(*command):
    """pvserver listens on every interface, so it gets a network with none but its own loopback."""
    user = [] if os.geteuid() == 0 else ["--map-root-user"]
    return ["unshare", *user, "--net", *command]


def without_mpi():
    """This process may have started MPI, whose variables make mpirun take itself for a rank."""
    return {k: v for k, v in os.environ.items() if not k.startswith(("OMPI_", "ORTE_", "PMIX_"))}


def play(folder, steps, *arguments, server_ranks=0, variables=None):
    """Starts ParaView in `folder` and plays the steps. Returns its output and the reports.

    With `variables`, those are set in place of the ones that load the compiled plugin.
    """
    script = ElementTree.Element("pqevents")
    for tag, attributes in steps:
        ElementTree.SubElement(script, tag, attributes)
    ElementTree.ElementTree(script).write(folder / "steps.xml")

    command = ["paraview", "--dr", *arguments, f"--test-script={folder / 'steps.xml'}", "--exit"]
    if server_ranks:
        command = [str(HERE / "with_server.sh"), str(server_ranks), *command,
                   "--url=cs://localhost:11111"]
    command = [str(HERE.parents[1] / "CMake/offscreen.sh"), *command]
    if variables is None:
        command.insert(0, f"{os.environ['DLF_BUILD']}/env")
    environment = without_mpi() | {
        "PYTHONPATH": f"{HERE}:{os.environ.get('PYTHONPATH', '')}", "PYTHONDONTWRITEBYTECODE": "1",
        "XDG_CONFIG_HOME": str(folder), "XDG_RUNTIME_DIR": str(folder)} | (variables or {})
    done = subprocess.run(
        ["timeout", "200", *(private_network(*command) if server_ranks else command)], cwd=folder,
        env=environment, text=True, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    if done.returncode != 0:
        raise AssertionError(f"ParaView ended with {done.returncode}:\n{done.stdout}")
    return done.stdout, {path.stem: json.loads(path.read_text()) for path in folder.glob("*.json")}
