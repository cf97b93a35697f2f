"""The regions of a floor slab, coloured by the moment that they carry, and their table as CSV."""

from pathlib import Path

from paraview import simple

slab = simple.OpenDataFile(str(Path(__file__).resolve().parent / "data/ccx_slab.vtp"))
topology = simple.SimplifiedTopology(Input=slab, Field="Mxx_LC2", CenterQuads=1, NumberOfRegions=8)
table = simple.RegionTable(Input=simple.OutputPort(topology, "Regions"))

simple.Show(table).SetScalarBarVisibility(simple.GetActiveView(), True)
simple.Show(simple.OutputPort(topology, "Separatrices"))
simple.SaveScreenshot("region_table.png", simple.Render())
simple.SaveData("regions.csv", simple.OutputPort(table, "Table"))
simple.SaveData("borders.csv", simple.OutputPort(table, "Borders"))
