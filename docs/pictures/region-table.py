"""The slab with more load on its left half: the mean major moment of its regions and patches."""

from paraview import simple

import common

slab = simple.OpenDataFile(str(common.ROOT / "Examples/data/ccx_slab.vtp"))
reading = dict(Input=slab, Field="Mxx_LC2", CenterQuads=1)
views = []
for cut in (simple.SimplifiedTopology(**reading, NumberOfRegions=8),
            simple.LineFieldLayout(**reading, RobustnessThreshold=0.05, Spacing=1)):
    view = common.new_view(520, 430)
    display = simple.Show(simple.RegionTable(Input=simple.OutputPort(cut, 2)), view)
    lines = simple.Show(simple.OutputPort(cut, 1), view)
    lines.ColorArrayName = ["POINTS", ""]
    lines.LineWidth = 1
    display.SetScalarBarVisibility(view, True)
    bar = simple.GetScalarBar(display.LookupTable, view)
    bar.Title, bar.ComponentTitle = "MeanMajorValue in kNm/m", ""
    bar.TitleColor = bar.LabelColor = [0, 0, 0]
    bar.AddRangeLabels, bar.TitleJustification = 0, "Centered"
    bar.Orientation, bar.WindowLocation, bar.ScalarBarLength = "Horizontal", "Lower Center", 0.6
    common.look(view, centre=(0, -0.95, 0), half_height=5.05)
    views.append(view)
common.save("region-table", *views)
