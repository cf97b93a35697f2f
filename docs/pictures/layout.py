"""The dome's layout without a spacing, and with one."""

from paraview import simple

import common

dome = simple.OpenDataFile(common.shared_data("surfaces/psl_dome.vtp"))
dome.UpdatePipeline()
diagonal = dome.GetClientSideObject().GetOutput().GetLength()
for name, spacing in ("layout", 0), ("layout-ribs", 0.16):
    view = common.new_view(900, 520)
    layout = simple.LineFieldLayout(Input=dome, Spacing=spacing, RobustnessThreshold=0.05)
    common.show_topology(layout, view)
    common.look(view, half_height=0.26 * diagonal)
    common.save(name, view)
