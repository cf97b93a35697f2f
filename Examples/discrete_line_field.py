"""Saves a discrete line field, reads it back, and coarsens its regions. Run it with pvpython."""

from paraview import simple


tensors = simple.TensorFieldExample(Resolution=41, Noise=0.05)
field = simple.DiscreteLineField(Input=tensors, SlotsPerEdge=8)
simple.SaveData("line_field.vtp", field)

topology = simple.LineFieldTopology(Input=simple.OpenDataFile("line_field.vtp"))
topology.FieldType = "Matching"
for area in (0, 0.001, 0.1):
    topology.MinimumRegionArea = area
    topology.UpdatePipeline()
    last = simple.OutputPort(topology, 2).CellData["RegionId"].GetRange()[1]
    print(f"MinimumRegionArea {area}: {last + 1:.0f} regions")
