"""The noisy reference field before and after simplification, and its table."""

from paraview import simple

import common

noisy = simple.TensorFieldExample(Resolution=201, Noise=0.03, Jitter=1)
simplified = simple.SimplifyTensorField(
    Input=noisy, RobustnessThreshold=0.045, ThresholdIsAbsolute=1)

views = []
for field in (noisy, simplified):
    views.append(common.new_view(420, 420))
    common.show_topology(simple.LineFieldTopology(Input=field), views[-1])[0].PointSize = 9
    common.look(views[-1], centre=(0, 0, 0), half_height=1.01)

views.append(common.new_view(420, 420))
change = simple.Show(simplified, views[-1])
simple.ColorBy(change, ("POINTS", "TensorChange"))
change.LookupTable.RGBPoints = [0, 0.95, 0.95, 0.95, 0.09, 0.1, 0.1, 0.12]
change.LookupTable.ColorSpace = "RGB"
change.Ambient, change.Diffuse = 1, 0
common.look(views[-1], centre=(0, 0, 0), half_height=1.01)
common.save("robustness", *views)

chart = simple.CreateView("XYChartView")
chart.ViewSize = [560, 280]
simple.Show(simple.OutputPort(simplified, 1), chart)
chart.BottomAxisTitleFontSize, chart.BottomAxisTitleBold = 14, 0
chart.LeftAxisTitleFontSize, chart.LeftAxisTitleBold = 14, 0
chart.LeftAxisUseCustomRange, chart.LeftAxisRangeMinimum, chart.LeftAxisRangeMaximum = 1, 0, 30
common.save("robustness-table", chart)
