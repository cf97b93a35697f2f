"""The load paths of a dome and of a notched bar, and a dense picture of a cow."""

from paraview import simple

import common

views = []
for name, direction, half_height in [("surfaces/psl_dome.vtp", (0, -0.4, 1), 1.5),
                                     ("originals/notch.vtk", (0.15, -0.35, 1), 0.085)]:
    views.append(common.new_view(700, 500))
    paths = simple.LoadPaths(Input=simple.OpenDataFile(common.shared_data(name)))
    legend = common.show_legend(simple.Show(paths, views[-1]), views[-1])
    legend.Orientation, legend.WindowLocation = "Horizontal", "Lower Center"
    legend.ScalarBarLength = 0.5
    common.look(views[-1], direction, half_height=half_height)
common.save("load-paths", *views)

view = common.new_view(640, 560)
cow = simple.CurvatureTensor(Input=simple.OpenDataFile(common.shared_data("surfaces/spot.vtp")))
dense = simple.Show(simple.PrincipalDirections(Input=cow, ConsistentSigns=1,
                                               RobustnessThreshold=0.05), view)
simple.ColorBy(dense, ("POINTS", None))
dense.Representation = "Surface LIC"
dense.SelectInputVectors = ["POINTS", "MajorDirection"]
dense.EnhanceContrast, dense.LICIntensity = "LIC Only", 0.6
common.show_topology(simple.SimplifiedTopology(Input=cow), view)[2].Visibility = 0
common.look(view, (1, 0.3, -0.6))
# Not by `save`: a larger picture is drawn in tiles, whose borders would show.
simple.SaveScreenshot(str(common.IMAGES / "lic.png"), view)
common.store([common.IMAGES / "lic.png"], "lic")
