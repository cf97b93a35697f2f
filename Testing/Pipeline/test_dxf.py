"""The DXF writer, read back by ezdxf."""

import sys
import tempfile
import unittest
from pathlib import Path

import ezdxf
import numpy as np
from paraview import simple
from vtkmodules.vtkCommonCore import vtkStringArray
from vtkmodules.vtkCommonDataModel import vtkMultiBlockDataSet

import support
from support import cell_array, dlf

sys.path.append(str(support.ROOT / "Testing/Portable"))
import foreign  # noqa: E402

PLATE = support.ROOT / "Examples/data/ccx_biaxial.vtu"


def segments(count):
    """Lines of two points each, head to tail."""
    positions = np.arange(3 * count + 3).reshape(-1, 3) / 7
    data = support.polydata(positions, np.arange(count)[:, None] + [0, 1])
    data.SetLines(data.GetPolys())
    data.SetPolys(None)
    return data


class Dxf(unittest.TestCase):
    def setUp(self):
        self.path = Path(self.enterContext(tempfile.TemporaryDirectory())) / "ribs.dxf"

    def read(self):
        """The layer and the points of each polyline."""
        drawing = ezdxf.readfile(self.path)
        audit = drawing.audit()
        self.assertEqual((audit.errors, audit.fixes), ([], []))
        for entity in drawing.modelspace():
            self.assertTrue(entity.is_3d_polyline)
            self.assertIn(entity.dxf.layer, drawing.layers)
        return [(entity.dxf.layer, [point.xyz for point in entity.points()])
                for entity in drawing.modelspace()]

    def write(self, data, **properties):
        properties.setdefault("FileName", str(self.path))
        with support.messages() as log:
            support.run(dlf.vtkPolylineDXFWriter, data, **properties)
        return log.errors

    def test_each_rib_is_one_polyline_with_the_same_points(self):
        layout = simple.LineFieldLayout(Input=simple.OpenDataFile(str(PLATE)), Spacing=15)
        arcs = support.fetch(layout, 1)
        ribs = {}
        for ids, line, family in zip(support.cells(arcs.GetLines()), cell_array(arcs, "LineId"),
                                     cell_array(arcs, "Family")):
            _, points = ribs.setdefault(line, (["Major", "Minor", "Boundary"][family], []))
            points += map(tuple, support.points(arcs)[ids[1 if points else 0:]])
        self.assertLess(len(ribs), arcs.GetNumberOfCells() / 5)
        simple.SaveData(str(self.path), simple.OutputPort(layout, 1))
        self.assertCountEqual(self.read(), ribs.values())

        minor = simple.Threshold(Input=simple.OutputPort(layout, 1), Scalars=["CELLS", "Family"],
                                 LowerThreshold=1, UpperThreshold=1)
        simple.SaveData(str(self.path), minor)
        self.assertCountEqual([(layer, len(points)) for layer, points in self.read()],
                              [(layer, len(points)) for layer, points in ribs.values()
                               if layer == "Minor"])

    def test_other_polylines(self):
        plate = simple.OpenDataFile(str(PLATE))
        lines = simple.Eigenlines(Input=plate, Eigenline="Both", Spacing=20)
        simple.SaveData(str(self.path), lines)
        families = cell_array(support.fetch(lines), "Family")
        self.assertEqual([layer for layer, _ in self.read()],
                         [["Major", "Minor"][family] for family in families])
        topology = simple.SimplifiedTopology(Input=plate)
        simple.SaveData(str(self.path), simple.OutputPort(topology, 1))
        self.assertEqual([layer for layer, _ in self.read()], ["Lines"] * 4)

    def test_parts_in_any_order(self):
        data = segments(4)
        shuffled = support.polydata(support.points(data), [[2, 3], [0, 1], [3, 4], [1, 2]])
        data.SetLines(shuffled.GetPolys())
        support.add_array(data.GetCellData(), "LineId", np.full(4, 7))
        self.assertEqual(self.write(data), [])
        self.assertEqual(self.read(), [("Lines", list(map(tuple, support.points(data))))])

    def test_curved_lines(self):
        self.assertEqual(self.write(foreign.beams()), [])
        *parabolas, arc = [points for _, points in self.read()]
        self.assertEqual([len(points) for points in parabolas], [2, 3, 4, 5, 4])
        for points in parabolas:
            np.testing.assert_allclose(points, [(x, x * x, 0) for x in range(len(points))])
        np.testing.assert_allclose(arc, [(1, 0, 0), (0.5 ** 0.5, 0.5 ** 0.5, 0), (0, 1, 0)])

    def test_names_stay_plain_text(self):
        names = ["rib\n0\nENDSEC", r"\P{%%d}<a>;|*?", "σ", "τ", "Web", "WEB", "",
                 "x" * 40, "x" * 41]
        array = vtkStringArray()
        array.SetName("Part")
        blocks = vtkMultiBlockDataSet()
        for i, name in enumerate(names):
            array.InsertNextValue(name)
            blocks.SetBlock(i, segments(1))
            blocks.GetMetaData(i).Set(blocks.NAME(), name)
        data = segments(len(names))
        data.GetCellData().AddArray(array)
        for source in data, blocks:
            self.assertEqual(self.write(source, LayerArray="Part"), [])
            layers = [layer for layer, _ in self.read()]
            self.assertEqual(len({layer.upper() for layer in layers}), len(names))
            self.assertEqual((layers[0], layers[4]), ("rib_0_ENDSEC", "Web"))
            for layer in layers:
                self.assertRegex(layer, r"\A[A-Za-z0-9_-]{1,31}\Z")

    def test_bad_input_leaves_the_file_alone(self):
        self.path.write_text("earlier")
        broken = segments(2)
        support.points(broken)[1, 1] = np.inf
        nowhere = str(self.path.parent / "missing/ribs.dxf")
        for data, properties, text in ((support.polydata(*support.grid(3)), {}, "no lines"),
                                       (broken, {}, "not finite"),
                                       (segments(2), {"FileName": nowhere}, "cannot be opened"),
                                       (segments(2), {"FileName": ""}, "no name")):
            with self.subTest(text):
                self.assertRegex("".join(self.write(data, **properties)), text)
                self.assertEqual(self.path.read_text(), "earlier")

    def test_a_line_that_is_not_finite_can_be_removed_as_advised(self):
        for value in np.nan, np.inf:
            broken = segments(3)
            support.points(broken)[3, 1] = value
            self.assertRegex("".join(self.write(broken)), "Cell Size.*Threshold.*from 0 to 1e30")
            simple.SaveData(str(self.path), simple.Threshold(
                Input=simple.CellSize(Input=support.producer(broken)),
                Scalars=["CELLS", "Length"], LowerThreshold=0, UpperThreshold=1e30))
            self.assertEqual(len(self.read()), 2)
