"""Ribs along the principal stresses of a plate, stored for CAD."""

from pathlib import Path

from paraview import simple

plate = simple.OpenDataFile(str(Path(__file__).resolve().parent / "data/ccx_biaxial.vtu"))
layout = simple.LineFieldLayout(Input=plate, Spacing=12)

for port in range(3):
    simple.Show(simple.OutputPort(layout, port))
simple.SaveScreenshot("line_field_layout.png", simple.Render())
simple.SaveData("ribs.dxf", simple.OutputPort(layout, 1))
