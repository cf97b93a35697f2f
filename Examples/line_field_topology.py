"""List the critical cells of a plate with a hole, and save its separatrices and regions."""

from pathlib import Path

from paraview import servermanager, simple

plate = simple.OpenDataFile(str(Path(__file__).parent / "data/ccx_biaxial.vtu"))
topology = simple.LineFieldTopology(Input=plate)

cells = servermanager.Fetch(topology, idx=0)
for i in range(cells.GetNumberOfPoints()):
    x, y, _ = cells.GetPoint(i)
    print(f"{cells.GetPointData().GetAbstractArray('TypeName').GetValue(i)} at {x:.2f}, {y:.2f}")

simple.SaveData("separatrices.vtp", simple.OutputPort(topology, 1))
simple.SaveData("regions.vtp", simple.OutputPort(topology, 2))
